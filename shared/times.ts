const onClock = /^(?:(?:(\d{1,3}):(?=[0-5]?\d:))?(\d{1,5}):(?=[0-5]?\d(?:\.|$)))?(\d{1,7}(?:\.\d*)?|\.\d+)$/;
const inUnits = /^(?=\d)(?:(\d{1,3}) ?h ?)?(?:(\d{1,5}) ?m(?:in)? ?)?(?:(\d{1,7}(?:\.\d+)?) ?s)?$/i;

/** Seconds, from `75`, `1:15`, `1:02:03.5` or `1m15s`. */
export function readSeconds(text: string): number | null {
  const match = onClock.exec(text.trim()) ?? inUnits.exec(text.trim());
  if (!match) return null;
  const [, hours = 0, minutes = 0, seconds = 0] = match;
  return Math.round((Number(hours) * 3_600 + Number(minutes) * 60 + Number(seconds)) * 1_000) / 1_000;
}

/** The same with a sign. It stands alone, so a comma in it is a decimal one. */
export function readOffset(text: string): number | null {
  const [, sign = '', rest = ''] = /^\s*([-+−–]?)(.*)$/s.exec(text) ?? [];
  const seconds = readSeconds(rest.replace(/,(?=\d{1,2}(\D|$))/, '.'));
  return seconds && sign !== '' && sign !== '+' ? -seconds : seconds;
}
