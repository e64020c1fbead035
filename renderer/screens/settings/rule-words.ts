import { explainDate } from '#shared/dates/index';
import { type MachineTagRule, type RuleResults, builtInFields } from '#shared/machine-tags';
import { showTermPath } from '#shared/term-path';
import { audienceLabels } from '../../ui/audience.tsx';

type Outcome = Pick<MachineTagRule, 'to' | 'key'> & { value: string; label: string };

const fieldWords = {
  title: 'the title',
  description: 'the description',
  date: 'the date',
  rating: 'the rating',
  lat: 'the latitude',
  lon: 'the longitude',
};

/** What a rule can do. The last may be given a name. */
export const outcomes: Outcome[] = [
  ...['subset', 'tag', 'person', 'place', 'folder'].map((key): Outcome => ({
    value: key,
    to: 'taxonomy',
    key,
    label: `Gives a ${key}`,
  })),
  { value: 'audience', to: 'audience', label: 'Sets who can see it' },
  ...builtInFields.map((key): Outcome => ({ value: key, to: 'field', key, label: `Sets ${fieldWords[key]}` })),
  { value: 'own-field', to: 'field', label: 'Fills a field of your own' },
];

export function outcomeOf({ to, key }: MachineTagRule): string {
  const fixed = outcomes.find((each) => each.to === to && (to === 'audience' || each.key === key?.toLowerCase()));
  return fixed?.value ?? 'own-field';
}

export function describeRule(rule: MachineTagRule): string {
  const outcome = outcomeOf(rule);

  if (outcome === 'own-field')
    return rule.key ? `Fills the field “${rule.key}”` : 'Fills a field named after the keyword';
  return outcomes.find(({ value }) => value === outcome)?.label ?? '';
}

export function describeResults(results: RuleResults): string {
  const terms = Object.entries(results.terms).flatMap(([taxonomy, paths]) =>
    paths.map((path) => `Becomes the ${taxonomy} “${showTermPath(path)}”`),
  );
  const builtIn = builtInFields.flatMap((key) => {
    const value = key === 'date' && results.date ? explainDate(results.date) : results[key];
    return value === undefined ? [] : `Sets ${fieldWords[key]} to “${value}”`;
  });
  const own = Object.entries(results.fields).map(
    ([key, value]) => `Sets the field “${key}” to ${JSON.stringify(value)}`,
  );
  const audience = results.audience ? [`Sets who can see it to ${audienceLabels[results.audience]}`] : [];
  return [...terms, ...builtIn, ...own, ...audience].join('. ');
}
