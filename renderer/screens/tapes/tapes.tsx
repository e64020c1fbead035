import { Videotape } from 'lucide-react';
import { Placeholder } from '../frame/placeholder.tsx';

export function Tapes() {
  return <Placeholder icon={Videotape} title="No tapes yet" text="Drop a tape capture on this window to import it." />;
}
