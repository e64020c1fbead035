import { videoFormats, type Format } from '../formats.ts';
import { orientationOf } from '../video/poster.ts';
import { pictureIn, type Probe, type Stream } from '../video/probe.ts';
import { frameRateOf } from './examine.ts';
import { rateOf } from './model.ts';

const codecs: Partial<Record<string, string>> = {
  dvvideo: 'DV',
  mpeg1video: 'MPEG-1',
  mpeg2video: 'MPEG-2',
  mpeg4: 'MPEG-4',
  h264: 'H.264',
};

const containers: Partial<Record<string, Pick<Format, 'name'>>> = {
  ...videoFormats,
  mov: { name: 'MP4 or MOV' },
  mpegts: { name: 'MPEG-TS' },
};

/** An MPEG file's streams are known by their ids, and any other's by their order. */
function trackOf(container: string, { id, index }: Stream): string[] {
  if (container === 'mpeg' || container === 'mpegts') return id === '0x1e0' ? [] : [`picture in stream ${id}`];
  return index === 0 ? [] : [`picture in track ${index + 1}`];
}

/** All that must be alike in files that are played as one, in words. */
export function formatOf(container: string, stream: Stream): string {
  const { codec_name: codec = 'unknown', width, height, pix_fmt: colours = 'yuv420p' } = stream;
  return [
    `${codecs[codec] ?? codec.toUpperCase()}${container === 'dv' ? '' : ` in ${containers[container]?.name ?? container}`}`,
    `${width} × ${height}`,
    `${Number(rateOf({ rate: frameRateOf(stream) }).toFixed(2))} frames a second`,
    ...(colours === 'yuv420p' || colours === 'yuv411p' ? [] : [colours]),
    ...(orientationOf(stream) === 1 ? [] : [`turned (${orientationOf(stream)})`]),
    ...trackOf(container, stream),
  ].join(', ');
}

export function formatOfProbe(probe: Probe): string | undefined {
  const { container, stream } = pictureIn(probe);
  return stream && formatOf(container, stream);
}
