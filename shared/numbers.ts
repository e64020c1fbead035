/** Where the two bounds cross, `low` wins. */
export const clamp = (value: number, low: number, high: number) => Math.max(low, Math.min(high, value));
