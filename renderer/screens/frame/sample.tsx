import { Palette } from 'lucide-react';
import { shell } from '../../api.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { saveDrafts } from '../../ui/drafts.ts';
import { attempt } from '../../ui/toast.tsx';
import { Making } from './making.tsx';
import { libraryOpened, switchTo } from './session.ts';
import { openOverlay, useFrame } from './store.ts';
import { Strip } from './strip.tsx';

export async function openSample() {
  if (useFrame.getState().makingSample) return;
  useFrame.setState({ makingSample: true });
  await saveDrafts();
  if (await attempt(shell('openSample', {}))) await libraryOpened();
  useFrame.setState({ makingSample: false });
}

export function MakingSample() {
  if (!useFrame((frame) => frame.makingSample)) return null;
  return (
    <Dialog title="Opening the sample library">
      <Making label="Getting it ready" />
    </Dialog>
  );
}

function leaveSample() {
  const [own] = useFrame.getState().state?.recent ?? [];
  if (own) void attempt(switchTo(own));
  else openOverlay('open-library');
}

export function SampleStrip() {
  const state = useFrame((frame) => frame.state);
  if (!state?.sample) return null;
  const [own] = state.recent;
  return (
    <Strip
      icon={Palette}
      title="This is the sample library"
      text={
        state.sample.hasTape
          ? 'Try anything: no harm can be done.'
          : 'It has no tape, since videos need the free program ffmpeg.'
      }
    >
      <Button onPress={leaveSample}>
        <span className="ellipsis">{own ? `Back to ${own.name}` : 'Start my own library'}</span>
      </Button>
    </Strip>
  );
}
