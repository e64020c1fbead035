import { TextField } from '../../ui/text-field.tsx';
import { Labelled } from '../inspector/parts.tsx';
import { useSetting } from '../settings/use-setting.ts';

export function SiteAddress({ label }: { label: string }) {
  const [address, setAddress] = useSetting('site.address');
  return (
    <Labelled label={label}>
      <TextField
        label={label}
        draftKey="settings/address"
        placeholder="https://photos.example.com"
        value={address}
        onSave={setAddress}
      />
    </Labelled>
  );
}
