let collator: Intl.Collator | undefined;

/** As people order names: blind to case, with 2 before 10, and the same on every computer. */
export function alphabetically(a: string, b: string): number {
  // Making one takes milliseconds, which a short command should not pay at start-up.
  collator ??= new Intl.Collator('en', { numeric: true });
  return collator.compare(a, b);
}
