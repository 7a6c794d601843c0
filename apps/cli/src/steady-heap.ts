import { getHeapSpaceStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

const MB: number = 2 ** 20;
const GROWTH_BYTES: number = 8 * MB;
/** Above this a collection would be a long pause, and V8's own pace is right. */
const LARGEST_BYTES: number = 100 * MB;

function oldSpaceBytes(): number {
  return getHeapSpaceStatistics().find((space) => space.space_name === 'old_space')?.space_used_size ?? 0;
}

/**
 * Collects this thread's garbage after a little growth. Left alone, V8 waits until the heap has grown fourfold, so a busy
 * service's memory climbs for thousands of jobs, just as with a leak. V8's flag for this would also slow the solver threads.
 */
export function keepHeapSteady(): void {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc') as () => void;
  let least = oldSpaceBytes();
  setInterval(() => {
    const used = oldSpaceBytes();
    least = Math.min(least, used);
    if (used < least + GROWTH_BYTES || used > LARGEST_BYTES) return;
    collect();
    least = oldSpaceBytes();
  }, 1000).unref();
}
