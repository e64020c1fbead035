import type { Json } from '#shared/item';
import { TextField } from '../../ui/text-field.tsx';
import type { Editing } from './editing.ts';
import { Labelled, Panel } from './parts.tsx';

const asText = (value: Json) => (typeof value === 'string' ? value : JSON.stringify(value));

/** A number stays a number, and a list a list, for as long as the text still reads as one. */
function sameSort(text: string, old: Json): Json {
  if (typeof old === 'string') return text;
  try {
    const value: Json = JSON.parse(text);
    return typeof value === typeof old ? value : text;
  } catch {
    return text;
  }
}

/** Emptying a field removes it. */
export function Fields({ target, fields }: { target: Editing; fields: Record<string, Json> }) {
  const entries = Object.entries(fields);
  if (entries.length === 0) return null;
  return (
    <Panel title="Fields">
      {entries.map(([key, value]) => (
        <Labelled key={key} label={key}>
          <TextField
            label={key}
            draftKey={`${target.key}/fields/${key}`}
            value={asText(value)}
            onSave={(text) =>
              target.edit(text.trim() ? { set: { [key]: sameSort(text.trim(), value) } } : { unset: [key] })
            }
          />
        </Labelled>
      ))}
    </Panel>
  );
}
