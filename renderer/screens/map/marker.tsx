import { DivIcon, type Map as Leaflet, Marker as LeafletMarker } from 'leaflet';
import { type ReactNode, useLayoutEffect, useState } from 'react';
import { createPortal } from 'react-dom';
import type { Position } from '#shared/map/earth';

interface MarkerProps extends Position {
  map: Leaflet;
  /** Names lie beneath pictures. */
  layer: 'shadowPane' | 'markerPane' | 'tooltipPane';
  children: ReactNode;
}

/** Holds its children at a position, as the map moves and zooms. */
export function Marker({ map, lat, lon, layer, children }: MarkerProps) {
  const [holder] = useState(() => document.createElement('div'));
  const [marker] = useState(
    () =>
      new LeafletMarker([lat, lon], {
        icon: new DivIcon({ html: holder, className: 'map-marker', iconSize: [0, 0] }),
        pane: layer,
        interactive: false,
        keyboard: false,
      }),
  );
  useLayoutEffect(() => void marker.setLatLng([lat, lon]), [marker, lat, lon]);
  useLayoutEffect(() => {
    marker.addTo(map);
    return () => void marker.remove();
  }, [marker, map]);
  return createPortal(children, holder);
}
