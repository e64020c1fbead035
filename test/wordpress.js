// A WordPress export, made up for tests.
export const uploadsAddress = 'https://family.example/wp-content/uploads/';

/** As PHP's `serialize` writes it. */
export function serialise(value) {
  if (value === null) return 'N;';
  if (typeof value === 'boolean') return `b:${Number(value)};`;
  if (typeof value === 'number') return `${Number.isInteger(value) ? 'i' : 'd'}:${value};`;
  if (typeof value === 'string') return `s:${Buffer.byteLength(value)}:"${value}";`;
  const entries = Array.isArray(value) ? [...value.entries()] : Object.entries(value);
  return `a:${entries.length}:{${entries.flatMap(([key, inner]) => [serialise(key), serialise(inner)]).join('')}}`;
}

const tags = (values) =>
  Object.entries(values)
    .map(
      ([name, text]) => `<${name}><![CDATA[${String(text ?? '').replaceAll(']]>', ']]]]><![CDATA[>')}]]></${name}>\n`,
    )
    .join('');

const metaTags = (name, meta = []) =>
  meta
    .map(([key, value]) => `<wp:${name}>${tags({ 'wp:meta_key': key, 'wp:meta_value': value })}</wp:${name}>`)
    .join('');

export const wxrTerm = (taxonomy, slug, name, parent, meta) =>
  `<wp:term>${tags({ 'wp:term_taxonomy': taxonomy, 'wp:term_slug': slug, 'wp:term_parent': parent, 'wp:term_name': name })}${metaTags('termmeta', meta)}</wp:term>`;

export const wxrComment = ({ id, parent = 0, text, approved = 1, meta }) =>
  `<wp:comment>${tags({
    'wp:comment_id': id,
    'wp:comment_author': 'A reader',
    'wp:comment_date': '2021-07-03 09:00:00',
    'wp:comment_content': text,
    'wp:comment_approved': approved,
    'wp:comment_parent': parent,
  })}${metaTags('commentmeta', meta)}</wp:comment>`;

export function wxrItem({ id, type = 'post', status = 'publish', parent = 0, terms = [], comments = [], ...rest }) {
  const own = tags({
    title: rest.title,
    link: `https://family.example/?p=${id}`,
    'content:encoded': rest.content,
    'excerpt:encoded': rest.excerpt,
    'wp:post_id': id,
    'wp:post_date': '2021-07-02 10:00:00',
    'wp:status': status,
    'wp:post_parent': parent,
    'wp:post_type': type,
    'wp:post_password': rest.password,
    'wp:attachment_url': rest.url,
  });
  const filed = terms.map(
    ([domain, slug, name]) => `<category domain="${domain}" nicename="${slug}">${name}</category>`,
  );
  return `<item>\n${own}${filed.join('')}${metaTags('postmeta', rest.meta)}${comments.join('')}</item>`;
}

export const wxr = (records) => `<?xml version="1.0" encoding="UTF-8"?>
<rss version="2.0" xmlns:wp="http://wordpress.org/export/1.2/">
<channel>
<wp:base_blog_url>https://family.example</wp:base_blog_url>
${records.join('\n')}
</channel>
</rss>`;
