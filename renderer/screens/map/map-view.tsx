import { LatLngBounds, type Map as Leaflet, Rectangle } from 'leaflet';
import { ChevronsDownUp, ChevronsUpDown, Minus, Plus, Scan } from 'lucide-react';
import { type DragEvent, type Ref, useEffect, useImperativeHandle, useRef, useState } from 'react';
import type { Cluster } from '#shared/commands/map';
import { areaFilter } from '#shared/map/area';
import { type Area, closestZoom, lonNear } from '#shared/map/earth';
import { count } from '#shared/words';
import { IconButton, LinkButton } from '../../ui/button.tsx';
import { attempt } from '../../ui/toast.tsx';
import { useAnswer } from '../../ui/use-call.ts';
import { searchFor } from '../library/store.ts';
import { chosenArea, liesWithin, positionChoice, withPositionFilter } from './choice.ts';
import { Marker } from './marker.tsx';
import { Names, useNames } from './names.tsx';
import { Pins } from './pins.tsx';
import { arrangeMap, useMap } from './store.ts';
import { type Spot, TownInput, spotTyped } from './town-input.tsx';
import { useDrop } from './use-drop.ts';
import { type Frame, farthestZoom, useLeaflet } from './use-leaflet.ts';
import './map-view.css';

interface ViewProps {
  within: string;
  search: string;
  trash: boolean;
}

/** Closer than this, a map with no streets shows little but the pin. */
const townZoom = 9;
const none: Cluster[] = [];

/** On the turn of the world that the map is showing. */
function boundsOf(map: Leaflet, { south, north, west, east }: Area): LatLngBounds {
  const width = east - west + (west > east ? 360 : 0);
  const left = lonNear(west + width / 2, map.getCenter().lng) - width / 2;
  return new LatLngBounds([Math.max(south, -85), left], [Math.min(north, 85), left + width]);
}

/** With room above for the pins, which stand on their positions. */
const show = (map: Leaflet, area: Area, maxZoom: number, animate?: boolean) =>
  map.fitBounds(boundsOf(map, area), { paddingTopLeft: [48, 76], paddingBottomRight: [56, 28], maxZoom, animate });

function GoToTown({ map }: { map: Leaflet }) {
  const [text, setText] = useState('');
  function go({ lat, lon }: Spot) {
    setText('');
    map.setView([lat, lonNear(lon, map.getCenter().lng)], Math.max(map.getZoom(), townZoom + 1), { animate: false });
  }
  return (
    <div className="map-find">
      <TownInput
        label="Go to a town"
        placeholder="Go to a town"
        text={text}
        onText={setText}
        onPick={go}
        onEnter={() => void attempt(spotTyped(text).then(go))}
      />
    </div>
  );
}

function Controls({ map, zoom, whole }: { map: Leaflet; zoom: number; whole: Area | null }) {
  const large = useMap((state) => state.large);
  return (
    <div className="map-controls floating">
      <IconButton label="Zoom out" isDisabled={zoom <= farthestZoom} onPress={() => map.zoomOut()}>
        <Minus size={15} />
      </IconButton>
      <IconButton label="Zoom in" isDisabled={zoom >= closestZoom} onPress={() => map.zoomIn()}>
        <Plus size={15} />
      </IconButton>
      <IconButton label="Fit all on the map" isDisabled={!whole} onPress={() => whole && show(map, whole, townZoom)}>
        <Scan size={15} />
      </IconButton>
      <IconButton label={large ? 'Smaller map' : 'Larger map'} onPress={() => arrangeMap({ large: !large })}>
        {large ? <ChevronsDownUp size={15} /> : <ChevronsUpDown size={15} />}
      </IconButton>
    </div>
  );
}

interface Dropping {
  onDrag: (event: DragEvent) => void;
}

interface ContentsProps extends ViewProps {
  map: Leaflet;
  frame: Frame;
  ref: Ref<Dropping>;
}

