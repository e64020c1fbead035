import { decodeFile } from '#shared/decode-text';
import { count } from '#shared/words';
import type { Adapter, ExportContents, ExportFile, ExportRecord } from '../adapter.ts';
import { recordBytes } from '../files.ts';
import { breather, emptyContents, looksLikeMedia } from '../reading.ts';
import { SiteRecords, fields, isDiscarded } from './records.ts';
import { Site } from './site.ts';
import { Uploads, attachedPath } from './uploads.ts';
import { readWxr } from './wxr.ts';

const faultsNamed = 20;

async function wxrAmong(files: ExportFile[]): Promise<ExportFile[]> {
  const isXml = ({ name }: ExportFile) => /\.(xml|wxr)$/i.test(name);
  // A file that was renamed is looked for too, but not among thousands.
  const odd = files.filter((file) => !isXml(file) && !looksLikeMedia(file.name) && !/\.json$/i.test(file.name));
  const found = [];
  for (const file of [...files.filter(isXml), ...odd.slice(0, 20)]) {
    if (/xmlns:wp\s*=\s*["']https?:\/\/wordpress\.org\/export\//.test(decodeFile(await file.head(16_384))))
      found.push(file);
  }
  return found;
}

/** By the site's address. Each post is remembered with the file that held it. */
async function readSites(exports: ExportFile[], contents: ExportContents, breathe: () => Promise<void>) {
  const sites = new Map<string, { site: Site; file: ExportFile }>();
  for (const file of exports) {
    const faults: string[] = [];
    let address = '';
    for await (const finding of readWxr(file.stream(), recordBytes)) {
      await breathe();
      if ('fault' in finding) faults.push(finding.fault);
      else if (finding.element.name === 'wp:base_blog_url') {
        address ||= finding.element.text.trim().replaceAll(/^https?:\/\/(www\.)?|\/$/g, '');
      } else {
        const known = sites.get(address) ?? { site: new Site(), file };
        sites.set(address, known);
        known.site.take(finding.element, finding.salvaged);
      }
    }
    const more = faults.length > faultsNamed ? [`So it goes with ${count(faults.length - faultsNamed, 'other')}.`] : [];
    if (faults.length === 0) contents.used.push(file);
    else
      contents.broken.push({
        file,
        reason: [...faults.slice(0, faultsNamed), ...more, 'The rest was read.'].join(' '),
      });
  }
  return sites;
}

const attachmentsOf = ({ posts }: Site) => [...posts.values()].filter(({ type }) => type === 'attachment');

async function read(files: ExportFile[], signal: AbortSignal): Promise<ExportContents> {
  const breathe = breather(signal);
  const notes: string[] = [];
  const contents = { ...emptyContents(), fields, notes };
  const exports = await wxrAmong(files);
  const sites = await readSites(exports, contents, breathe);
  const all = [...sites.values()].map(({ site }) => site);
  const uploads = new Uploads(
    files.filter((file) => !exports.includes(file)),
    all.flatMap(attachmentsOf),
  );
  const taken = new Map<ExportFile, ExportRecord | null>();
  const bring = (file: ExportFile, record: ExportRecord, unrecorded = false) => {
    if (taken.has(file)) return;
    taken.set(file, record);
    contents.media.push({ file, record, unrecorded });
  };
  let [wordsOnly, lesser] = [0, 0];

  for (const [address, { site, file: source }] of sites) {
    const records = new SiteRecords(site, address, uploads);
    for (const post of site.posts.values()) {
      if (post.type === 'attachment' || isDiscarded(post)) continue;
      await breathe();
      const album = records.albumOf(post, notes);
      if (album) contents.albums.push(album);
      else wordsOnly++;
    }
    for (const post of attachmentsOf(site)) {
      await breathe();
      const [match, record, path] = [uploads.match(post), records.recordOf(post), attachedPath(post)];
      const twin = match && taken.get(match.file);
      const unwanted = isDiscarded(post)
        ? 'It is in WordPress’s trash.'
        : looksLikeMedia(path)
          ? null
          : 'It is not a photo or video.';
      if (match && !unwanted && !twin) {
        bring(match.file, record);
        lesser += Number(match.lesser);
        if (!match.before) continue;
        // It may have been cropped for a reason, so the whole picture is nobody's to see.
        const { key, title, date, terms } = record;
        // Names by which the two make a stack, whatever their files are called.
        record.kin = { folder: key, name: 'picture-edited.jpg' };
        const kin = { folder: key, name: 'picture.jpg' };
        bring(match.before, { key: `${key} unedited`, title, date, terms, kin }, true);
        continue;
      }
      for (const file of match && unwanted ? [match.file, match.before] : []) {
        if (!file || !unwanted || taken.has(file)) continue;
        taken.set(file, null);
        contents.leftOut.push({ file, reason: unwanted });
      }
      if (twin && !unwanted && record.audience !== 'public') twin.audience = 'private';
      const why = unwanted ?? (twin ? 'Another record has the same file.' : 'It is not among the uploads.');
      contents.missing.push({ file: source, record, reason: `${path}: ${why}` });
    }
    for (const [file, key] of records.strays) bring(file, { key }, true);
  }
  for (const file of uploads.copies(new Set(taken.keys()))) {
    contents.leftOut.push({ file, reason: 'It is a copy that WordPress made of another picture.' });
  }

  const isPublic = contents.media.some(({ record }) => record.audience === 'public');
  const said = [
    contents.media.length === 0 &&
      contents.missing.length > 0 &&
      'A WordPress export holds no pictures. Import it together with the site’s wp-content/uploads folder.',
    isPublic && 'Published posts and their pictures are public. The export does not say if the whole site was private.',
    lesser > 0 && `For ${count(lesser, 'picture')} only a smaller copy is among the uploads, and that was taken.`,
    wordsOnly > 0 &&
      `${count(wordsOnly, 'post or page uses', 'posts and pages use')} no photo or video, and made no album.`,
  ];
  notes.push(...said.filter((note) => note !== false));
  return {
    ...contents,
    taxonomies: all.flatMap((site) => site.taxonomies()),
    terms: all.flatMap((site) => site.terms()),
  };
}

export const wordpress: Adapter = {
  kind: 'wordpress',
  recognise: async (files) => (await wxrAmong(files)).length > 0,
  read,
  // WordPress knows no more of a date than the file told it, and cannot tell a scan's from the photo's.
  refine: (record, { said }) =>
    (said.taken && said.taken.source !== 'name') || said.offered ? { ...record, date: undefined } : record,
};
