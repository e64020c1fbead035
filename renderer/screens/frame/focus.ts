const untyped = ['checkbox', 'radio', 'range', 'button'];

export const isTextField = (element: EventTarget | null) =>
  element instanceof HTMLTextAreaElement || (element instanceof HTMLInputElement && !untyped.includes(element.type));

/** A dialog or a menu is open, and the keys are its own. */
export const somethingFloats = () => document.querySelector('[role="dialog"], [role="menu"]') !== null;

export const focusSearch = () => document.querySelector<HTMLInputElement>('#search')?.select();

export const focusItems = () => (document.getElementById('viewer') ?? document.getElementById('items'))?.focus();
