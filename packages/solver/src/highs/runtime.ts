import highsLoader, { type Highs } from 'highs';

let loading: Promise<void> | undefined;
let loaded: Highs | undefined;

const discard = (): void => {};

/** Compiles HiGHS's WebAssembly, once for each thread. */
export function loadHighs(): Promise<void> {
  loading ??= highsLoader({ print: discard, printErr: discard }).then(
    (module: Highs): void => {
      loaded = module;
    },
    (error: unknown): never => {
      loading = undefined;
      throw error;
    },
  );
  return loading;
}

export function isHighsLoaded(): boolean {
  return loaded !== undefined;
}

/** The loaded module, so that a solve can stay synchronous. */
export function highs(): Highs {
  if (loaded === undefined) throw new Error('HiGHS is not loaded: await loadHighs() first.');
  return loaded;
}
