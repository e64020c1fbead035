/** Shows over whatever is there, until it is pressed or a while has passed. */
export function say(words: string): void {
  document.querySelector('.g-trouble')?.remove();
  const note = Object.assign(document.createElement('p'), {
    className: 'g-trouble',
    textContent: words,
    onclick: () => note.remove(),
  });
  note.setAttribute('role', 'alert');
  document.body.append(note);
  setTimeout(() => note.remove(), 12_000);
}

export function tell(error: unknown): void {
  if (error instanceof DOMException && error.name === 'AbortError') return;
  say(error instanceof Error ? error.message : String(error));
}
