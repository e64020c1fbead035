import { Map as Leaflet } from 'leaflet';
import { type RefObject, useEffect, useState } from 'react';
import { type Area, closestZoom } from '#shared/map/earth';
import { LandLayer } from './land-layer.ts';
import 'leaflet/dist/leaflet.css';

/** What the map shows, with a margin so that a short move has nothing to wait for. */
export interface Frame {
  zoom: number;
  bounds: Area;
}

export const farthestZoom = 1;

function frameOf(map: Leaflet): Frame {
  const seen = map.getBounds().pad(0.25);
  const bounds = {
    south: Math.max(seen.getSouth(), -90),
    north: Math.min(seen.getNorth(), 90),
    west: seen.getWest(),
    east: seen.getEast(),
  };
  return { zoom: Math.round(map.getZoom()), bounds };
}

/** A map in the element, which follows its size and the theme. */
export function useLeaflet(element: RefObject<HTMLElement | null>): { map: Leaflet; frame: Frame } | null {
  const [state, setState] = useState<{ map: Leaflet; frame: Frame } | null>(null);
  useEffect(() => {
    if (!element.current) return undefined;
    const moves = !matchMedia('(prefers-reduced-motion: reduce)').matches;
    const map = new Leaflet(element.current, {
      center: [35, 10],
      zoom: 2,
      minZoom: farthestZoom,
      maxZoom: closestZoom,
      // There is no end to east and west.
      maxBounds: [
        [-85, -1e6],
        [85, 1e6],
      ],
      maxBoundsViscosity: 1,
      zoomControl: false,
      attributionControl: false,
      trackResize: false,
      zoomAnimation: moves,
      fadeAnimation: moves,
      inertia: moves,
    });
    const land = new LandLayer().addTo(map);
    const tell = () => setState({ map, frame: frameOf(map) });
    map.on('moveend', tell);
    const sizes = new ResizeObserver(() => {
      map.invalidateSize({ debounceMoveend: false });
      tell();
    });
    sizes.observe(element.current);
    const ended = new AbortController();
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => land.redraw(), ended);
    return () => {
      ended.abort();
      sizes.disconnect();
      // Leaflet's timer for the end of a zoom would outlive the map.
      Object.assign(map, { _animatingZoom: false }).remove();
      setState(null);
    };
  }, [element]);
  return state;
}
