// HDR brought down to ordinary colours, with filters that every ffmpeg has. conda-forge's has no zscale, and the tone
// mapping of its scale filter takes seconds to start.
import type { Stream } from './probe.ts';

/** From a signal `ld(0)` to light, where 1 is 1,000 cd/m², as in ITU-R BT.2100. */
const toLight: Record<string, string> = {
  'arib-std-b67': 'pow(if(lte(ld(0),0.5),ld(0)*ld(0)/3,(exp((ld(0)-0.55991073)/0.17883277)+0.28466892)/12),1.2)',
  smpte2084: 'st(1,pow(ld(0),1/78.84375));10*pow(max(ld(1)-0.8359375,0)/(18.8515625-18.6875*ld(1)),1/0.1593017578)',
};

/** Paper white is 203 cd/m². Light above half of that is squeezed into the upper half, so highlights keep their detail. */
const toSignal = 'st(1,ld(0)/0.203);pow(if(lte(ld(1),0.5),ld(1),1-0.25/ld(1)),1/2.4)';

const fromBt2020 = 'colorchannelmixer=1.6605:-0.5876:-0.0728:0:-0.1246:1.1329:-0.0083:0:-0.0182:-0.1006:1.1187:0';

function curve(expression: string) {
  const scaled = `'st(0,val/maxval);maxval*(${expression})'`;
  return `lutrgb=r=${scaled}:g=${scaled}:b=${scaled}`;
}

export const isHdr = ({ color_transfer = '' }: Stream) => Object.hasOwn(toLight, color_transfer);

/** Gives RGB. `size` is what the scale filter takes. */
export const toneMap = ({ color_transfer = '' }: Stream, size: string) => [
  `scale=${size}:in_color_matrix=bt2020`,
  'format=gbrp16le',
  curve(toLight[color_transfer] ?? 'ld(0)'),
  fromBt2020,
  curve(toSignal),
];
