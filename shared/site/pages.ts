import { cloudSizes } from '../cloud.ts';
import { dateYear, formatDate } from '../dates/index.ts';
import { type Book, titleOf } from './book.ts';
import { type Content, type Html, html } from './html.ts';
import type { MenuEntry } from './menu.ts';
import { type SiteAlbum, type SiteItem, type SiteTaxonomy, embeddedIn } from './model.ts';
import { type View, albumCards, allIn, byline, comments, contents, facts, grid, story } from './pieces.ts';

interface Page {
  title: string;
  main: Content;
}

const head = (title: string, ...below: Content[]) =>
  html`<div class="g-head">
    <h1>${title}</h1>
    ${below}
  </div>`;

const words = (text: string | null) => text && html`<p class="g-words">${text}</p>`;
const slideshow = (items: SiteItem[]) =>
  items.length > 1 && html`<button type="button" class="g-button g-scripted" data-slideshow>Slideshow</button>`;

function byYear(view: View, items: SiteItem[]) {
  const years = new Map<string, SiteItem[]>();
  for (const item of items) {
    const year = item.date ? dateYear(item.date) : 'Undated';
    if (!years.has(year)) years.set(year, []);
    years.get(year)?.push(item);
  }
  if (items.length <= 24) return grid(view, items);
  return [...years].map(
    ([year, own]) =>
      html`<section class="g-year">
        <h2>${year}</h2>
        ${grid(view, own)}
      </section>`,
  );
}

function home(view: View): Page {
  const { title, albums, items } = view.book.site;
  const inAlbums = new Set(albums.flatMap((album) => allIn(view, album)));
  const loose = items.filter((item) => !inAlbums.has(item));
  const nothing =
    albums.length + items.length === 0 &&
    words('Nothing is shared here. If you were sent a link of your own, open that.');
  const more = albums.length > 0 && loose.length > 0 && html`<h2 class="g-more">More photos and videos</h2>`;
  return {
    title,
    main: [head(title, byline(contents(items)), nothing), albumCards(view, albums), more, byYear(view, loose)],
  };
}

function albumPage(view: View, album: SiteAlbum): Page {
  const items = allIn(view, album);
  const told = new Set(embeddedIn(album.story));
  const rest = view.book.itemsOf(album.items);
  return {
    title: album.title,
    main: [
      head(
        album.title,
        byline(album.date && formatDate(album.date), contents(items)),
        facts(view, album.fields, album.terms),
        slideshow(items),
      ),
      story(view, album.story),
      rest.some(({ id }) => !told.has(id)) && grid(view, rest),
      comments(view, album.comments),
    ],
  };
}

function itemPage(view: View, item: SiteItem): Page {
  const { reach, book } = view;
  const title = titleOf(item);
  const albums = (book.albumsOf.get(item.id) ?? []).map(
    (album) => html`<a href="${reach.page(`album-${album.id}`)}">${album.title}</a>`,
  );
  const place = item.position ? [`${item.position.lat.toFixed(5)}, ${item.position.lon.toFixed(5)}`] : [];
  return {
    title,
    main: [
      html`<div class="g-stage" style="--shape:${(item.width / item.height || 1).toFixed(3)}">
        ${item.kind === 'video' ? reach.video(item) : reach.picture(item, 1280, title)}
      </div>`,
      head(
        title,
        byline(item.date && formatDate(item.date)),
        words(item.description),
        facts(view, item.fields, item.terms, [
          ['Albums', albums],
          ['Position', place],
        ]),
        html`<p class="g-saves">${reach.saves(item)}</p>`,
      ),
      comments(view, item.comments),
    ],
  };
}

function cloud({ book, reach }: View, ids: number[]) {
  const terms = ids
    .flatMap((id) => book.terms.get(id) ?? [])
    .map(({ id, name, items, albums }) => ({ id, name, count: items.length + albums.length }));
  const word = ({ id, name, size }: { id: number; name: string; size: number }) =>
    html`<li style="font-size:${size}em"><a href="${reach.page(`term-${id}`)}">${name}</a></li>`;
  return (
    ids.length > 0 &&
    html`<ul class="g-cloud">
      ${cloudSizes(terms, Infinity).map(word)}
    </ul>`
  );
}

