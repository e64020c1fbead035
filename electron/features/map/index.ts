import { among, sql } from '#core/catalogue/sql';
import type { Handlers } from '#core/feature';
import type { mapCommands } from '#shared/commands/map';
import { showPosition } from '#shared/map/coordinates';
import { showTermPath } from '#shared/term-path';
import { count } from '#shared/words';
import { editItems } from '../items/index.ts';
import { selectItems } from '../search/index.ts';
import { addTerm } from '../terms/index.ts';
import { clustersOf } from './clusters.ts';
import { findTowns, requirePosition, townAt } from './find-towns.ts';
import { townsInView } from './labels.ts';
import { suggestPlaces } from './places.ts';
import { extentOf, pointsOf } from './points.ts';
import { loadTowns } from './towns.ts';

export const mapHandlers: Handlers<typeof mapCommands> = {
  'map.extent'({ db }, view) {
    const points = pointsOf(db, view);
    return { placed: points.ids.length, area: extentOf(points) };
  },
  'map.clusters': ({ db }, { zoom, bounds, ...view }) => clustersOf(pointsOf(db, view), zoom, bounds),
  'map.towns': async (_, { zoom, bounds }) => townsInView(await loadTowns(), zoom, bounds),
  'towns.find': (_, { text, limit }) => findTowns(text, limit),
  async 'positions.summary'({ db }, { selection }) {
    const {
      placed = 0,
      same,
      lat = 0,
      lon = 0,
    } = db.get<Record<'placed' | 'same' | 'lat' | 'lon', number>>(sql`
        SELECT count(*) AS placed, min(lat) = max(lat) AND min(lon) = max(lon) AS same, lat, lon
        FROM item WHERE id IN ${among(selectItems(db, selection))} AND lat IS NOT NULL`) ?? {};
    const position = same ? { lat, lon } : null;
    return { placed, position, town: position && townAt(await loadTowns(), position) };
  },
  async 'positions.set'({ gate }, { selection, at }) {
    const { lat, lon, town } = typeof at === 'string' ? await requirePosition(at) : { ...at, town: null };
    const position = { lat, lon };
    const name = typeof at === 'string' ? town?.name : at.name;
    return gate.change(
      (tx) => ({ changed: editItems(tx, selectItems(tx, selection), position), ...position, town }),
      ({ changed }) => `Placed ${count(changed, 'item')} at ${name ?? showPosition(position)}`,
    );
  },
  'positions.remove': ({ gate }, { selection }) =>
    gate.change(
      (tx) => ({ changed: editItems(tx, selectItems(tx, selection), { lat: null, lon: null }) }),
      ({ changed }) => `Removed the position of ${count(changed, 'item')}`,
    ),
  async 'places.suggest'({ db }, { selection }) {
    const towns = await loadTowns();
    return suggestPlaces(db, towns, selectItems(db, selection));
  },
  async 'places.accept'({ gate }, { selection }) {
    const towns = await loadTowns();
    return gate.change(
      (tx) => {
        const places = suggestPlaces(tx, towns, selectItems(tx, selection));
        const changed = places.flatMap(({ path, ids }) => addTerm(tx, ids, { taxonomy: 'place', path })).length;
        return { changed, places };
      },
      ({ changed, places: [first, ...more] }) =>
        `Added ${more.length > 0 ? count(more.length + 1, 'place') : showTermPath(first?.path ?? '')} to ${count(changed, 'item')}`,
    );
  },
};
