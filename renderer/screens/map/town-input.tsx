import { Search } from 'lucide-react';
import { useRef } from 'react';
import type { Town } from '#shared/commands/map';
import { readCoordinates, showPosition } from '#shared/map/coordinates';
import type { Position } from '#shared/map/earth';
import { whereTownIs } from '#shared/map/town';
import { Refusal } from '#shared/refusal';
import { call } from '../../api.ts';
import { SuggestInput } from '../../ui/suggest-input.tsx';
import { useAnswer } from '../../ui/use-call.ts';

export type Spot = Position & { name?: string };

const longest = 2_000;
const spotOf = ({ lat, lon, name }: Town): Spot => ({ lat, lon, name });

/** The coordinates, or the town that heads the list. It asks anew, since Enter may come before the list does. */
export async function spotTyped(text: string): Promise<Spot> {
  const read = readCoordinates(text);
  if (read.kind === 'position') return read.position;
  if (read.kind === 'wrong') throw new Refusal('bad-value', read.why);
  const [town] = await call('towns.find', { text, limit: 1 });
  if (town) return spotOf(town);
  throw new Refusal('not-found', 'No town has that name. Try its English or its local name, or a larger one nearby.');
}

interface TownInputProps {
  label: string;
  placeholder: string;
  text: string;
  onText: (text: string) => void;
  onPick: (spot: Spot) => void;
  onEnter: () => void;
  autoFocus?: boolean;
}

/** Takes a town or coordinates. */
export function TownInput({ onPick, onEnter, ...input }: TownInputProps) {
  const frame = useRef<HTMLDivElement>(null);
  const text = input.text.trim();
  const read = readCoordinates(text);
  const found = useAnswer('towns.find', text && read.kind !== 'wrong' ? { text } : null, []);
  const towns = found.data ?? [];
  const near = found.current && towns[0];
  const choices =
    read.kind === 'position'
      ? [{ spot: read.position, label: showPosition(read.position), detail: near ? `Near ${near.name}` : '' }]
      : towns.map((town) => ({ spot: spotOf(town), label: town.name, detail: whereTownIs(town) }));
  return (
    <div className="box" ref={frame}>
      <Search size={14} />
      <SuggestInput
        {...input}
        frame={frame}
        maxLength={longest}
        suggestions={choices.map(({ label, detail }, at) => ({
          kind: 'place',
          value: String(at),
          label,
          detail,
          isNew: false,
        }))}
        onPick={({ value }) => {
          const chosen = choices[Number(value)];
          if (chosen) onPick(chosen.spot);
        }}
        onEnter={() => text && onEnter()}
      />
    </div>
  );
}
