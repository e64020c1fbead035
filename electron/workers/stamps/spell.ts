// Turns the network's chances, column by column, into the texts that a line may hold.
import { alphabet, classes } from './network.ts';

const beamWidth = 32;
const negligible = 0.001;

/** The chance of a text so far: of the ways that end between characters, and of those that end on its last. */
type Ways = [between: number, on: number];

/** The likeliest texts with their chances, by the usual prefix search for a CTC network. */
export function spellings(columns: Float32Array[]): [text: string, chance: number][] {
  let beam: [string, Ways][] = [['', [1, 0]]];
  for (const column of columns) {
    const next = new Map<string, Ways>();
    function add(text: string, way: 0 | 1, chance: number) {
      const ways = next.get(text) ?? [0, 0];
      ways[way] += chance;
      next.set(text, ways);
    }
    for (let n = 0; n < classes; n++) {
      const chance = column[n]!;
      if (chance < negligible) continue;
      const character = alphabet[n - 1];
      for (const [text, [between, on]] of beam) {
        if (!character) add(text, 0, (between + on) * chance);
        else if (!text.endsWith(character)) add(text + character, 1, (between + on) * chance);
        else {
          add(text, 1, on * chance);
          add(text + character, 1, between * chance);
        }
      }
    }
    beam = [...next].sort(([, a], [, b]) => b[0] + b[1] - a[0] - a[1]).slice(0, beamWidth);
  }
  return beam.map(([text, [between, on]]) => [text, between + on]);
}
