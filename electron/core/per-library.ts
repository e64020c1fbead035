import type { Library } from './feature.ts';

/** Something of a feature's own that lasts as long as the library is open. */
export function perLibrary<Value>(make: (library: Library) => Value): (library: Library) => Value {
  const made = new WeakMap<Library, Value>();
  return (library) => {
    const value = made.get(library) ?? make(library);
    made.set(library, value);
    return value;
  };
}

/** Runs pieces of work one after another, whatever becomes of each. */
export function turns() {
  let last: Promise<unknown> = Promise.resolve();
  return <Result>(work: () => Result | Promise<Result>): Promise<Result> => {
    const result = last.then(work);
    last = result.catch(() => {});
    return result;
  };
}

/** A chore of the window's: after `first` seconds, then every so many. One that fails is tried at its next time. */
export function every(
  { jobs }: Library,
  { first, seconds }: Record<'first' | 'seconds', number>,
  chore: () => unknown,
) {
  const after = (wait: number) => void setTimeout(() => void run(), wait * 1_000).unref();
  async function run() {
    if (jobs.closed) return;
    await Promise.resolve()
      .then(chore)
      .catch(() => {});
    after(seconds);
  }
  after(first);
}
