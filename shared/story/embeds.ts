/** A story names an item by its id, so that no move or new title breaks it. */
export const embedAddress = (item: number) => `homereel://item/${item}`;

export const embeddedItem = (address: string): number | null =>
  Number(/^homereel:\/\/item\/(\d{1,15})$/i.exec(address)?.[1]) || null;

/** The same for a link that has been through a browser or a mail program. */
export const linkedItem = (link: string) => embeddedItem(link.trim().replace(/^<|\/?>?$/g, ''));

export const escapeMarkdown = (words: string) =>
  words.replaceAll(/\s+/g, ' ').replaceAll(/[\\[\]*_`<&~]|:(?=\/\/)/g, '\\$&');

export const embedText = (item: number, caption = '') => `![${escapeMarkdown(caption)}](${embedAddress(item)})`;

/** Every item whose address stands anywhere in the text, shown or not. */
export const mentionedItems = (story: string): number[] =>
  [...story.matchAll(/homereel:\/\/item\/(\d{1,15})/gi)].map(([, id]) => Number(id));
