import { Book, type Reach } from '#shared/site/book';
import { html } from '#shared/site/html';
import type { Site } from '#shared/site/model';
import { renderPage } from '#shared/site/pages';
import { formatBytes } from '#shared/words';
import { enhance, onClick } from './enhance.ts';
import type { Media } from './media.ts';
import { tell } from './trouble.ts';
import './gallery.css';

interface Options {
  media: Media;
  /** A page's address, by its name. */
  page: (name: string) => string;
  usesHistory: boolean;
}

/** Draws a site's pages with a script, where they cannot lie ready. `show` gives the page's title. */
export function showSite(root: HTMLElement, site: Site, { media, page, usesHistory }: Options) {
  const book = new Book(site);
  const itemAt = ({ dataset }: HTMLElement) => book.items.get(Number(dataset.of));
  const reach: Reach = {
    page,
    picture: ({ id }, width, alt) => html`<img data-of="${id}" data-width="${width}" alt="${alt}" />`,
    video: ({ id }) => html`<div class="g-player" data-of="${id}"></div>`,
    saves(item) {
      const bytes = media.original?.(item);
      const button = (what: string, words: string) =>
        html`<button type="button" class="g-button" data-of="${item.id}" data-save="${what}">${words}</button> `;
      return (
        media.save && [
          button('copy', `Save this ${item.kind}`),
          bytes !== undefined && button('original', `Save the original (${formatBytes(bytes)})`),
        ]
      );
    },
  };

  const nearby = new IntersectionObserver(
    (entries) => {
      for (const { target, isIntersecting } of entries) {
        const item = isIntersecting && target instanceof HTMLImageElement && itemAt(target);
        if (!item) continue;
        nearby.unobserve(target);
        const width = Number(target.dataset.width);
        const wanted = width > 800 ? Math.min(width, innerWidth) * devicePixelRatio : width;
        media.picture(item, wanted).then((address) => (target.src = address), tell);
      }
    },
    { rootMargin: '600px', root: root === document.body ? document : root },
  );
  function watch() {
    nearby.disconnect();
    for (const image of root.querySelectorAll('img[data-of]:not([src])')) nearby.observe(image);
  }

  let shown = new AbortController();
  function show(name: string): string {
    shown.abort();
    shown = new AbortController();
    const { signal } = shown;
    const { title, body } = renderPage({ book, reach }, name);
    root.innerHTML = body.text;
    enhance({ book, reach }, { media, root, usesHistory, pageOf: ({ id }) => page(`item-${id}`) }, signal, watch);
    watch();

    const holder = root.querySelector<HTMLElement>('.g-player');
    const video = holder && itemAt(holder);
    const player = video && media.play(video, holder, false);
    signal.addEventListener('abort', () => player?.stop());
    onClick(root, '[data-moment]', signal, ({ dataset }) => {
      player?.seek(Number(dataset.moment));
      holder?.scrollIntoView({ block: 'nearest' });
    });
    onClick(root, '[data-save]', signal, (button) => {
      const [item, words] = [itemAt(button), button.textContent];
      if (!item || button.ariaBusy) return;
      Object.assign(button, { textContent: 'Fetching…', ariaBusy: 'true' });
      void media
        .save?.(item, button.dataset.save === 'original')
        .catch(tell)
        .finally(() => Object.assign(button, { textContent: words, ariaBusy: null }));
    });
    return title;
  }
  return {
    show,
    close() {
      shown.abort();
      nearby.disconnect();
    },
  };
}
