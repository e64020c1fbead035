import { DomEvent, type Map as Leaflet } from 'leaflet';
import type { Cluster } from '#shared/commands/map';
import { showPosition } from '#shared/map/coordinates';
import { kmBetween, wrapLon } from '#shared/map/earth';
import { count, formatNumber } from '#shared/words';
import { useItems } from '../library/rows.ts';
import { Thumbnail } from '../library/thumbnail.tsx';
import { Marker } from './marker.tsx';
import type { Name } from './names.tsx';

interface PinsProps {
  map: Leaflet;
  clusters: Cluster[];
  towns: Name[];
  isChosen: (cluster: Cluster) => boolean;
  onChoose: (cluster: Cluster) => void;
  onZoom: (cluster: Cluster) => void;
}

/** For a screen reader, which cannot see the names on the map. */
function whereIs({ lat, lon }: Cluster, towns: Name[]): string {
  const near = towns.find((town) => kmBetween(town, lat, lon) < 15);
  return near ? `near ${near.name}` : `at ${showPosition({ lat, lon: wrapLon(lon) })}`;
}

/** Or a press on a pin would start to drag the map, and a double click would zoom twice. */
const keepFromMap = (pin: HTMLElement | null) => void (pin && DomEvent.on(pin, 'mousedown', DomEvent.stopPropagation));

export function Pins({ map, clusters, towns, isChosen, onChoose, onZoom }: PinsProps) {
  const items = useItems(clusters.map(({ id }) => id));
  const seen = map.getBounds();
  return clusters.map((cluster) => {
    const item = items.get(cluster.id);
    const what = cluster.count === 1 && item?.title ? item.title : count(cluster.count, 'item');
    return (
      <Marker key={cluster.id} map={map} lat={cluster.lat} lon={cluster.lon} layer="markerPane">
        <button
          ref={keepFromMap}
          type="button"
          className="map-pin"
          aria-label={`${what} ${whereIs(cluster, towns)}`}
          aria-pressed={isChosen(cluster)}
          tabIndex={seen.contains([cluster.lat, cluster.lon]) ? 0 : -1}
          onClick={({ detail }) => (detail > 1 ? onZoom(cluster) : onChoose(cluster))}
        >
          {item && <Thumbnail item={item} />}
          {cluster.count > 1 && <span className="map-count">{formatNumber(cluster.count)}</span>}
        </button>
      </Marker>
    );
  });
}
