import { count } from '#shared/words';
import { CopyLog } from '../../ui/copy-log.tsx';
import { Path } from '../filing/paths.tsx';
import './sidecars.css';

const listed = 50;

interface FileNotesProps {
  heading: (files: number) => string;
  note?: string;
  notes: { file: string; reason: string }[];
}

export function FileNotes({ heading, note, notes }: FileNotesProps) {
  if (notes.length === 0) return null;
  return (
    <section className="file-notes" aria-label={heading(notes.length)}>
      <h3>{heading(notes.length)}</h3>
      {note && <p className="dim">{note}</p>}
      <ul>
        {notes.slice(0, listed).map(({ file, reason }) => (
          <li key={file + reason}>
            <Path path={file} />
            <div className="dim">
              {reason}
              <CopyLog beside={reason} />
            </div>
          </li>
        ))}
      </ul>
      {notes.length > listed && <p className="dim">And {count(notes.length - listed, 'other')}.</p>}
    </section>
  );
}
