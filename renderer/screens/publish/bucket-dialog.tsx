import { useState } from 'react';
import type { PublishState } from '#shared/commands/publish';
import { call } from '../../api.ts';
import { LinkButton } from '../../ui/button.tsx';
import { FormDialog, Input } from '../../ui/form.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Select } from '../../ui/select.tsx';
import { attempt, toast } from '../../ui/toast.tsx';
import { BucketFields } from '../storage/bucket-fields.tsx';

const services = [
  {
    value: 'r2',
    label: 'Cloudflare R2',
    endpoint: 'https://ACCOUNT.r2.cloudflarestorage.com',
    region: 'auto',
    address: 'https://pub-1234.r2.dev',
    open: 'In the bucket’s settings, switch on public access. Note the public address that it shows.',
    key: 'Make an API token that may read and write objects in this bucket.',
  },
  {
    value: 'b2',
    label: 'Backblaze B2',
    endpoint: 'https://s3.eu-central-003.backblazeb2.com',
    region: 'eu-central-003',
    address: 'https://BUCKET.s3.eu-central-003.backblazeb2.com',
    open: 'Make the bucket public, and have it keep only the last version of each file.',
    key: 'Add an application key that may read and write this bucket.',
  },
  {
    value: 's3',
    label: 'Amazon S3',
    endpoint: 'https://s3.eu-west-1.amazonaws.com',
    region: 'eu-west-1',
    address: 'https://BUCKET.s3.eu-west-1.amazonaws.com',
    open: 'Give the bucket a policy that lets everyone get its objects, but not list them.',
    key: 'Make an access key that may list, read, write and delete in this bucket.',
  },
  {
    value: 'other',
    label: 'Another S3-style service',
    endpoint: 'https://s3.example.com',
    region: 'Often not needed',
    address: 'https://photos.example.com',
    open: 'Let everyone read the bucket’s files, but not list them.',
    key: 'Make an access key that may list, read, write and delete in this bucket.',
  },
] as const;

interface BucketDialogProps {
  bucket: PublishState['bucket'];
  address: string;
  onClose: () => void;
}

export function BucketDialog({ bucket, address, onClose }: BucketDialogProps) {
  const [service, setService] = useState<(typeof services)[number]>(services[0]);
  const [form, setForm] = useState({ endpoint: '', region: '', bucket: '', keyId: '', secret: '', address, ...bucket });
  const [warning, setWarning] = useState<string | null>(null);

  async function check() {
    const { address: site, secret, ...rest } = form;
    setWarning(null);
    if (site !== address) await call('config.set', { key: 'site.address', value: site });
    const result = await call('publish.setBucket', { bucket: { ...rest, secret: secret.trim() || undefined } });
    setWarning(result.warning);
    if (result.warning === null) toast('The bucket works');
    return result.warning === null;
  }

  return (
    <FormDialog
      wide
      title="Set up a bucket"
      action="Check and keep"
      busy="Checking…"
      onSubmit={check}
      onClose={onClose}
    >
      <p className="dim">A bucket is rented space on the web. You set it up once, on the service’s own site.</p>
      <div className="settings-choice">
        <Select
          label="Service"
          options={services}
          value={service.value}
          onChange={(value) => setService(services.find((each) => each.value === value) ?? service)}
        />
      </div>
      <ol className="bucket-steps">
        <li>Open an account, and make an empty bucket. Its name may show in your links.</li>
        <li>{service.open}</li>
        <li>{service.key}</li>
        <li>Copy what it shows you into the boxes below.</li>
      </ol>
      <BucketFields
        value={form}
        onChange={setForm}
        placeholders={{ endpoint: service.endpoint, region: service.region, secret: bucket ? 'As before' : '' }}
        secretNote="Kept in this library, and never exported"
      />
      <Input
        label="Public address"
        placeholder={service.address}
        value={form.address}
        spellCheck={false}
        onChange={(typed) => setForm({ ...form, address: typed })}
      />
      {warning && <Notice warning>The bucket is kept. {warning}</Notice>}
      {bucket && (
        <LinkButton onPress={() => void attempt(call('publish.setBucket', { bucket: null })).then(onClose)}>
          Forget this bucket and its keys
        </LinkButton>
      )}
    </FormDialog>
  );
}
