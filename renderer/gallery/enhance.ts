import type PhotoSwipe from 'photoswipe';
import { html } from '#shared/site/html';
import { type View, albumCards, contents, grid } from '#shared/site/pieces';
import { searchOf } from '#shared/site/search';
import { count } from '#shared/words';
import { type Showing, openLightbox } from './lightbox.ts';

/** Calls `act` for a plain click on, or in, whatever matches. */
export function onClick(root: HTMLElement, selector: string, signal: AbortSignal, act: (element: HTMLElement) => void) {
  const listener = (event: MouseEvent) => {
    const element = event.target instanceof Element && event.target.closest<HTMLElement>(selector);
    if (!element || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    act(element);
  };
  root.addEventListener('click', listener, { signal });
}

function search(root: HTMLElement, view: View, onDrawn: () => void) {
  const input = root.querySelector<HTMLInputElement>('.g-search');
  const [status, results] = ['[data-found]', '[data-results]'].map((selector) => root.querySelector(selector));
  if (!input || !status || !results) return;
  const find = searchOf(view.book);
  let timer: ReturnType<typeof setTimeout> | undefined;
  const draw = () => {
    const { items, albums } = find(input.value);
    const found = [albums.length > 0 && count(albums.length, 'album'), contents(items)].filter(Boolean).join(', ');
    status.textContent = found || (input.value.trim() && 'Nothing was found.');
    results.innerHTML = html`${albumCards(view, albums)}${grid(view, items)}`.text;
    onDrawn();
  };
  input.addEventListener('input', () => {
    clearTimeout(timer);
    timer = setTimeout(draw, 200);
  });
  input.focus();
  draw();
}

/** Gives a page that has been drawn its lightbox, slideshow and search, until `signal` aborts. */
export function enhance(view: View, showing: Showing, signal: AbortSignal, onDrawn = () => {}): void {
  const { root } = showing;
  let box: PhotoSwipe | undefined;
  function open(tile: HTMLElement | null) {
    // A picture that stands in the story and in the grid too is shown once, at the place that was pressed.
    const inGrid = tile?.closest('.g-grid') ?? (!tile && root.querySelector('.g-grid'));
    const ids = (selector: string) =>
      [...root.querySelectorAll<HTMLElement>(selector)].map(({ dataset }) => Number(dataset.item));
    const gridIds = ids('.g-grid [data-item]');
    const listed = new Set(gridIds);
    const all = inGrid
      ? [...ids('.g-story [data-item]').filter((id) => !listed.has(id)), ...gridIds]
      : ids('[data-item]');
    const items = view.book.itemsOf([...new Set(all)]);
    const index = tile ? items.findIndex(({ id }) => id === Number(tile.dataset.item)) : 0;
    // The page may be from an export that was cut short, and know of more than the script does.
    if (index < 0 && tile instanceof HTMLAnchorElement) location.assign(tile.href);
    else box = openLightbox(items, index, showing, !tile);
  }
  onClick(root, '[data-item]', signal, open);
  onClick(root, '[data-slideshow]', signal, () => open(null));
  signal.addEventListener('abort', () => box?.destroy());
  search(root, view, onDrawn);
}
