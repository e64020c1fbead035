import { CalendarClock, GalleryThumbnails } from 'lucide-react';
import { formatNumber } from '#shared/words';
import { Button, IconButton } from '../../ui/button.tsx';
import { useLibrary } from '../library/store.ts';
import { startCurating } from './actions.ts';
import './curate.css';

export function CurateButton() {
  const possible = useLibrary(({ found }) => Boolean(found?.ids.length) && found?.place.kind !== 'trash');
  return (
    <IconButton label="Go through one by one" isDisabled={!possible} onPress={startCurating}>
      <GalleryThumbnails size={16} />
    </IconButton>
  );
}

export function UndatedBar() {
  const left = useLibrary((state) => state.found?.ids.length ?? 0);
  const selected = useLibrary((state) => state.selected.size);
  if (left === 0) return null;
  return (
    <div className="undated-bar">
      <p>
        <strong>{formatNumber(left)} left to date.</strong> <span className="dim">A year or a guess is enough.</span>
      </p>
      <Button onPress={startCurating}>
        <CalendarClock size={15} />
        {selected > 1 ? `Date these ${formatNumber(selected)} one by one` : 'Date them one by one'}
      </Button>
    </div>
  );
}
