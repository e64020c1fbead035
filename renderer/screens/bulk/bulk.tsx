import { useEffect } from 'react';
import { useLibrary } from '../library/store.ts';
import { closeBulk, useBulk } from './actions.ts';
import { DatesDialog } from './dates-dialog.tsx';
import { TitlesDialog } from './titles-dialog.tsx';

export function BulkDialogs() {
  const bulk = useBulk();
  const folder = useLibrary((state) => state.folder);
  // Its ids mean other items in another library.
  useEffect(() => closeBulk, [folder]);
  if (!bulk) return null;
  return bulk.what === 'dates' ? <DatesDialog {...bulk} /> : <TitlesDialog {...bulk} />;
}
