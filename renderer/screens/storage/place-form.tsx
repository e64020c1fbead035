import { type ReactNode, useState } from 'react';
import type { StorePlace } from '#shared/commands/stores';
import { Button } from '../../ui/button.tsx';
import { Choices } from '../../ui/choices.tsx';
import { Input } from '../../ui/form.tsx';
import { shell } from '../../api.ts';
import { attempt } from '../../ui/toast.tsx';
import { BucketFields } from './bucket-fields.tsx';

const kinds = [
  { label: 'A drive', detail: 'A folder on an external drive, or on any other disk' },
  { label: 'Online storage', detail: 'A private S3-style bucket: Backblaze B2, Amazon S3, Cloudflare R2 and others' },
  { label: 'A remote of rclone’s', detail: 'SFTP, WebDAV and the rest, once they are set up in rclone' },
];

/** Asks where a store is. `place` is null until that has been said. */
export function usePlaceForm(remotes: string[] = []): { place: StorePlace | null; suggested: string; form: ReactNode } {
  const [kind, setKind] = useState(0);
  const [folder, setFolder] = useState('');
  const [remote, setRemote] = useState('');
  const [bucket, setBucket] = useState({ endpoint: '', region: '', bucket: '', keyId: '', secret: '' });
  const pick = async () => setFolder((await attempt(shell('pickStoreFolder', {}))) ?? folder);

  const filled = Object.entries(bucket).every(([name, value]) => name === 'region' || value.trim());
  const places = [folder || null, filled ? bucket : null, /^[^/\\]{2,}:/.test(remote.trim()) ? remote.trim() : null];
  const names = [
    folder.split(/[\\/]/).findLast((level) => level && level !== 'Homereel store'),
    bucket.bucket,
    remote.split(':')[0],
  ];
  const form = (
    <>
      <Choices label="Where" choices={kinds} chosen={kind} onChange={setKind} />
      {kind === 0 && (
        <div className="line">
          <Button onPress={pick}>Choose the drive…</Button>
          <span className="storage-address">{folder}</span>
        </div>
      )}
      {kind === 1 && (
        <BucketFields
          value={bucket}
          onChange={setBucket}
          placeholders={{ endpoint: 's3.eu-central-003.backblazeb2.com', region: 'Often not needed' }}
          secretNote="Kept by rclone on this computer, and never in the library"
        />
      )}
      {kind === 2 && (
        <Input
          label="Remote"
          placeholder={`${remotes[0] ?? 'nas:'}photos`}
          note={
            remotes.length > 0
              ? `rclone has ${remotes.join(' ')}`
              : 'Its name, a colon, then a folder. “rclone config” sets one up.'
          }
          value={remote}
          spellCheck={false}
          onChange={setRemote}
        />
      )}
    </>
  );
  return { place: places[kind] ?? null, suggested: names[kind]?.trim() ?? '', form };
}