function Contents({ map, frame, within, search, trash, ref }: ContentsProps) {
  // The map keeps all its pins while one of them is chosen, or while the grid shows what has no position.
  const query = withPositionFilter(search, null);
  const view = { query, within, trash, stacked: true };
  const { data: extent, current: measured } = useAnswer('map.extent', view);
  const clusters = useAnswer('map.clusters', { ...view, ...frame }).data ?? none;
  const names = useNames(frame, clusters);
  const towns = names.filter(({ kind }) => kind !== 'country');
  const spots = clusters.flatMap(({ area, lon }) =>
    area.south === area.north && area.west === area.east ? { lat: area.south, lon: lonNear(area.west, lon) } : [],
  );
  const { landing, onDrag } = useDrop(map, [...towns, ...spots], !trash);
  useImperativeHandle(ref, () => ({ onDrag }));
  const chosen = chosenArea(search);
  const whole = extent?.area ?? null;

  // The map follows the place and the search, and stays where it is through edits.
  const question = JSON.stringify(view);
  const fitted = useRef<string | null>(null);
  useEffect(() => {
    if (!measured || fitted.current === question) return;
    fitted.current = question;
    if (whole) show(map, whole, townZoom, false);
  }, [map, question, measured, whole]);

  const outline = chosen && boundsOf(map, chosen).toBBoxString();
  useEffect(() => {
    if (!outline) return undefined;
    const [west = 0, south = 0, east = 0, north = 0] = outline.split(',').map(Number);
    const bounds = new LatLngBounds([south, west], [north, east]);
    const rectangle = new Rectangle(bounds, { className: 'map-area', interactive: false }).addTo(map);
    return () => void rectangle.remove();
  }, [map, outline]);

  const filter = (text: string | null) => searchFor(withPositionFilter(search, text));
  const isChosen = ({ area }: Cluster) => chosen !== null && liesWithin(area, chosen);
  const isTheChoice = ({ area }: Cluster) => chosen !== null && areaFilter(area) === areaFilter(chosen);
  function zoomTo({ area }: Cluster) {
    filter(areaFilter(area));
    show(map, area, closestZoom);
  }

  const placed = extent?.placed;
  return (
    <>
      <Names map={map} names={names} />
      <Pins
        map={map}
        clusters={clusters}
        towns={towns}
        isChosen={isChosen}
        onChoose={(cluster) => filter(isTheChoice(cluster) ? null : areaFilter(cluster.area))}
        onZoom={zoomTo}
      />
      {landing && (
        <Marker map={map} lat={landing.lat} lon={landing.lon} layer="tooltipPane">
          <span className="map-landing">{landing.name ?? 'Here'}</span>
        </Marker>
      )}
      <GoToTown map={map} />
      <Controls map={map} zoom={frame.zoom} whole={whole} />
      {placed !== undefined && (
        <div className="map-status floating">
          <span className="ellipsis" role="status">
            {placed > 0
              ? `${count(placed, 'item')} on the map`
              : trash
                ? 'None of these has a position'
                : 'Drag pictures here to say where they were taken'}
          </span>
          {chosen && <LinkButton onPress={() => show(map, chosen, closestZoom)}>Zoom to these</LinkButton>}
          {positionChoice(search) ? (
            <LinkButton onPress={() => filter(null)}>Show all</LinkButton>
          ) : (
            placed > 0 && <LinkButton onPress={() => filter('position:none')}>Show the others</LinkButton>
          )}
        </div>
      )}
    </>
  );
}

export default function MapView(props: ViewProps) {
  const element = useRef<HTMLDivElement>(null);
  const leaflet = useLeaflet(element);
  const contents = useRef<Dropping>(null);
  const onDrag = (event: DragEvent) => contents.current?.onDrag(event);
  return (
    <div onDragEnter={onDrag} onDragOver={onDrag} onDragLeave={onDrag} onDrop={onDrag}>
      <div
        ref={element}
        className="map-view"
        role="group"
        aria-label="The world. The arrows move it, and plus and minus zoom."
      />
      {leaflet && <Contents {...leaflet} {...props} ref={contents} />}
      <p className="map-credit">Natural Earth · GeoNames (CC BY 4.0)</p>
    </div>
  );
}
