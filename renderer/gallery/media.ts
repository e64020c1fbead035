import type { SiteFiles, SiteItem } from '#shared/site/model';
import { saveName } from '#shared/site/book';
import { say } from './trouble.ts';

export interface Playing {
  seek(seconds: number): void;
  stop(): void;
}

/** How a page gets at the items' files: as they lie, by decrypting them, or from the library itself. */
export interface Media {
  /** The address of a picture that is at least `width` pixels wide, if there is one. */
  picture(item: SiteItem, width: number): Promise<string>;
  /** Puts a player in `holder`. */
  play(item: SiteItem, holder: HTMLElement, atOnce: boolean): Playing;
  /** The size of the original, where that is given. */
  original?(item: SiteItem): number | undefined;
  save?(item: SiteItem, original: boolean): Promise<void>;
}

/** The smallest that is wide enough, or else the largest. */
export function pictureFor(pictures: { width: number }[], width: number): number {
  const index = pictures.findIndex((picture) => picture.width >= width * 0.85);
  return index < 0 ? pictures.length - 1 : index;
}

export function download(address: string, name: string): void {
  const link = Object.assign(document.createElement('a'), { href: address, download: name });
  // From a disk, some browsers show the file instead, and that must not take the page's place.
  if (location.protocol === 'file:') {
    link.target = '_blank';
    say('If it opens in a new tab, right-click it there and choose Save.');
  }
  link.click();
}

/** `attach` gives it its source, and returns how to take that away. */
export function mountVideo(
  holder: HTMLElement,
  poster: Promise<string>,
  atOnce: boolean,
  attach: (video: HTMLVideoElement) => () => void,
): Playing {
  const video = Object.assign(document.createElement('video'), { controls: true, playsInline: true });
  poster.then((address) => (video.poster = address)).catch(() => {});
  holder.replaceChildren(video);
  const detach = attach(video);
  // A browser may want a press of its own button first.
  const play = () => void video.play().catch(() => {});
  if (atOnce) play();
  return {
    seek(seconds) {
      video.currentTime = seconds;
      play();
    },
    stop() {
      detach();
      video.removeAttribute('src');
      video.load();
      video.remove();
    },
  };
}

/** `root` leads from the page to the site's own folder. */
export function clearMedia(files: SiteFiles, root: string): Required<Media> {
  const pictures = ({ id }: SiteItem) => files[id]?.pictures ?? [];
  const picture = async (item: SiteItem, width: number) =>
    root + (pictures(item)[pictureFor(pictures(item), width)]?.path ?? '');
  return {
    picture,
    play: (item, holder, atOnce) =>
      mountVideo(holder, picture(item, 1280), atOnce, (video) => {
        video.src = root + (files[item.id]?.video?.path ?? '');
        return () => {};
      }),
    original: ({ id }) => files[id]?.original?.bytes,
    async save(item, original) {
      const { path = '' } = files[item.id]?.[original ? 'original' : 'video'] ?? pictures(item).at(-1) ?? {};
      download(root + path, saveName(item, path));
    },
  };
}
