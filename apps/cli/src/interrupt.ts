/** npm forwards the Ctrl-C that the terminal has already sent us, so one key press can arrive twice. */
const ECHO_MS: number = 500;

/** Aborts at the first SIGINT or SIGTERM, to ask for an orderly stop. A later one ends the process at once. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  let firstAt = Infinity;
  const onSignal = (signal: NodeJS.Signals): void => {
    if (performance.now() - firstAt > ECHO_MS) process.exit(signal === 'SIGINT' ? 130 : 143);
    firstAt = Math.min(firstAt, performance.now());
    controller.abort();
  };
  process.on('SIGINT', onSignal).on('SIGTERM', onSignal);
  return controller.signal;
}
