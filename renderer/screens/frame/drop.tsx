import { ImagePlus } from 'lucide-react';
import { create } from 'zustand';
import { showTermPath } from '#shared/term-path';
import { pathOf } from '../../api.ts';
import { toastProblem } from '../../ui/toast.tsx';
import { prepareImport, startImport } from './importing.ts';
import './frame.css';

/** Files from outside are over the window, and perhaps over a folder in the tree. */
export const useFileDrag = create<{ over: boolean; folder?: string }>(() => ({ over: false }));

const holdsFiles = (event: DragEvent) => event.dataTransfer?.types.includes('Files') ?? false;

const folderUnder = ({ target }: DragEvent) =>
  target instanceof Element ? target.closest<HTMLElement>('[data-folder]')?.dataset.folder : undefined;

const end = () => useFileDrag.setState({ over: false, folder: undefined });

function hover(event: DragEvent) {
  if (!event.dataTransfer || !holdsFiles(event)) return;
  event.preventDefault();
  // Never "move": a file manager would then delete the source.
  event.dataTransfer.dropEffect = 'copy';
  if (!useFileDrag.getState().over) prepareImport();
  useFileDrag.setState({ over: true, folder: folderUnder(event) });
}

function drop(event: DragEvent) {
  end();
  if (!event.dataTransfer || !holdsFiles(event)) return;
  event.preventDefault();
  const paths = [...event.dataTransfer.files].map(pathOf).filter(Boolean);
  if (paths.length > 0) void startImport(paths, folderUnder(event));
  else toastProblem('That is not a file on this computer. Save it first, then drop the file here.');
}

export function watchDrops() {
  window.addEventListener('dragenter', hover);
  window.addEventListener('dragover', hover);
  window.addEventListener('dragleave', (event) => event.relatedTarget === null && end());
  window.addEventListener('drop', drop);
  // A drag that is cancelled does not always leave, and the pointer reports nothing until it is over.
  window.addEventListener('pointermove', () => useFileDrag.getState().over && end());
}

export function DropOverlay() {
  const { over, folder } = useFileDrag();
  if (!over) return null;
  return (
    <div className="drop-overlay" role="status">
      <div className="drop-card floating">
        <ImagePlus size={32} />
        <strong>{folder ? `Drop to import into ${showTermPath(folder)}` : 'Drop to import'}</strong>
        <span className="dim">You can look everything over before it is added.</span>
      </div>
    </div>
  );
}
