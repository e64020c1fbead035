const untyped = ['checkbox', 'radio', 'range', 'button'];

export const isTextField = (element: EventTarget | null) =>
  element instanceof HTMLTextAreaElement || (element instanceof HTMLInputElement && !untyped.includes(element.type));

/** A dialog or a menu is open, and the keys are its own. */
export const somethingFloats = () => document.querySelector('[role="dialog"], [role="menu"]') !== null;

export const focusSearch = () => document.querySelector<HTMLInputElement>('#search')?.select();

const itemsElement = () => document.getElementById('viewer') ?? document.getElementById('items');

export const focusItems = () => itemsElement()?.focus();

/** Goes round the sidebar, the pictures and the details, which lie many Tab stops apart. */
export function focusNextPane(backwards: boolean) {
  const first = (selector: string) => document.querySelector<HTMLElement>(selector);
  const panes = [
    {
      area: '.sidebar',
      stop: first('.sidebar [role="tree"]:has([aria-selected="true"])') ?? first('.sidebar [role="tree"]'),
    },
    { area: '.library-main, #viewer', stop: itemsElement() ?? first('#search') },
    { area: '.details-pane', stop: first('.details-pane input') },
  ].filter(({ stop }) => stop?.checkVisibility({ visibilityProperty: true }));
  if (backwards) panes.reverse();
  const at = panes.findIndex(({ area }) => document.activeElement?.closest(area));
  panes[(at + 1) % panes.length]?.stop?.focus();
}
