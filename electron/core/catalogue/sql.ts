type Value = string | number | null;

export class Sql {
  readonly text: string;
  readonly values: Value[];

  constructor(text: string, values: Value[] = []) {
    this.text = text;
    this.values = values;
  }
}

/** Values are always bound, never spliced, so users' text cannot become SQL. Fragments nest. */
export function sql(strings: TemplateStringsArray, ...parts: (Value | boolean | Sql)[]): Sql {
  let text = strings[0] ?? '';
  const values: Value[] = [];
  parts.forEach((part, index) => {
    if (part instanceof Sql) {
      text += part.text;
      values.push(...part.values);
    } else {
      text += '?';
      values.push(typeof part === 'boolean' ? Number(part) : part);
    }
    text += strings[index + 1];
  });
  return new Sql(text, values);
}

/** For names that stand in our own source. */
export const raw = (text: string) => new Sql(text);

export const joined = (parts: Sql[], separator: string) =>
  new Sql(
    parts.map((part) => part.text).join(separator),
    parts.flatMap((part) => part.values),
  );

/** A list of any length as one bound value, for `IN`. */
export const among = (values: readonly (string | number)[]) =>
  sql`(SELECT value FROM json_each(${JSON.stringify(values)}))`;
