import type { FolderCheck } from '#shared/shell';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Notice } from '../../ui/notice.tsx';

export type Place = FolderCheck & { folder: string };

interface PlaceQuestionProps {
  place: Place;
  onUse: (folder: string) => void;
  onPickAnother: () => void;
  onClose: () => void;
}

/** Asks before a library goes somewhere risky, or anywhere but the very folder that was chosen. */
export function PlaceQuestion({ place, onUse, onPickAnother, onClose }: PlaceQuestionProps) {
  const occupied = place.holds === 'occupied';
  const folder = occupied ? place.inside : place.folder;
  const risky = place.warning !== null;
  return (
    <Dialog
      title={risky ? 'This is a risky place for a library' : 'This folder already holds other files'}
      onClose={onClose}
      actions={
        <>
          <Button variant={risky ? 'primary' : 'plain'} autoFocus={risky} onPress={onPickAnother}>
            Choose another folder…
          </Button>
          <Button variant={risky ? 'plain' : 'primary'} autoFocus={!risky} onPress={() => onUse(folder)}>
            {risky ? 'Use it anyway' : 'Make the library there'}
          </Button>
        </>
      }
    >
      {risky && <Notice warning>{place.warning}</Notice>}
      {occupied && (
        <p>The library will get a new folder of its own inside it. Your other files are left as they are.</p>
      )}
      <p className="welcome-place welcome-path">{folder}</p>
    </Dialog>
  );
}
