import { Input } from '../../ui/form.tsx';

type Bucket = Record<'endpoint' | 'region' | 'bucket' | 'keyId' | 'secret', string>;

interface BucketFieldsProps<Form> {
  value: Form;
  onChange: (value: Form) => void;
  placeholders: Partial<Bucket>;
  /** Says where the secret key is kept. */
  secretNote: string;
}

export function BucketFields<Form extends Bucket>({
  value,
  onChange,
  placeholders,
  secretNote,
}: BucketFieldsProps<Form>) {
  const text = (name: keyof Bucket) => ({
    value: value[name],
    placeholder: placeholders[name],
    spellCheck: false,
    onChange: (typed: string) => onChange({ ...value, [name]: typed }),
  });
  return (
    <>
      <div className="form-row form-row-long-first">
        <Input label="Endpoint" {...text('endpoint')} />
        <Input label="Region" {...text('region')} />
        <Input label="Bucket name" {...text('bucket')} />
      </div>
      <div className="form-row">
        <Input label="Access key id" {...text('keyId')} />
        <Input label="Secret key" type="password" note={secretNote} {...text('secret')} />
      </div>
    </>
  );
}
