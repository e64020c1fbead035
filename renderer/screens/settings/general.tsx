import { Button } from '../../ui/button.tsx';
import { TextField } from '../../ui/text-field.tsx';
import { openOverlay, useFrame } from '../frame/store.ts';
import { Labelled } from '../inspector/parts.tsx';
import { useSetting } from './use-setting.ts';

export function GeneralSettings() {
  const [owner, setOwner] = useSetting('owner.name');
  const folder = useFrame((frame) => frame.state?.library?.folder);
  return (
    <>
      <h3>General</h3>
      <p className="dim">Each library has its own settings. They are saved as you change them.</p>
      <div className="settings-field">
        <Labelled label="Your own name, as guests see it beside your comments">
          <TextField label="Your own name" draftKey="settings/owner" value={owner} onSave={setOwner} />
        </Labelled>
      </div>
      <Labelled label="This library’s folder">
        <p className="settings-path">{folder}</p>
      </Labelled>
      <div className="line">
        <Button onPress={() => openOverlay('open-library')}>Open another library…</Button>
        <Button onPress={() => openOverlay('error-log')}>Show the error log</Button>
      </div>
    </>
  );
}
