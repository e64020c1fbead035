/** Acts at once, then at most five times a second, and always once more after the last call. */
export function throttled(act: () => void): () => void {
  let resting = false;
  let asked = false;
  const call = () => {
    asked = resting;
    if (resting) return;
    resting = true;
    setTimeout(() => {
      resting = false;
      if (asked) call();
    }, 200).unref();
    act();
  };
  return call;
}
