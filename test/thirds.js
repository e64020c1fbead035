// `npm test` takes a third of each long table and of the slow tests, another for each commit. `npm run test:all` takes them all.
const third = process.env.HOMEREEL_THIRD ?? 'all';

export const isDue = (index) => third === 'all' || index % 3 === Number(third);

export const dueOf = (table) => table.filter((_, index) => isDue(index));

/** Matches the names of the tests to run. A slow one may end in `@third0`, `@third1` or `@third2`. */
export const dueNames = third === 'all' ? undefined : new RegExp(`^(?!.*@third[^${third}])`);
