/** Markup that is known to be safe. Everything else that goes into `html` is text. */
export class Html {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

export type Content = Html | string | number | false | null | undefined | Content[];

function written(content: Content): string {
  if (content instanceof Html) return content.text;
  if (Array.isArray(content)) return content.map(written).join('');
  if (content === false || content === null || content === undefined) return '';
  return String(content).replaceAll(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
}

/** Attributes must be in quotes. The source's own indentation is left out. */
export const html = (strings: TemplateStringsArray, ...parts: Content[]) =>
  new Html(strings.map((string, at) => string.replaceAll(/\s*\n\s*/g, ' ') + written(parts[at])).join(''));
