import type { Map as Leaflet } from 'leaflet';
import { type DragEvent, useState } from 'react';
import { wrapLon } from '#shared/map/earth';
import { draggedIn } from '../library/drag.ts';
import { setPosition } from './actions.ts';
import type { Spot } from './town-input.tsx';

const snapPixels = 14;
const onEarth = (degrees: number) => Number(degrees.toFixed(5));

/** Places the items that are dropped on the map, and gives where they would land meanwhile. `targets` attract them. */
export function useDrop(map: Leaflet, targets: Spot[], enabled: boolean) {
  const [landing, setLanding] = useState<Spot | null>(null);

  function spotUnder(event: DragEvent): Spot {
    const pointer = map.mouseEventToContainerPoint(event.nativeEvent);
    const [nearest] = targets
      .map((spot) => ({ spot, pixels: map.latLngToContainerPoint([spot.lat, spot.lon]).distanceTo(pointer) }))
      .filter(({ pixels }) => pixels <= snapPixels)
      .sort((a, b) => a.pixels - b.pixels);
    const { lat, lng } = map.containerPointToLatLng(pointer);
    return nearest?.spot ?? { lat, lon: lng };
  }

  function onDrag(event: DragEvent) {
    const dragged = enabled && draggedIn(event);
    if (!dragged || !('ids' in dragged)) return;
    event.preventDefault();
    const spot = spotUnder(event);
    setLanding(event.type === 'dragenter' || event.type === 'dragover' ? spot : null);
    if (event.type !== 'drop') return;
    setPosition(dragged.ids, { lat: onEarth(spot.lat), lon: onEarth(wrapLon(spot.lon)), name: spot.name });
  }

  return { landing, onDrag };
}
