import { formatDate } from '../dates/index.ts';
import { clamp } from '../numbers.ts';
import { count, formatDuration } from '../words.ts';
import { type Book, type Reach, titleOf } from './book.ts';
import { type Content, Html, html } from './html.ts';
import {
  type SiteAlbum,
  type SiteComment,
  type SiteField,
  type SiteItem,
  type StoryPart,
  embeddedIn,
} from './model.ts';

export interface View {
  book: Book;
  reach: Reach;
}

/** A panorama or a strip of film is cropped, or it would take a row to itself. */
const shapeOf = ({ width, height }: SiteItem) => clamp(width / height || 1, 0.45, 3.2).toFixed(3);

const rowHeight = 230;

/** With no script it leads to the item's own page. */
function tile({ reach }: View, item: SiteItem, width = rowHeight * Number(shapeOf(item))) {
  const length = item.kind === 'video' && html`<span class="g-length">${formatDuration(item.duration ?? 0)}</span>`;
  return html`<a
    class="g-tile"
    href="${reach.page(`item-${item.id}`)}"
    data-item="${item.id}"
    style="--shape:${shapeOf(item)}"
    >${reach.picture(item, width, titleOf(item))}${length}</a
  >`;
}

export const grid = (view: View, items: SiteItem[]) =>
  items.length > 0 && html`<div class="g-grid">${items.map((item) => tile(view, item))}</div>`;

/** "12 photos and 1 video". */
export function contents(items: SiteItem[]): string {
  const counts = (['photo', 'video'] as const).map(
    (kind) => [kind, items.filter((item) => item.kind === kind).length] as const,
  );
  return counts.flatMap(([kind, n]) => (n > 0 ? count(n, kind) : [])).join(' and ');
}

export const byline = (...parts: (string | null | false)[]) =>
  parts.some(Boolean) && html`<p class="g-byline">${parts.filter(Boolean).join(' · ')}</p>`;

export const allIn = ({ book }: View, album: SiteAlbum) =>
  book.itemsOf([...new Set([...album.items, ...embeddedIn(album.story)])]);

export function albumCards(view: View, albums: SiteAlbum[]) {
  const card = (album: SiteAlbum) => {
    const items = allIn(view, album);
    const cover = view.book.items.get(album.cover ?? 0) ?? items[0];
    return html`<a class="g-card" href="${view.reach.page(`album-${album.id}`)}">
      <span class="g-cover">${cover && view.reach.picture(cover, 440, '')}</span>
      <h2>${album.title}</h2>
      ${byline(album.date && formatDate(album.date), contents(items))}
    </a>`;
  };
  return albums.length > 0 && html`<div class="g-cards">${albums.map(card)}</div>`;
}

export function story(view: View, parts: StoryPart[]) {
  const figure = (alone: boolean) => (embed: { item: number; caption: string }) => {
    const item = view.book.items.get(embed.item);
    if (!item) return null;
    const caption = embed.caption && html`<figcaption>${embed.caption}</figcaption>`;
    return html`<figure style="--shape:${shapeOf(item)}">${tile(view, item, alone ? 900 : 500)}${caption}</figure>`;
  };
  const part = (each: StoryPart) =>
    'html' in each
      ? new Html(each.html)
      : html`<div class="g-embeds">${each.embeds.map(figure(each.embeds.length === 1))}</div>`;
  return parts.length > 0 && html`<article class="g-story">${parts.map(part)}</article>`;
}

const listed = (values: Content[]) => values.map((value, at) => [at > 0 && ', ', value]);

/** `more` are further rows, each a label and its values. */
export function facts(
  { reach, book }: View,
  fields: SiteField[],
  termIds: number[] = [],
  more: [string, Content[]][] = [],
) {
  const link = (href: string, words: string) => html`<a href="${href}" rel="noreferrer">${words}</a>`;
  const terms = book.site.taxonomies.map(({ name, key }): [string, Content[]] => [
    name,
    termIds.flatMap((id) => {
      const term = book.terms.get(id);
      return term?.taxonomy.key === key ? link(reach.page(`term-${id}`), term.name) : [];
    }),
  ]);
  const own = fields.map(({ label, values }): [string, Content[]] => [
    label,
    values.map(({ text, url, item }) => (url ? link(url, text) : item ? link(reach.page(`item-${item}`), text) : text)),
  ]);
  const rows = [...terms, ...own, ...more].filter(([, values]) => values.length > 0);
  return (
    rows.length > 0 &&
    html`<dl class="g-facts">
      ${rows.map(
        ([label, values]) =>
          html`<div>
            <dt>${label}</dt>
            <dd>${listed(values)}</dd>
          </div>`,
      )}
    </dl>`
  );
}

export function comments(view: View, all: SiteComment[]) {
  const thread = (some: SiteComment[]): Content =>
    some.length > 0 &&
    html`<ol>
      ${some.map(({ author, date, text, at, fields, replies }) => {
        const moment =
          at !== null &&
          html`<button type="button" class="g-moment" data-moment="${at}">${formatDuration(at)}</button> `;
        return html`<li>
          <p class="g-byline"><strong>${author}</strong> · ${formatDate(date)}</p>
          <p class="g-words">${moment}${text}</p>
          ${facts(view, fields)}${thread(replies)}
        </li>`;
      })}
    </ol>`;
  return (
    all.length > 0 &&
    html`<section class="g-comments">
      <h2>Comments</h2>
      ${thread(all)}
    </section>`
  );
}
