import { PackageOpen } from 'lucide-react';
import { Fragment } from 'react';
import { type ExportKind, type ExportSummary, exportKinds, exportNames } from '#shared/commands/import';
import { count } from '#shared/words';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Notice } from '../../ui/notice.tsx';
import { pickAndImport } from '../frame/importing.ts';
import './moving-in.css';

const whereToGet: Record<ExportKind, string> = {
  flickr:
    'In your account’s settings, choose “Request my Flickr data”. Download the account data and every zip of photos.',
  takeout: 'At Google Takeout, choose Google Photos and zip files. Download every part.',
  wordpress: 'Under Tools, export all content. You need that file, and the site’s “uploads” folder.',
};

export function MoveIn({ onClose }: { onClose: () => void }) {
  return (
    <Dialog
      wide
      title="Move in from another service"
      onClose={onClose}
      actions={
        <>
          <Button onPress={() => void pickAndImport('folders')}>Choose a folder…</Button>
          <Button variant="primary" autoFocus onPress={() => void pickAndImport('files')}>
            Choose the files…
          </Button>
        </>
      }
    >
      <p>Your photos and videos come with their titles, dates, places, albums and comments. First get your export:</p>
      <dl className="move-in">
        {exportKinds.map((kind) => (
          <Fragment key={kind}>
            <dt>{exportNames[kind]}</dt>
            <dd>{whereToGet[kind]}</dd>
          </Fragment>
        ))}
      </dl>
      <p>
        Then choose all of it here, or drop it on this window. There is no need to open the zips, and you can look
        everything over before it is added.
      </p>
    </Dialog>
  );
}

export function ExportNotice({ summary: { kind, records, withoutMedia, albums } }: { summary: ExportSummary }) {
  const isLacking = records === 0 || withoutMedia > 0;
  return (
    <Notice icon={PackageOpen}>
      <strong>From {exportNames[kind]}</strong>
      {records === 0
        ? ', but without its titles and albums.'
        : `, with ${count(records, 'record')} and ${count(albums, 'album')}.`}
      {withoutMedia > 0 && ` ${count(withoutMedia, 'record has', 'records have')} no photo or video here.`}
      {isLacking && ' If the export has more parts, drop them here too.'}
    </Notice>
  );
}
