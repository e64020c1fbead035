import { z } from 'zod';
import { type Area, type Position, closestZoom } from '../map/earth.ts';
import { type Changed, name, query, reads, selection, stacked, writes } from './define.ts';

/** The command line prints this shape, so its keys only ever grow. */
export interface Town extends Position {
  name: string;
  /** The state or province, in the few countries where it is known. */
  region: string | null;
  country: string;
  /** A larger town nearby, where nothing else tells it from a namesake. */
  near: string | null;
  /** 0 where it is not known. */
  population: number;
}

/** Items that lie too close together to be shown apart. Its own position is their middle. */
export interface Cluster extends Position {
  count: number;
  /** The item that stands for them. */
  id: number;
  /** Holds these items of the view, and no other. */
  area: Area;
}

export interface PlaceSuggestion {
  path: string;
  /** The library has no such place yet. */
  isNew: boolean;
  ids: number[];
}

export interface Positions {
  /** How many of the selection have a position. */
  placed: number;
  /** The one that all of those share. */
  position: Position | null;
  town: Town | null;
}

const position = { lat: z.number().min(-90).max(90), lon: z.number().min(-180).max(180) };
/** Room for a link from a map site. */
const typed = z.string().trim().min(1, 'Give a town or coordinates').max(2_000);
const view = { query: query.default(''), within: query.default(''), trash: z.boolean().default(false), stacked };
/** What a map shows. Its longitudes run on past 180°, as do those of the answer. */
const frame = {
  zoom: z.int().min(0).max(closestZoom),
  bounds: z.strictObject({ south: z.number(), north: z.number(), west: z.number(), east: z.number() }),
};

export const mapCommands = {
  /** How many items of a view have a position, and the smallest area that holds them. */
  'map.extent': reads<{ placed: number; area: Area | null }>()(view),
  'map.clusters': reads<Cluster[]>()({ ...view, ...frame }),
  /** The towns that are worth naming, the largest first. */
  'map.towns': reads<(Position & { name: string; population: number })[]>()(frame),
  /** Towns by the start of their name, or the one that coordinates lie in. */
  'towns.find': reads<Town[]>()({ text: typed, limit: z.int().positive().default(20) }),
  'positions.summary': reads<Positions>()({ selection }),
  /** Text is coordinates, or a town, which is given back. A name is only for what the step is called. */
  'positions.set': writes<Changed & Position & { town: Town | null }>()({
    selection,
    at: z.union([typed, z.strictObject({ ...position, name: name.optional() })]),
  }),
  'positions.remove': writes<Changed>()({ selection }),
  /** For each item with a position, the place that it lacks. The commonest come first. */
  'places.suggest': reads<PlaceSuggestion[]>()({ selection }),
  'places.accept': writes<Changed & { places: PlaceSuggestion[] }>()({ selection }),
};