const taxonomyPage = (view: View, { name, terms }: SiteTaxonomy): Page => ({
  title: name,
  main: [
    head(name),
    cloud(
      view,
      terms.map(({ id }) => id),
    ),
  ],
});

function termPage(view: View, id: number): Page | undefined {
  const { book, reach } = view;
  const term = book.terms.get(id);
  if (!term) return undefined;
  const { taxonomy } = term;
  const above = book
    .withParents([id])
    .slice(0, -1)
    .map((each) => html` / <a href="${reach.page(`term-${each.id}`)}">${each.name}</a>`);
  const children = taxonomy.terms.filter(({ parent }) => parent === id).map((child) => child.id);
  return {
    title: term.name,
    main: [
      head(
        term.name,
        html`<p class="g-byline"><a href="${reach.page(`terms-${taxonomy.key}`)}">${taxonomy.name}</a>${above}</p>`,
        words(term.description),
        facts(view, term.fields),
        slideshow(term.items),
      ),
      cloud(view, children),
      albumCards(view, term.albums),
      byYear(view, term.items),
    ],
  };
}

const searchPage: Page = {
  title: 'Search',
  main: [
    head(
      'Search',
      html`<input
          type="search"
          class="g-search g-scripted"
          aria-label="Search"
          placeholder="A name, a place or a year"
          autocomplete="off"
        />
        <noscript><p>Searching needs JavaScript. Everything else here works without it.</p></noscript>
        <p class="g-byline" role="status" data-found></p>`,
    ),
    html`<div data-results></div>`,
  ],
};

function pageNamed(view: View, name: string): Page | undefined {
  const { site, items } = view.book;
  const [, kind, which = ''] = /^([a-z]+)(?:-(.+))?$/.exec(name) ?? [];
  if (name === 'index') return home(view);
  if (name === 'search') return searchPage;
  if (name === 'all')
    return {
      title: 'Everything',
      main: [head('Everything', byline(contents(site.items)), slideshow(site.items)), byYear(view, site.items)],
    };
  if (kind === 'term') return termPage(view, Number(which));
  const item = kind === 'item' && items.get(Number(which));
  const album = kind === 'album' && site.albums.find(({ id }) => id === Number(which));
  const taxonomy = kind === 'terms' && site.taxonomies.find(({ key }) => key === which);
  return item
    ? itemPage(view, item)
    : album
      ? albumPage(view, album)
      : taxonomy
        ? taxonomyPage(view, taxonomy)
        : undefined;
}

/** Each is named by an id, so its address outlasts a new title or folder. */
export const pageNames = ({ site, terms }: Book): string[] => [
  ...site.items.map(({ id }) => `item-${id}`),
  ...site.albums.map(({ id }) => `album-${id}`),
  ...[...terms.keys()].map((id) => `term-${id}`),
  ...site.taxonomies.map(({ key }) => `terms-${key}`),
  'all',
  'search',
  'index',
];

function pageOf(entry: Exclude<MenuEntry, { to: 'link' }>): string {
  if ('id' in entry) return `${entry.to}-${entry.id}`;
  return entry.to === 'taxonomy' ? `terms-${entry.key}` : { albums: 'index', items: 'all', search: 'search' }[entry.to];
}

export function renderPage(view: View, name: string): { title: string; body: Html } {
  const { reach, book } = view;
  const gone = { title: 'Not here', main: head('This is not here any more', words('It may no longer be shared.')) };
  const { title, main } = pageNamed(view, name) ?? gone;
  const entries = book.site.menu.map((entry) =>
    entry.to === 'link'
      ? html`<a href="${entry.url}" rel="noreferrer">${entry.label}</a>`
      : html`<a href="${reach.page(pageOf(entry))}" aria-current="${String(pageOf(entry) === name)}"
          >${entry.label}</a
        >`,
  );
  return {
    title: name === 'index' ? title : `${title} · ${book.site.title}`,
    body: html`<div class="g-bar" role="banner">
        <a class="g-home" href="${reach.page('index')}">${book.site.title}</a>
        <nav aria-label="Menu">${entries}</nav>
      </div>
      <div class="g-main" role="main">${main}</div>`,
  };
}
