import { Map as MapIcon } from 'lucide-react';
import { Suspense, lazy } from 'react';
import { IconButton } from '../../ui/button.tsx';
import { ErrorBoundary } from '../frame/error-boundary.tsx';
import { useLibrary } from '../library/store.ts';
import { toggleMap } from './actions.ts';
import { PositionDialog } from './position-dialog.tsx';
import { useMap } from './store.ts';
import './map-pane.css';

// Leaflet and the outlines cost nothing until the map is opened.
const MapView = lazy(() => import('./map-view.tsx'));

export function MapPane() {
  const { open, large } = useMap();
  const found = useLibrary((state) => state.found);
  if (!open || !found) return null;
  return (
    <section className={large ? 'map-pane map-large' : 'map-pane'} aria-label="Map">
      <ErrorBoundary>
        <Suspense>
          <MapView within={found.within} search={found.search} trash={found.place.kind === 'trash'} />
        </Suspense>
      </ErrorBoundary>
    </section>
  );
}

export function MapButton() {
  const open = useMap((state) => state.open);
  return (
    <IconButton label="Map" className="map-button" aria-expanded={open} onPress={toggleMap}>
      <MapIcon size={16} />
    </IconButton>
  );
}

export function MapDialogs() {
  const placing = useMap((state) => state.placing);
  return placing && <PositionDialog ids={placing} onClose={() => useMap.setState({ placing: null })} />;
}
