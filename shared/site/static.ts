import { formatBytes } from '../words.ts';
import { Book, type Reach, saveName } from './book.ts';
import { type Content, html } from './html.ts';
import type { Site, SiteFiles, SiteItem } from './model.ts';
import { pageNames, renderPage } from './pages.ts';

/** Nothing is loaded from anywhere else, and no script runs but the gallery's own. `file:` is no origin of its own. */
const policy = [
  "default-src 'none'",
  "script-src 'self' file:",
  "style-src 'self' file: 'unsafe-inline'",
  "img-src 'self' file: blob: data:",
  "media-src 'self' file: blob:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

const documentOf = (root: string, page: string, title: string, scripts: string[], body: Content) =>
  html`<!doctype html>
    <html lang="en" class="g-site" data-root="${root}" data-page="${page}">
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content="${policy}" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta name="referrer" content="no-referrer" />
        <meta name="robots" content="noindex" />
        <title>${title}</title>
        <link rel="icon" href="data:," />
        <link rel="stylesheet" href="${root}assets/gallery.css" />
        ${scripts.map((name) => html`<script defer src="${root}assets/${name}.js"></script>`)}
      </head>
      <body>
        ${body}
      </body>
    </html>`.text;

const pagePath = (name: string) => (name === 'index' ? 'index.html' : `pages/${name}.html`);

/** `root` leads from the page to the site's own folder. */
export function staticReach(files: SiteFiles, root: string): Reach {
  const pictures = ({ id }: SiteItem) => files[id]?.pictures ?? [];
  return {
    page: (name) => root + pagePath(name),
    picture(item, width, alt) {
      const all = pictures(item);
      const plain = all.find((picture) => picture.width >= width) ?? all.at(-1);
      const set = all.map((picture) => `${root}${picture.path} ${picture.width}w`).join(', ');
      const sizes = `min(100vw, ${Math.round(width)}px)`;
      // A row of the grid is small on any screen, and thousands of them must load quickly.
      const choice = width > 800 && html` srcset="${set}" sizes="${sizes}"`;
      return html`<img src="${root}${plain?.path}" ${choice} alt="${alt}" loading="lazy" decoding="async" />`;
    },
    video: (item) =>
      html`<video
        controls
        playsinline
        preload="metadata"
        src="${root}${files[item.id]?.video?.path}"
        poster="${root}${pictures(item).at(-1)?.path}"
      ></video>`,
    saves(item) {
      const { video, original } = files[item.id] ?? {};
      const link = (path: string | undefined, words: string) =>
        path && html`<a class="g-button" href="${root}${path}" download="${saveName(item, path)}">${words}</a> `;
      return [
        link((video ?? pictures(item).at(-1))?.path, `Save this ${item.kind}`),
        original && link(original.path, `Save the original (${formatBytes(original.bytes)})`),
      ];
    },
  };
}

/** Every page, and the site as a script, since a page on a disk cannot fetch its neighbours. The home page is last. */
export function* staticFiles(site: Site, files: SiteFiles): Generator<[path: string, text: string]> {
  const book = new Book(site);
  const own = Object.fromEntries(site.items.map(({ id }) => [id, files[id]]));
  // Only ASCII, and no markup, so that it reads the same whatever a host says that it is.
  const data = JSON.stringify({ site, files: own }).replaceAll(
    /[^ -~]|[<>&]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  yield ['assets/site.js', `window.homereelSite = ${data};\n`];
  for (const name of pageNames(book)) {
    const root = name === 'index' ? '' : '../';
    const { title, body } = renderPage({ book, reach: staticReach(files, root) }, name);
    // An item's page has all that it needs in itself.
    yield [
      pagePath(name),
      documentOf(root, name, title, name.startsWith('item-') ? ['gallery'] : ['site', 'gallery'], body),
    ];
  }
}

/** The one page that every guest opens. It says nothing of anyone. */
export const guestShell = () =>
  documentOf(
    '',
    'guest',
    'Shared with you',
    ['gallery'],
    html`<noscript>
      <div class="g-main g-head">
        <h1>This page needs JavaScript</h1>
        <p>Its pictures are encrypted, and your browser unlocks them.</p>
      </div>
    </noscript>`,
  );
