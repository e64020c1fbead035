import { explainDate } from '#shared/dates/index';
import { showField } from '#shared/fields/show';
import { type MachineTagRule, type RuleResults, type Shape, builtInFields } from '#shared/machine-tags';
import { termNoun } from '#shared/taxonomy';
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

const nounIn = ({ taxonomies }: Shape, key: string) =>
  termNoun(taxonomies.find((each) => each.key === key) ?? { key, name: key });

/** What a rule can do in this library. The last may be given a name. */
export const outcomesIn = (shape: Shape): Outcome[] => [
  ...shape.taxonomies
    .filter(({ items }) => items)
    .map(({ key, name, builtIn }): Outcome => ({
      value: `taxonomy.${key}`,
      to: 'taxonomy',
      key,
      label: builtIn ? `Gives a ${key}` : `Gives a term of ${name}`,
    })),
  { value: 'audience', to: 'audience', label: 'Sets who can see it' },
  ...builtInFields.map((key): Outcome => ({ value: key, to: 'field', key, label: `Sets ${fieldWords[key]}` })),
  ...shape.fields
    .filter(({ type }) => type !== 'item')
    .map(({ key, label }): Outcome => ({
      value: `field.${key}`,
      to: 'field',
      key,
      label: `Fills the field “${label}”`,
    })),
  { value: 'own-field', to: 'field', label: 'Fills a field of your own' },
];

export function outcomeOf({ to, key }: MachineTagRule, shape: Shape): Outcome | undefined {
  const fits = (each: Outcome) =>
    to === 'audience' || (key !== undefined && each.key?.toLowerCase() === key.toLowerCase());
  return outcomesIn(shape).find((each) => each.to === to && fits(each));
}

export const describeRule = (rule: MachineTagRule, shape: Shape): string =>
  outcomeOf(rule, shape)?.label ??
  (rule.key ? `Fills the field “${rule.key}”` : 'Fills a field named after the keyword');

export function describeResults(results: RuleResults, shape: Shape): string {
  const terms = Object.entries(results.terms).flatMap(([taxonomy, paths]) =>
    paths.map((path) => `Becomes the ${nounIn(shape, taxonomy)} “${showTermPath(path)}”`),
  );
  const builtIn = builtInFields.flatMap((key) => {
    const value = key === 'date' && results.date ? explainDate(results.date) : results[key];
    return value === undefined ? [] : `Sets ${fieldWords[key]} to “${value}”`;
  });
  const own = Object.entries(results.fields).map(([key, value]) => {
    const field = shape.fields.find((each) => each.key === key);
    return `Sets the field “${field?.label ?? key}” to ${field ? showField(field, value) : JSON.stringify(value)}`;
  });
  const audience = results.audience ? [`Sets who can see it to ${audienceLabels[results.audience]}`] : [];
  return [...terms, ...builtIn, ...own, ...audience].join('. ');
}
