export interface Refresher {
  /** The data changed. A burst of calls costs one more load, and each answer is shown. */
  refresh(): void;
  /** The question changed: an answer that is on its way is dropped. */
  restart(): void;
}

/** Keeps one load running at a time, since a query that has started cannot be cancelled. */
export function refresher<T>(
  load: () => Promise<T>,
  show: (value: T) => void,
  fail: (error: unknown) => void,
): Refresher {
  let running = false;
  let wanted = false;
  let question = 0;

  async function run() {
    running = true;
    while (wanted) {
      wanted = false;
      const asked = question;
      try {
        const value = await load();
        if (asked === question) show(value);
      } catch (error) {
        if (asked === question) fail(error);
      }
    }
    running = false;
  }

  function refresh() {
    wanted = true;
    if (!running) void run();
  }

  function restart() {
    question++;
    refresh();
  }

  return { refresh, restart };
}
