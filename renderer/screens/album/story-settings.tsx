import type { TidyStep } from '#shared/commands/stories';
import { call } from '../../api.ts';
import { Button } from '../../ui/button.tsx';
import { Checkbox } from '../../ui/checkbox.tsx';
import { TextField } from '../../ui/text-field.tsx';
import { attempt, toast } from '../../ui/toast.tsx';
import { useCall } from '../../ui/use-call.ts';
import { Labelled } from '../inspector/parts.tsx';
import { useSetting } from '../settings/use-setting.ts';
import { TidyLog } from './tidy-log.tsx';

const steps: [TidyStep, string][] = [
  ['library', 'A picture that is in the library, or on one of your own sites, becomes that item'],
  ['local', 'A picture elsewhere on this computer is imported'],
  ['remote', 'A picture on the web is fetched and imported. This uses the network'],
  ['dates', 'An item in the story that has no date takes the album’s'],
];

async function tidyAll() {
  if ((await attempt(call('stories.tidy', {})))?.length === 0) toast('There was nothing to tidy');
}

export function StorySettings() {
  const [on, setOn] = useSetting('story.steps');
  const [homes, setHomes] = useSetting('story.homeDomains');
  const [allowPrivate, setAllowPrivate] = useSetting('story.privateAddresses');
  const log = useCall('stories.log', {}) ?? [];
  return (
    <>
      <h3>Tidying stories</h3>
      <p className="dim">
        When you save a story, its pictures become items of the library, so that no move or dead link can break it.
      </p>
      <div>
        {steps.map(([step, words]) => (
          <Checkbox key={step} checked={on[step]} onChange={(to) => void attempt(setOn({ ...on, [step]: to }))}>
            {words}
          </Checkbox>
        ))}
        {on.remote && (
          <Checkbox checked={allowPrivate} onChange={(to) => void attempt(setAllowPrivate(to))}>
            Fetch from this computer and the home network too
          </Checkbox>
        )}
      </div>
      <Labelled label="Your own sites, with commas between them">
        <TextField
          label="Your own sites"
          draftKey="settings/homes"
          placeholder="ourfamily.example, blog.example.org"
          value={homes.join(', ')}
          onSave={(text) => setHomes(text.split(/[\s,;]+/).filter(Boolean))}
        />
      </Labelled>
      <div className="line">
        <Button onPress={tidyAll}>Tidy every album’s story now</Button>
      </div>
      {log.length > 0 && <TidyLog entries={log} withAlbums />}
    </>
  );
}
