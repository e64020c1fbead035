// Google Takeout's names and records, by the rules that real exports follow.
import { extname } from 'node:path';

/** What Takeout calls these uploads and their sidecars, when they are in one folder in this order. */
export function takeoutNames(titles, suffix = '.supplemental-metadata') {
  const taken = new Set();
  const free = (stem, ending) => {
    for (let number = 0; ; number++) {
      const name = `${stem}${number ? `(${number})` : ''}${ending}`;
      if (taken.size < taken.add(name.toLowerCase()).size) return name;
    }
  };
  return titles.map((title) => {
    const ending = extname(title);
    return {
      title,
      media: free(title.slice(0, title.length - ending.length).slice(0, 47), ending || '.jpg'),
      sidecar: free(`${title}${suffix}`.slice(0, 46), '.json'),
    };
  });
}

const stamp = (instant) => ({ timestamp: String(Date.parse(instant) / 1000), formatted: '15.08.2019, 12:00:00 UTC' });
const place = ([latitude, longitude]) => ({ latitude, longitude, altitude: 0, latitudeSpan: 0, longitudeSpan: 0 });

export const takeoutRecord = (title, { taken = '2019-08-15T12:00:00Z', at = [0, 0], ...values } = {}) => ({
  title,
  description: '',
  imageViews: '3',
  creationTime: stamp('2020-01-05T09:00:00Z'),
  photoTakenTime: stamp(taken),
  geoData: place(at),
  geoDataExif: place([0, 0]),
  ...values,
});

/** A file in memory, as an adapter is given it. */
export function exportFile(path, content = '') {
  const bytes = Buffer.from(typeof content === 'string' ? content : JSON.stringify(content));
  const folders = path.split('/').slice(2);
  return { path, name: folders.pop(), folders, bytes: bytes.length, zipped: true, read: async () => bytes };
}
