/** A terminal signals the launcher too, which passes it on, so one Ctrl+C arrives twice within this time. */
const echoMilliseconds = 1_000;

/** Aborts at the first request to stop. A later one stops at once, which a library survives. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  let first: number | undefined;
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(signal, () => {
      first ??= performance.now();
      if (performance.now() - first > echoMilliseconds) process.exit(1);
      controller.abort();
    });
  }
  return controller.signal;
}
