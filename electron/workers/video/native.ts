import { isHdr } from './hdr.ts';
import type { Video } from './probe.ts';

const isoSound = /^(aac|mp3|opus|flac|pcm_(u8|s16le|s16be|s24le|s24be|s32le|f32le|mulaw|alaw))$/;

/** What Chromium plays everywhere. HEVC needs a hardware decoder, and without one gives sound and no error. */
const playable: Record<string, { picture: RegExp; sound: RegExp }> = {
  mov: { picture: /^(h264|vp9|av1)$/, sound: isoSound },
  matroska: { picture: /^(h264|vp8|vp9|av1)$/, sound: /^(aac|mp3|opus|vorbis|flac|pcm_(u8|s16le|s24le|s32le|f32le))$/ },
};

export function isNative({ container, stream, probe }: Video): boolean {
  const codecs = playable[container];
  // Phones add a second, spatial track that no player needs.
  const sound = probe.streams.find(({ codec_type }) => codec_type === 'audio');
  return (
    codecs !== undefined &&
    // Chromium keeps the file's clock, and a timeline starts at 0.
    !(Number(probe.format.start_time) > 0.5) &&
    // With no graphics card to tone-map it, Chromium shows HDR pale.
    !isHdr(stream) &&
    codecs.picture.test(stream.codec_name ?? '') &&
    /^yuvj?a?4(20|22|44)p(10le)?$/.test(stream.pix_fmt ?? '') &&
    (!sound || codecs.sound.test(sound.codec_name ?? ''))
  );
}
