import { labelFromWords } from './blocks.ts';
import { isRecord, type Tags } from './tags.ts';
import { cleanText } from './text.ts';

/** ffprobe's names where exiftool has others, with the maker's prefix and the language taken off. */
const renamed = new Map([
  ['creation_time', 'CreateDate'],
  ['creationdate', 'CreationDate'],
  ['date', 'ContentCreateDate'],
  ['location', 'GPSCoordinates'],
  ['location.iso6709', 'GPSCoordinates'],
  ['com.android.version', 'AndroidVersion'],
  ['com.android.manufacturer', 'AndroidMake'],
  ['com.android.model', 'AndroidModel'],
  ['com.samsung.android.utc_offset', 'AndroidTimeZone'],
]);

/** exiftool has these in words. */
const brands = /^(?:major_brand|minor_version|compatible_brands)$/;

const formatFields = { format_name: 'ContainerFormat', duration: 'Duration', bit_rate: 'Bitrate' };
const streamFields = {
  video: {
    codec_name: 'VideoCodecName',
    width: 'ImageWidth',
    height: 'ImageHeight',
    avg_frame_rate: 'VideoFrameRate',
    sample_aspect_ratio: 'PixelAspectRatio',
    field_order: 'FieldOrder',
    pix_fmt: 'PixelFormat',
  },
  audio: { codec_name: 'AudioCodecName', sample_rate: 'AudioSampleRate', channels: 'AudioChannels' },
};

const record = (value: unknown): Record<string, unknown> => (isRecord(value) ? value : {});

/** What `ffprobe -show_format -show_streams` found, in the group `Container`. */
export function readProbe(probe: unknown): Tags {
  const tags: Tags = new Map();
  const add = (name: string, value: unknown) => {
    const written = typeof value === 'string' || typeof value === 'number' ? cleanText(String(value)) : '';
    // Text that is not UTF-8 has lost its letters; exiftool knows the older charsets.
    const isUsable = !/^(?:|0\/0|0:1|unknown|N\/A)$|\ufffd/.test(written);
    if (isUsable && !tags.has(`Container:${name}`)) tags.set(`Container:${name}`, written);
  };
  const { format, streams } = record(probe);
  for (const [key, value] of Object.entries(record(record(format).tags))) {
    const bare = key.toLowerCase().replace(/^com\.apple\.quicktime\.|-(?:eng|und)$/g, '');
    if (!brands.test(bare)) add(renamed.get(bare) ?? labelFromWords(bare), value);
  }
  for (const [field, name] of Object.entries(formatFields)) add(name, record(format)[field]);
  for (const [kind, fields] of Object.entries(streamFields)) {
    const stream = (Array.isArray(streams) ? streams : [])
      .map(record)
      .find((each) => each.codec_type === kind && !record(each.disposition).attached_pic);
    for (const [field, name] of Object.entries(fields)) add(name, stream?.[field]);
    if (kind === 'video') add('CompressorName', record(stream?.tags).encoder);
  }
  return tags;
}
