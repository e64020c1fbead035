import { type ReactNode, useMemo } from 'react';
import { formatDate } from '#shared/dates/index';
import { isHidden } from '#shared/fields/definition';
import type { Item, Kind, Metadata } from '#shared/item';
import { formatBytes, formatDuration } from '#shared/words';
import { audienceIcons, audienceLabels } from '../../ui/audience.tsx';
import { FieldValue } from '../fields/field-value.tsx';
import { useSidebar } from '../sidebar/store.ts';
import { StackBadge } from '../stacks/stack-badge.tsx';
import { TermLinks } from '../terms/term-link.tsx';
import { RatingBadge, TroubleBadge } from './badges.tsx';
import { usePreferences } from './preferences.ts';
import { Thumbnail } from './thumbnail.tsx';

/** Something that the list can show and the library can be sorted by. */
export interface Column {
  sort: string;
  name: string;
  width: number;
  /** Built-in columns show where the list is this wide. The user's own show unless they are switched off. */
  from: number;
  /** What the two directions are called, ascending first. */
  ways: [string, string];
  show: (item: Item & { metadata?: Metadata }) => ReactNode;
}

const kindWords: Record<Kind, string> = { photo: 'Photo', video: 'Video', clip: 'Clip' };
const day = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium' });
const byAge: Column['ways'] = ['Oldest first', 'Newest first'];
const byName: Column['ways'] = ['A to Z', 'Z to A'];
const bySize: Column['ways'] = ['Smallest first', 'Largest first'];
const cut = (content: ReactNode) => <span className="ellipsis">{content}</span>;
const own = <Value,>(record: Record<string, Value> = {}, key: string) =>
  Object.hasOwn(record, key) ? record[key] : undefined;

const title = (item: Item) => (
  <>
    <span className="list-thumbnail">
      <Thumbnail item={item} />
    </span>
    {cut(item.title || item.originalName)}
    <StackBadge item={item} />
    <TroubleBadge item={item} />
  </>
);

function audience(item: Item) {
  const Icon = audienceIcons[item.audience];
  return (
    <>
      <Icon size={13} className={`audience-${item.audience}`} />
      {audienceLabels[item.audience]}
    </>
  );
}

const leading: Column[] = [
  { sort: 'title', name: 'Title', width: 200, from: 0, ways: byName, show: title },
  {
    sort: 'date',
    name: 'Date',
    width: 184,
    from: 0,
    ways: byAge,
    show: ({ date }) => cut(date ? formatDate(date) : 'Undated'),
  },
];

const trailing: Column[] = [
  {
    sort: 'kind',
    name: 'Kind',
    width: 64,
    from: 840,
    ways: ['Photos first', 'Videos first'],
    show: ({ kind }) => kindWords[kind],
  },
  {
    sort: 'duration',
    name: 'Length',
    width: 76,
    from: 640,
    ways: ['Shortest first', 'Longest first'],
    show: ({ duration }) => duration !== null && formatDuration(duration),
  },
  {
    sort: 'rating',
    name: 'Rating',
    width: 72,
    from: 440,
    ways: ['Fewest stars first', 'Most stars first'],
    show: ({ rating }) => <RatingBadge rating={rating} />,
  },
  {
    sort: 'audience',
    name: 'Who can see',
    width: 112,
    from: 560,
    ways: ['Private first', 'Public first'],
    show: audience,
  },
  { sort: 'bytes', name: 'File size', width: 84, from: 740, ways: bySize, show: ({ bytes }) => formatBytes(bytes) },
  {
    sort: 'added',
    name: 'Date added',
    width: 108,
    from: 980,
    ways: byAge,
    show: ({ added }) => day.format(new Date(added)),
  },
];

export function useAllColumns(): Column[] {
  const overview = useSidebar((state) => state.overview);
  const labels = usePreferences((state) => state.labels);
  return useMemo(() => {
    const taxonomies = (overview?.taxonomies ?? []).filter(({ items }) => items);
    const fields = (overview?.fields ?? []).filter(({ key }) => !isHidden(key));
    return [
      ...leading,
      ...fields.map((field): Column => ({
        sort: `field.${field.key}`,
        name: field.label,
        width: ['number', 'boolean', 'choice'].includes(field.type) ? 96 : 140,
        from: 0,
        ways: field.type === 'date' ? byAge : field.type === 'number' ? bySize : byName,
        show: (item) => cut(<FieldValue field={field} value={own(item.fields, field.key)} />),
      })),
      ...taxonomies.map(({ key, name, builtIn }): Column => ({
        sort: key,
        name,
        width: 140,
        from: builtIn ? Infinity : 0,
        ways: byName,
        show: (item) =>
          cut(
            <TermLinks
              taxonomy={key}
              paths={own(item.terms, key) ?? []}
              ages={key === 'person' ? item.ages : undefined}
              tabbable={false}
            />,
          ),
      })),
      ...labels.map((label): Column => ({
        sort: `file.${label}`,
        name: label,
        width: 140,
        from: 0,
        ways: bySize,
        show: (item) => cut([own(item.metadata, label)].flat().join(', ')),
      })),
      ...trailing,
    ];
  }, [overview, labels]);
}

/** Those that the user chose or that there is room for, and always the one that the list is sorted by. */
export function useColumns(width: number): Column[] {
  const all = useAllColumns();
  const sort = usePreferences((state) => state.sort);
  const chosen = usePreferences((state) => state.columns);
  return useMemo(() => {
    const always = ({ sort: key, from }: Column) => chosen[key] ?? from === 0;
    const extra = all.filter((column) => always(column) && !leading.includes(column));
    const room = extra.reduce((left, column) => left - column.width, width);
    return all.filter(
      (column) => always(column) || column.sort === sort || (chosen[column.sort] !== false && column.from <= room),
    );
  }, [all, sort, chosen, width]);
}
