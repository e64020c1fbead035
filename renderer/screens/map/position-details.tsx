import { MapPin, Plus } from 'lucide-react';
import { useState } from 'react';
import type { PlaceSuggestion, Positions } from '#shared/commands/map';
import { showPosition } from '#shared/map/coordinates';
import { showTermPath } from '#shared/term-path';
import { formatNumber } from '#shared/words';
import { Button, LinkButton } from '../../ui/button.tsx';
import { Progress } from '../../ui/progress.tsx';
import { toast } from '../../ui/toast.tsx';
import { useAnswer } from '../../ui/use-call.ts';
import { Labelled } from '../inspector/parts.tsx';
import { acceptPlaces, askPosition, removePosition } from './actions.ts';
import './position.css';

/** Beyond this, a selection's positions are read only when asked for, and not after every change. */
export const fewEnough = (ids: number[]) => ids.length <= 5_000;

function describe({ placed, position, town }: Positions, total: number): string {
  const where = town ? `Near ${town.name}, ${town.country}` : position ? showPosition(position) : 'Several';
  return placed < total ? `${where} · ${formatNumber(placed)} of ${formatNumber(total)}` : where;
}

function offer(places: PlaceSuggestion[]): string {
  const names = places.map(({ path }) => showTermPath(path));
  if (names.length === 1) return `Add the place ${names.join()}`;
  const some = names.slice(0, 2).join(', ') + (names.length > 2 ? ` and ${formatNumber(names.length - 2)} more` : '');
  return `Give each its place: ${some}`;
}

function Offer({ ids, words }: { ids: number[]; words: string }) {
  const [busy, setBusy] = useState(false);
  async function accept() {
    setBusy(true);
    if ((await acceptPlaces(ids))?.changed === 0) toast('There is no place to suggest for these.');
    setBusy(false);
  }
  return (
    <>
      <LinkButton className="position-offer" isPending={busy} onPress={() => void accept()}>
        <Plus size={13} />
        {busy ? 'Finding their places…' : words}
      </LinkButton>
      {busy && <Progress label="Finding their places" fraction={null} />}
    </>
  );
}

/** Where the selection was taken, and the places that follow from it. */
export function PositionDetails({ ids }: { ids: number[] }) {
  const asked = fewEnough(ids) ? { selection: { ids } } : null;
  const { data: positions } = useAnswer('positions.summary', asked, ['changed']);
  const suggested = useAnswer('places.suggest', positions?.placed ? asked : null, ['changed']);
  const places = suggested.data ?? [];

  if (asked && !positions?.placed) {
    return (
      <div className="inspector-more position-none">
        <Button variant="quiet" aria-label="Set the position" onPress={() => askPosition(ids)}>
          <Plus size={13} />
          Position
        </Button>
      </div>
    );
  }
  const remove = (
    <LinkButton aria-label="Remove the position" onPress={() => removePosition(ids)}>
      Remove
    </LinkButton>
  );
  return (
    <Labelled label="Position" aside={remove}>
      <button
        type="button"
        className="box position"
        title={positions?.position ? showPosition(positions.position) : undefined}
        aria-haspopup="dialog"
        onClick={() => askPosition(ids)}
      >
        <MapPin size={14} />
        <span className="ellipsis">{positions ? describe(positions, ids.length) : 'Set the position…'}</span>
      </button>
      {(!asked || places.length > 0) && (
        <Offer ids={ids} words={asked ? offer(places) : 'Give each the place of its position'} />
      )}
    </Labelled>
  );
}
