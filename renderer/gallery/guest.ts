import { html } from '#shared/site/html';
import { type GuestIndex, indexLocker, isKey } from '#shared/site/vault';
import { fetchSealed, sealedMedia } from './sealed.ts';
import { showSite } from './show-site.ts';

function explain(title: string, words: string) {
  document.body.innerHTML = html`<div class="g-main g-head" role="alert">
    <h1>${title}</h1>
    <p>${words}</p>
  </div>`.text;
}

/** After the `#` come the key, which a browser never sends, and the page. A mail program may add a full stop. */
function address() {
  const [key = '', page] = location.hash
    .slice(1)
    .replace(/[.,;!)>]+$/, '')
    .split('/');
  return { key, page: page || 'index' };
}

export async function openAsGuest(): Promise<void> {
  const { key } = address();
  addEventListener('hashchange', () => address().key !== key && location.reload());
  if (location.protocol === 'file:') {
    return explain(
      'This page must be on a web host',
      'A browser will not unlock it from a disk. Ask for a link, or for a copy that is made for a memory stick.',
    );
  }
  if (!isSecureContext) {
    return explain(
      'This page needs a secure address',
      'Its address starts with http, and a browser unlocks pictures only under https. Try the same link with https at its start.',
    );
  }
  if (!isKey(key)) {
    return explain(
      'This link is missing its key',
      'The end of the link, after the # sign, unlocks the pictures. Open the whole link that you were sent, or ask for it again.',
    );
  }
  try {
    explain('Unlocking…', '');
    const bytes = await fetchSealed(await indexLocker(key), { cache: 'no-cache' });
    if (!bytes)
      return explain(
        'This link does not open anything',
        'It may have been mistyped, or replaced by a new one. Ask whoever sent it for your link.',
      );
    const index = JSON.parse(new TextDecoder().decode(bytes)) as GuestIndex;
    const page = (name: string) => `#${key}${name === 'index' ? '' : `/${name}`}`;
    const site = showSite(document.body, index.site, { media: sealedMedia(index), page, usesHistory: true });
    const places = new Map<string, number>();
    let shown = address().page;
    document.title = site.show(shown);
    addEventListener('scroll', () => shown === address().page && places.set(shown, scrollY), { passive: true });
    addEventListener('hashchange', () => {
      shown = address().page;
      document.title = site.show(shown);
      scrollTo(0, places.get(shown) ?? 0);
    });
  } catch (error) {
    explain('The pictures could not be opened', error instanceof Error ? error.message : '');
  }
}
