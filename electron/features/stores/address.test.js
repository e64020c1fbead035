import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readConnection } from './address.ts';

test('a connection string gives back the settings and the path that it was written from', () => {
  const quoted = (value, mark) =>
    /^[^,:"']*$/.test(value) ? value : mark + value.replaceAll(mark, mark + mark) + mark;
  const settings = fc.dictionary(fc.stringMatching(/^[a-z][a-z_]{0,9}$/), fc.string(), { noNullPrototype: true });
  fc.assert(
    fc.property(settings, fc.constantFrom('"', "'"), fc.string(), (given, mark, path) => {
      const written = Object.entries(given).map(([key, value]) => `,${key}=${quoted(value, mark)}`);
      expect(readConnection(`:s3${written.join('')}:${path}`)).toEqual({ type: 's3', settings: given, path });
    }),
    { seed: 1 },
  );
  expect(['nas,pass=x:photos', ':s3,key="open'].map(readConnection)).toEqual([null, null]);
});
