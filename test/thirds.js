// `npm test` takes a third of each long table of formats, another for each commit. `npm run test:all` takes them all.
const third = process.env.HOMEREEL_THIRD ?? 'all';

export const isDue = (index) => third === 'all' || index % 3 === Number(third);

export const dueOf = (table) => table.filter((_, index) => isDue(index));
