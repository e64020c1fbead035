import { sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import type { Handlers } from '#core/feature';
import type { taxonomyCommands } from '#shared/commands/taxonomies';
import { slug } from '#shared/paths/index';
import { Refusal } from '#shared/refusal';
import { type Taxonomy, queryWords } from '#shared/taxonomy';
import { cleanName } from '#shared/term-path';
import { forgetTaxonomy } from '../fields/index.ts';
import { dropRulesFor } from '../settings/index.ts';
import { findTaxonomy, listTaxonomies, taxonomyOf } from '../terms/index.ts';

type Changes = Partial<Omit<Taxonomy, 'id' | 'key' | 'builtIn'>>;

function refuseTwin(tx: Tx, nameOrKey: string, own?: number) {
  const twin = findTaxonomy(tx, nameOrKey);
  if (twin && twin.id !== own) {
    throw new Refusal('exists', `There is already a taxonomy called “${twin.name}”, with the key ${twin.key}.`);
  }
}

function edit(tx: Tx, old: Taxonomy, changes: Changes): Taxonomy {
  const { tree = old.tree, internal = old.internal, items = old.items, albums = old.albums } = changes;
  const name = cleanName(changes.name ?? old.name);
  const kinds = changes.kinds === undefined ? old.kinds : changes.kinds && [...new Set(changes.kinds)];
  if (!name) throw new Refusal('usage', 'A name cannot be empty.');
  refuseTwin(tx, name, old.id);
  if (!items && !albums) throw new Refusal('usage', 'A taxonomy is for items, for albums or for both.');
  // Imports, filing and clips count on these.
  if (['folder', 'tag'].includes(old.key) && (!tree || !items || kinds)) {
    throw new Refusal('usage', `${old.name} stay a tree that is for every item.`);
  }
  if (!tree && tx.get(sql`SELECT 1 FROM term WHERE taxonomy = ${old.id} AND parent IS NOT NULL`)) {
    throw new Refusal('usage', `${old.name} has terms inside others. Move those to the top before making it flat.`);
  }
  tx.run(sql`UPDATE taxonomy SET name = ${name}, tree = ${tree}, internal = ${internal}, for_items = ${items},
    for_albums = ${albums}, kinds = ${kinds && JSON.stringify(kinds)} WHERE id = ${old.id}`);
  return taxonomyOf(tx, old.key);
}

export function addTaxonomy(tx: Tx, name: string, changes: Changes): Taxonomy {
  const key = slug(name, '0');
  if (!/[a-z]/.test(key)) throw new Refusal('usage', 'A taxonomy’s name needs a letter.');
  if (queryWords.includes(key)) {
    throw new Refusal('usage', `“${key}” means something else in a search. Choose another name.`);
  }
  for (const taken of [key, name]) refuseTwin(tx, taken);
  tx.run(
    sql`INSERT INTO taxonomy (key, name, tree, internal, for_items, for_albums) VALUES (${key}, ${name}, 0, 0, 1, 0)`,
  );
  return edit(tx, taxonomyOf(tx, key), changes);
}

function remove(tx: Tx, { id, key, name, builtIn }: Taxonomy): number {
  if (builtIn) throw new Refusal('usage', `The taxonomy ${name} is built in, and cannot be deleted.`);
  const deleted = tx.run(sql`DELETE FROM term WHERE taxonomy = ${id}`);
  forgetTaxonomy(tx, key);
  dropRulesFor(tx, key);
  tx.run(sql`DELETE FROM taxonomy WHERE id = ${id}`);
  return deleted;
}

export const taxonomyHandlers: Handlers<typeof taxonomyCommands> = {
  'taxonomies.list': ({ db }) =>
    listTaxonomies(db).map((taxonomy) => ({
      ...taxonomy,
      terms: db.count(sql`SELECT count(*) FROM term WHERE taxonomy = ${taxonomy.id}`),
    })),
  'taxonomies.add'({ gate }, { name, ...changes }) {
    const { id, key } = gate.change(
      (tx) => addTaxonomy(tx, name, changes),
      (added) => `Added the taxonomy ${added.name}`,
    );
    return { id, key };
  },
  'taxonomies.edit': ({ gate }, { taxonomy, ...changes }) =>
    gate.change(
      (tx) => edit(tx, taxonomyOf(tx, taxonomy), changes),
      ({ name }) => `Changed the taxonomy ${name}`,
    ),
  'taxonomies.delete'({ db, gate }, input) {
    const taxonomy = taxonomyOf(db, input.taxonomy);
    return gate.change(
      (tx) => ({ deleted: remove(tx, taxonomy) }),
      () => `Deleted the taxonomy ${taxonomy.name}`,
    );
  },
};
