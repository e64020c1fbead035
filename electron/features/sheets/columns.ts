import type { ReadDb } from '#core/catalogue/connection';
import type { SheetColumn, SheetOptions, Target } from '#shared/commands/sheets';
import { type Field, isHidden, keyFromLabel, metaKey } from '#shared/fields/definition';
import { Refusal } from '#shared/refusal';
import type { Taxonomy } from '#shared/taxonomy';
import { cutText } from '#shared/words';
import { listFields, looseKeys } from '../fields/index.ts';
import { listTaxonomies } from '../terms/index.ts';
import { columnLetter } from './cells.ts';
import type { Table } from './table.ts';

/** Each with its label, and the headings that stand for it besides its key. */
const builtIn: Record<string, [label: string, headings: string]> = {
  ignore: ['Leave out', 'kind'],
  file: [
    'File or tape name',
    'filename originalname originalfilename sourcefile tape tapename video videofile photo image picture scan cassette ' +
      'datei dateiname kassette fichier nomdufichier archivo bestand',
  ],
  path: ['Path', 'filepath fullpath pfad chemin ruta'],
  id: ['Homereel id', 'itemid homereelid'],
  sha256: ['Checksum', 'checksum'],
  start: ['Start time', 'starttime starts begin begins in inpoint timein tcin from anfang beginn von debut inicio'],
  end: ['End time', 'endtime ends stop finish out outpoint timeout tcout to until ende bis fin'],
  length: ['Length', 'duration dauer lange duree duracion'],
  title: ['Title', 'name cliptitle clipname scene event what subject titel titre titulo titolo'],
  description: [
    'Description',
    'caption notes note comment comments remarks details contents beschreibung notizen descripcion descrizione',
  ],
  date: ['Date', 'when datetaken taken daterecorded recorded datetime year datum fecha data jahr annee'],
  rating: ['Rating', 'stars bewertung sterne'],
  audience: ['Audience', 'privacy visibility'],
  guests: ['Guests who may see it', ''],
  albums: ['Albums', 'album'],
  lat: ['Latitude', 'latitude gpslatitude'],
  lon: ['Longitude', 'longitude lng gpslongitude'],
};

const termHeadings: Record<string, string> = {
  tag: 'keyword keywords stichworter schlagworter motscles',
  person: 'who persons personen wer personnes personas',
  place: 'where location locations ort wo lieu lugar',
  folder: 'ordner dossier carpeta',
};

/** Blind to case, accents, punctuation and a unit in brackets. */
const plain = (heading: string) =>
  heading
    .slice(0, 300)
    .replace(/(?<=.)[([].*[)\]]$/, '')
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');

/** What a library's columns can be. */
export class Vocabulary {
  readonly taxonomies: Taxonomy[];
  readonly fields: Field[];
  /** Keys that have values but no definition. */
  readonly loose: string[];
  readonly #meanings = new Map<string, string>();

