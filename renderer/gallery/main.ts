// The one script of an exported or published site.
import { Book } from '#shared/site/book';
import type { Site, SiteFiles } from '#shared/site/model';
import { staticReach } from '#shared/site/static';
import { enhance, onClick } from './enhance.ts';
import { openAsGuest } from './guest.ts';
import { clearMedia } from './media.ts';
import './gallery.css';

const { root = '', page } = document.documentElement.dataset;
const data = Reflect.get(window, 'homereelSite') as { site: Site; files: SiteFiles } | undefined;
const { signal } = new AbortController();
document.documentElement.classList.add('g-live');

if (page === 'guest') void openAsGuest();
else if (data) {
  const reach = staticReach(data.files, root);
  const showing = { media: clearMedia(data.files, root), root: document.body, usesHistory: true };
  enhance({ book: new Book(data.site), reach }, { ...showing, pageOf: ({ id }) => reach.page(`item-${id}`) }, signal);
} else {
  onClick(document.body, '[data-moment]', signal, ({ dataset }) => {
    const video = document.querySelector('video');
    if (!video) return;
    video.currentTime = Number(dataset.moment);
    video.scrollIntoView({ block: 'nearest' });
    video.play().catch(() => {});
  });
}
