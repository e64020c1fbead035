/** Says what went wrong, over whatever is on show, until it is pressed or a while has passed. */
export function tell(error: unknown): void {
  if (error instanceof DOMException && error.name === 'AbortError') return;
  document.querySelector('.g-trouble')?.remove();
  const note = Object.assign(document.createElement('p'), {
    className: 'g-trouble',
    textContent: error instanceof Error ? error.message : String(error),
    onclick: () => note.remove(),
  });
  note.setAttribute('role', 'alert');
  document.body.append(note);
  setTimeout(() => note.remove(), 12_000);
}
