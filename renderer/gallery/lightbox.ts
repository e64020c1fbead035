import PhotoSwipe from 'photoswipe';
import 'photoswipe/style.css';
import { formatDate } from '#shared/dates/index';
import { titleOf } from '#shared/site/book';
import { html } from '#shared/site/html';
import type { SiteItem } from '#shared/site/model';
import type { Media, Playing } from './media.ts';
import { tell } from './trouble.ts';

export interface Showing {
  media: Media;
  /** The address of an item's own page. */
  pageOf: (item: SiteItem) => string;
  /** Where the lightbox goes. */
  root: HTMLElement;
  /** The browser's Back closes it, as people expect on a phone. */
  usesHistory: boolean;
}

const slideSeconds = 5;
const longestSide = 2560;
/** The strip at a video's foot in which a finger works its controls, and does not swipe. */
const controlsHeight = 80;

function slideOf(item: SiteItem) {
  // A video is as large as there is room for. PhotoSwipe enlarges nothing.
  const scale =
    (item.kind === 'video' ? 4 * longestSide : Math.min(longestSide, Math.max(item.width, item.height))) /
    Math.max(item.width, item.height);
  return {
    item,
    type: item.kind === 'video' ? 'video' : 'image',
    width: item.width * scale,
    height: item.height * scale,
    alt: titleOf(item),
  };
}

const itemIn = ({ data }: { data: Record<string, unknown> }) => data.item as SiteItem;

function showPictures(box: PhotoSwipe, media: Media) {
  box.on('contentLoadImage', (event) => {
    const { content, isLazy } = event;
    if (content.data.src) return;
    event.preventDefault();
    const wide = content.displayedImageWidth * devicePixelRatio;
    media.picture(itemIn(content), Math.max(wide, 1_000)).then(
      (address) => {
        content.data.src = address;
        content.loadImage(isLazy);
      },
      (error: unknown) => {
        tell(error);
        content.onError();
      },
    );
  });
  // A closer look gets the largest picture.
  box.on('imageSizeChange', ({ content, width }) => {
    const image = content.element;
    if (
      !(image instanceof HTMLImageElement) ||
      !image.complete ||
      !image.naturalWidth ||
      width * devicePixelRatio < image.naturalWidth * 1.2
    )
      return;
    media
      .picture(itemIn(content), Infinity)
      .then((address) => content.data.src !== address && (image.src = content.data.src = address), tell);
  });
}

function showVideos(box: PhotoSwipe, media: Media) {
  let playing: { content: object; player: Playing } | undefined;
  const stop = ({ content }: { content?: object }) => {
    if (content && content !== playing?.content) return;
    playing?.player.stop();
    playing = undefined;
  };
  box.on('contentLoad', (event) => {
    if (event.content.type !== 'video') return;
    event.preventDefault();
    event.content.element = Object.assign(document.createElement('div'), { className: 'g-player' });
  });
  box.on('contentActivate', ({ content }) => {
    if (content.type !== 'video' || !content.element || playing?.content === content) return;
    stop({});
    playing = { content, player: media.play(itemIn(content), content.element, true) };
  });
  box.on('contentDeactivate', stop);
  box.on('close', () => stop({}));
  box.on('pointerDown', (event) => {
    const { target, clientY, pointerType } = event.originalEvent;
    const player = target instanceof Element && target.closest('.g-player');
    if (player && (pointerType === 'mouse' || clientY > player.getBoundingClientRect().bottom - controlsHeight))
      event.preventDefault();
  });
}

/** A video plays to its end, and the show stops at the last item. */
function slideshow(box: PhotoSwipe, onChange: (running: boolean) => void) {
  let running = false;
  let timer: ReturnType<typeof setTimeout> | undefined;
  function set(to: boolean) {
    running = to;
    onChange(running);
    clearTimeout(timer);
    if (running && box.currSlide?.content.type !== 'video') timer = setTimeout(advance, slideSeconds * 1_000);
  }
  const advance = () => running && (box.currIndex < box.getNumItems() - 1 ? box.next() : set(false));
  box.on('change', () => set(running));
  box.on('afterInit', () => box.element?.addEventListener('ended', advance, true));
  box.on('close', () => set(false));
  return () => set(!running);
}

export function openLightbox(
  items: SiteItem[],
  index: number,
  { media, pageOf, root, usesHistory }: Showing,
  asSlideshow = false,
): PhotoSwipe {
  const box = new PhotoSwipe({
    dataSource: items.map(slideOf),
    index,
    appendToEl: root,
    loop: false,
    bgOpacity: 1,
    zoom: false,
    showHideAnimationType: matchMedia('(prefers-reduced-motion: reduce)').matches ? 'none' : 'fade',
    padding: { top: 56, bottom: 84, left: 0, right: 0 },
    errorMsg: 'This picture cannot be shown.',
  });
  const current = () => items[box.currIndex] as SiteItem;
  let playButton: HTMLElement | undefined;
  const toggle = slideshow(box, (running) => playButton?.replaceChildren(running ? 'Pause' : 'Slideshow'));
  showPictures(box, media);
  showVideos(box, media);

  box.on('uiRegister', () => {
    const button = { isButton: true, className: 'g-tool', order: 9 };
    if (items.length > 1)
      box.ui?.registerElement({
        ...button,
        name: 'slideshow',
        html: 'Slideshow',
        onClick: toggle,
        onInit: (element) => (playButton = element),
      });
    if (media.save)
      box.ui?.registerElement({
        ...button,
        name: 'save',
        html: 'Save',
        onClick: () => void media.save?.(current(), false).catch(tell),
      });
    box.ui?.registerElement({
      name: 'caption',
      className: 'g-caption',
      appendTo: 'root',
      onInit: (element) =>
        box.on('change', () => {
          const item = current();
          const talk = item.comments.length > 0 ? 'Comments and details' : 'Details';
          element.innerHTML = html`<p>
              <strong>${titleOf(item)}</strong>${item.date && ` · ${formatDate(item.date)}`} ·
              <a href="${pageOf(item)}">${talk}</a>
            </p>
            <p>${item.description}</p>`.text;
        }),
    });
  });

  if (usesHistory) {
    const back = () => box.close();
    history.pushState('lightbox', '');
    addEventListener('popstate', back);
    box.on('close', () => {
      removeEventListener('popstate', back);
      if (history.state === 'lightbox') history.back();
    });
  }
  box.init();
  box.element?.setAttribute('aria-label', 'Photos and videos');
  if (asSlideshow) toggle();
  return box;
}
