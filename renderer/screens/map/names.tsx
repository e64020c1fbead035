import type { Map as Leaflet } from 'leaflet';
import { useEffect, useMemo, useState } from 'react';
import { type Position, across, down, lonNear, tileSize } from '#shared/map/earth';
import { attempt } from '../../ui/toast.tsx';
import { useCall } from '../../ui/use-call.ts';
import { Marker } from './marker.tsx';
import { type Country, coarseOutlines } from './outlines.ts';
import type { Frame } from './use-leaflet.ts';

export interface Name extends Position {
  name: string;
  kind: 'country' | 'city' | 'town';
}

const lastCountryZoom = 5;
/** Near enough for Inter at these sizes, and much cheaper than measuring. */
const widthOf = ({ name, kind }: Name) => name.length * (kind === 'country' ? 7.6 : 6.4) + 20;
const lineHeight = 30;

const pinSize = 52;

/** The names that fit between the pins and each other, the more important first. */
function apart(names: Name[], pins: Position[], zoom: number): Name[] {
  const scale = tileSize * 2 ** zoom;
  const feet = pins.map(({ lat, lon }) => ({ x: across(lon) * scale, y: down(lat) * scale }));
  const kept: { x: number; y: number; width: number }[] = [];
  return names.filter((name) => {
    const box = { x: across(name.lon) * scale, y: down(name.lat) * scale, width: widthOf(name) };
    const free = kept.every(
      ({ x, y, width }) => Math.abs(y - box.y) > lineHeight || Math.abs(x - box.x) > (width + box.width) / 2,
    );
    const covered = feet.some(
      ({ x, y }) => y - box.y > 8 && y - box.y < pinSize + 14 && Math.abs(x - box.x) < (pinSize + box.width - 20) / 2,
    );
    return free && !covered && kept.push(box);
  });
}

export function useNames(frame: Frame, pins: Position[]): Name[] {
  const [countries, setCountries] = useState<Country[]>([]);
  useEffect(() => void attempt(coarseOutlines().then((outlines) => setCountries(outlines.countries))), []);
  const towns = useCall('map.towns', frame, []);
  return useMemo(() => {
    const { zoom, bounds } = frame;
    const { south, north, west, east } = bounds;
    const large = (zoom > lastCountryZoom ? [] : countries)
      .filter(({ name, size }) => size * tileSize * 2 ** zoom > 20 + name.length * 3)
      .map(({ name, lat, lon }): Name => ({ name, lat, lon: lonNear(lon, (west + east) / 2), kind: 'country' }))
      .filter(({ lat, lon }) => lat > south && lat < north && lon > west && lon < east);
    const named = (towns ?? []).map(({ population, ...town }): Name => ({
      ...town,
      kind: population > 3e7 / 2 ** zoom ? 'city' : 'town',
    }));
    const cities = named.filter(({ kind }) => kind === 'city' && zoom > 3);
    return apart([...cities, ...large, ...named], pins, zoom);
  }, [countries, towns, frame, pins]);
}

export const Names = ({ map, names }: { map: Leaflet; names: Name[] }) =>
  names.map(({ name, kind, lat, lon }) => (
    <Marker key={`${name} ${lat}`} map={map} lat={lat} lon={lon} layer="shadowPane">
      <span className={`map-name map-${kind}`} aria-hidden>
        {name}
      </span>
    </Marker>
  ));
