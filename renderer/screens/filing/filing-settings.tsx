import { useState } from 'react';
import type { FilingRules } from '#shared/commands/filing';
import { Button, LinkButton } from '../../ui/button.tsx';
import { Checkbox } from '../../ui/checkbox.tsx';
import { Segments } from '../../ui/segments.tsx';
import { attempt } from '../../ui/toast.tsx';
import { useAnswer } from '../../ui/use-call.ts';
import { closeOverlay } from '../frame/store.ts';
import { Labelled } from '../inspector/parts.tsx';
import { useSetting } from '../settings/use-setting.ts';
import { openStorage } from '../storage/open.ts';
import { TemplateField } from './template-field.tsx';
import { TidyDialog } from './tidy-dialog.tsx';

const namings = [
  { value: 'slug', label: 'plain-lower-case' },
  { value: 'typed', label: 'As you typed them' },
] as const;

/** Nothing here is kept until its moves have been seen, so that one Undo takes back both. */
export function FilingSettings() {
  const kept: FilingRules = {
    template: useSetting('filing.template')[0],
    unfiled: useSetting('filing.unfiled')[0],
    names: useSetting('filing.names')[0],
  };
  const [following, setFollowing] = useSetting('filing.follow');
  const [draft, setDraft] = useState<Partial<FilingRules>>({});
  const [previewing, setPreviewing] = useState(false);
  const rules = { ...kept, ...draft };
  const changed = JSON.stringify(rules) !== JSON.stringify(kept);
  const filed = useAnswer('filing.examples', { template: rules.template, names: rules.names });
  const unfiled = useAnswer('filing.examples', { unfiled: rules.unfiled, names: rules.names });

  return (
    <>
      <h3>File names</h3>
      <p className="dim">
        Your originals are plain files in the library’s Originals folder, placed as you say here. A part with nothing to
        fill it is left out.
      </p>
      <TemplateField
        label="Items in a folder"
        value={rules.template}
        onChange={(template) => setDraft({ ...draft, template })}
        examples={filed.data?.filed}
        problem={filed.error?.message}
      />
      <TemplateField
        label="Unfiled items"
        value={rules.unfiled}
        onChange={(to) => setDraft({ ...draft, unfiled: to })}
        examples={unfiled.data?.unfiled}
        problem={unfiled.error?.message}
      />
      <div className="filing-names">
        <Labelled label="Spell names">
          <Segments
            label="Spell names"
            options={namings}
            value={rules.names}
            onChange={(names) => setDraft({ ...draft, names })}
          />
        </Labelled>
      </div>
      <div className="line">
        <Button
          variant={changed ? 'primary' : 'plain'}
          isDisabled={Boolean(filed.error ?? unfiled.error)}
          onPress={() => setPreviewing(true)}
        >
          {changed ? 'Preview the moves…' : 'Tidy all files…'}
        </Button>
        {changed && <LinkButton onPress={() => setDraft({})}>Discard</LinkButton>}
        {changed && <span className="dim">Nothing changes until you have seen the moves.</span>}
      </div>
      <Checkbox checked={following} onChange={(to) => void attempt(setFollowing(to))}>
        Move a file whenever its title, date or folder changes
      </Checkbox>
      <p>
        <LinkButton onPress={() => openStorage('activity')}>See what has moved, and why</LinkButton>
      </p>
      {previewing && (
        <TidyDialog what={changed ? rules : {}} onStart={closeOverlay} onClose={() => setPreviewing(false)} />
      )}
    </>
  );
}
