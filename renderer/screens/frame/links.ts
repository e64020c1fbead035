import { embedAddress } from '#shared/story/embeds';
import { call, shell } from '../../api.ts';
import { attempt, toast, toastProblem } from '../../ui/toast.tsx';
import { stopCurating } from '../curate/store.ts';
import { everything } from '../library/place.ts';
import { goTo, openViewer, setOpened } from '../library/store.ts';
import { closeTape } from '../tape/open.ts';
import { closeOverlay, useFrame } from './store.ts';

/** Shows the item of the `homereel://` link that Homereel was last asked to open. */
export async function followLink() {
  const id = useFrame.getState().state?.library ? await attempt(shell('takeLink', {})) : null;
  if (!id) return;
  const [item] = (await attempt(call('items.get', { ids: [id] }))) ?? [];
  if (!item) return toastProblem('That link is to an item that this library does not have.');
  closeOverlay();
  closeTape();
  stopCurating();
  goTo(item.trashed ? { kind: 'trash' } : everything);
  if (item.stack && item.stack.members[0]?.id !== id) setOpened([item.stack.id]);
  openViewer(id);
}

export async function copyLink(id: number) {
  await attempt(shell('copyText', { text: embedAddress(id) }));
  toast('Copied. The link opens this item on this computer, wherever its file goes.');
}