  constructor(db: ReadDb) {
    this.taxonomies = listTaxonomies(db).filter(({ items }) => items);
    this.fields = listFields(db, 'item').filter(({ key }) => !isHidden(key));
    this.loose = looseKeys(db, 'item').map(({ key }) => key);
    const learn = (target: string, ...headings: string[]) => {
      for (const word of headings.map(plain)) if (word && !this.#meanings.has(word)) this.#meanings.set(word, target);
    };
    // The user's own names beat our guesses, but not the headings of an export.
    learn('ignore', 'kind');
    for (const key of Object.keys(builtIn)) learn(key, key);
    for (const { key, name } of this.taxonomies) learn(`term.${key}`, key, name);
    for (const { key, label } of this.fields) learn(`field.${key}`, key, label);
    for (const key of this.loose) learn(`field.${key}`, key);
    for (const [key, [, headings]] of Object.entries(builtIn)) learn(key, ...headings.split(' '));
    for (const [key, headings] of Object.entries(termHeadings)) learn(`term.${key}`, ...headings.split(' '));
  }

  taxonomy = (target: string) => this.taxonomies.find(({ key }) => `term.${key}` === target);
  field = (target: string) => this.fields.find(({ key }) => `field.${key}` === target);

  /** The target that a heading, or what was typed for a target, stands for. */
  meaning(heading: string): string | undefined {
    const [, sort = '', key = ''] = /^(term|field)\.(.+)$/i.exec(heading) ?? [];
    if (!sort) return this.#meanings.get(plain(heading));
    if (sort.toLowerCase() === 'term') return this.taxonomy(`term.${key.toLowerCase()}`) && heading.toLowerCase();
    const keys = [...this.fields.map((field) => field.key), ...this.loose];
    const known = keys.includes(key) ? key : keys.find((each) => each.toLowerCase() === key.toLowerCase());
    return isHidden(key) || !metaKey.safeParse(key).success ? undefined : `field.${known ?? key}`;
  }

  label(target: string): string {
    return (
      builtIn[target]?.[0] ?? this.taxonomy(target)?.name ?? this.field(target)?.label ?? target.slice('field.'.length)
    );
  }

  targets(): Target[] {
    return [
      ...Object.keys(builtIn),
      ...this.taxonomies.map(({ key }) => `term.${key}`),
      ...[...this.fields.map(({ key }) => key), ...this.loose].map((key) => `field.${key}`),
    ].map((key) => ({ key, label: this.label(key) }));
  }

  isNewField = (target: string) =>
    target.startsWith('field.') && !this.field(target) && !this.loose.includes(target.slice('field.'.length));

  /** Several columns can fill it together. */
  isList = (target: string) => /^(term\.|albums$|guests$)/.test(target) || this.field(target)?.many === true;
}

function guess(headings: string[], vocabulary: Vocabulary): string[] {
  const meanings = headings.map((heading) => vocabulary.meaning(heading) ?? 'ignore');
  return meanings.map((target, at) => {
    // In a log of a wedding, "Guests" are not those who may see it.
    if (target === 'guests' && !meanings.includes('audience')) return 'ignore';
    if (vocabulary.isList(target)) return target;
    const rivals = meanings.flatMap((other, index) => (other === target ? index : []));
    const outright = rivals.find((index) => [target, `${target}name`].includes(plain(headings[index] ?? '')));
    return (outright ?? rivals[0]) === at ? target : 'ignore';
  });
}

export function mapColumns({ headings, rows }: Table, vocabulary: Vocabulary, map: SheetOptions['map']): SheetColumn[] {
  const targets = guess(headings, vocabulary);
  const letters = headings.map((_, at) => columnLetter(at));
  for (const { column, target: typed } of map) {
    const same = (heading: string) => heading.toLowerCase() === column.trim().toLowerCase();
    const at = [
      column.startsWith('#') ? letters.indexOf(column.slice(1).toUpperCase()) : -1,
      headings.findIndex(same),
      letters.findIndex(same),
    ].find((index) => index >= 0);
    if (at === undefined) {
      throw new Refusal('usage', `There is no column “${column}”. There are: ${headings.filter(Boolean).join(', ')}.`);
    }
    const target = vocabulary.meaning(typed);
    if (!target) {
      const known = vocabulary.targets().map(({ key }) => key.replace(/^term\./, ''));
      throw new Refusal('usage', `A column cannot be “${typed}”. It can be ${known.join(', ')} or a new field.KEY.`);
    }
    if (!vocabulary.isList(target) && targets.includes(target)) targets[targets.indexOf(target)] = 'ignore';
    targets[at] = target;
  }
  return headings.map((heading, at) => ({
    letter: columnLetter(at),
    heading,
    sample: cutText(rows.find(({ cells }) => cells[at])?.cells[at] ?? '', 100),
    target: targets[at] ?? 'ignore',
    asNewField: `field.${keyFromLabel(heading || `Column ${columnLetter(at)}`).slice(0, 64)}`,
  }));
}
