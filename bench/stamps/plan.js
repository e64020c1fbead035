// What a camcorder writes on a seeded tape, and so which date each shot should get.
import { planTape, seeded } from '../scenes/plan.js';

const months = 'JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC'.split(' ');
const two = (number, pad = ' ') => String(number).padStart(2, pad);
const short = (year) => two(year % 100, '0');

const spellings = [
  { write: (y, m, d) => `${months[m - 1]} ${d} ${y}` },
  { write: (y, m, d) => `${two(d)}.${two(m)}.${y}`, order: 'day-first' },
  { write: (y, m, d) => `${two(m)}/${two(d)}/${short(y)}`, order: 'month-first' },
  { write: (y, m, d) => `'${short(y)} ${two(m)} ${two(d)}` },
  { write: (y, m, d) => `${months[m - 1]}.${two(d)}.${y}` },
  { write: (y, m, d) => `${two(d, '0')}-${two(m, '0')}-${short(y)}`, order: 'day-first' },
  { write: (y, m, d) => `${two(d)} ${months[m - 1]} ${y}` },
];

/** Much of it is near to a date. */
function otherText({ whole, take }) {
  const start = whole(0, 3000);
  return take([
    (frame) => `0:${two(Math.floor((start + frame / 25) / 60), '0')}:${two(Math.floor(start + frame / 25) % 60, '0')}`,
    () => `${10 + (start % 3)}:${two(1 + (start % 28), '0')}:${two(start % 19, '0')}`,
    () => `SP ${start % 120} MIN`,
    () => 'REC 12 BIT',
    () => `CH ${start % 13} ${1980 + (start % 30)}`,
    () => `MAY ${1985 + (start % 20)}`,
    () => 'F1.8 1/50 9DB',
    () => `XMAS '${85 + (start % 15)}`,
  ]);
}

function styleOf({ between, chance }) {
  const height = between(0.042, 0.072);
  return {
    height,
    pitch: Math.min(0.046, height * between(0.55, 0.85)),
    outline: chance(0.85) ? between(0.003, 0.006) : 0,
    white: between(195, 235),
  };
}

/**
 * `kind` is `stamped`, `text` for writing that is no date, or `bare`. Each shot gets `lines(frame)`, and in `shots` its
 * true day, and the frames from and to which that is shown, if it is.
 */
export function planStamps(seed, events, kind) {
  const { parts, truth } = planTape(seed, events);
  const random = seeded(seed + 1e6);
  const { between, whole, chance } = random;
  const [style, spelling] = [styleOf(random), spellings[seed % spellings.length]];
  const [onRight, row] = [chance(0.6), chance(0.85) ? between(0.8, 0.84) : between(0.17, 0.2)];
  const [clockRow, twelveHours] = [chance(0.7) && row + (chance(0.5) ? 1.45 : -1.45) * style.height, chance(0.5)];
  const margin = between(0.07, 0.12);
  const line = (text, middle, right = onRight) => [
    text,
    right ? 1 - margin - text.length * style.pitch : margin,
    middle,
  ];
  const besides = kind === 'stamped' && chance(0.4) ? otherText(random) : null;
  let when = Date.UTC(whole(1984, 2007), 0, whole(1, 365), 10);

  const shots = parts.flatMap((shot) => {
    if (shot.kind !== 'shot') return [];
    when += whole(1, 20) * 60_000;
    if (truth.events.includes(shot.start) || chance(0.2))
      when += (chance(0.4) ? whole(1, 3) : whole(4, 120)) * 86_400_000;
    const date = new Date(when);
    const [hours, minutes] = [date.getUTCHours(), two(date.getUTCMinutes(), '0')];
    const clock = twelveHours
      ? `${hours < 12 ? 'AM' : 'PM'} ${two(hours % 12 || 12)}:${minutes}`
      : `${two(hours)}:${minutes}`;
    const length = Math.min(shot.frames, chance(0.5) ? Infinity : whole(50, 100));
    const from = chance(0.7) ? 0 : whole(0, shot.frames - length);
    const shown = kind === 'stamped' && chance(0.75) ? [from, from + length] : null;
    const text = spelling.write(date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate());
    const other = kind === 'text' ? otherText(random) : besides;
    shot.lines = (frame) => [
      ...(other ? [line(other(shot.start + frame), kind === 'text' ? row : 1 - row, kind === 'text' && onRight)] : []),
      ...(shown && frame >= from && frame < from + length
        ? [line(text, row), ...(clockRow ? [line(clock, clockRow)] : [])]
        : []),
    ];
    const day = date.toISOString().slice(0, 10);
    return [{ start: shot.start, end: shot.start + shot.frames, day, shown: shown?.map((at) => shot.start + at) }];
  });
  return { parts, shots, style, order: spelling.order, frames: truth.frames, blur: between(0.0012, 0.0026) };
}
