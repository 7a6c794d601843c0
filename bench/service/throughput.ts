// Tiny jobs arrive on a fixed schedule, whatever the service does, and each is timed from when it was due to its checked result.
import { setTimeout as sleep } from 'node:timers/promises';
import { benchmark, cpuMs, deploy, expectObjective, numberOptions, quantile, spread, tinyModel } from './rig.ts';

const { rate, seconds, warm } = numberOptions({ rate: 200, seconds: 60, warm: 2000 });

await benchmark(`${rate} jobs a second for ${seconds} s, with no backlog at the end`, async () => {
  const { api, services, redis } = await deploy('redis');
  const solve = async (size: number): Promise<void> =>
    expectObjective(await api.solve({ model: tinyModel(size) }), 2 * size + 1);
  for (let done = 0; done < warm; done += 8) await Promise.all([1, 2, 3, 4, 5, 6, 7, 8].map(solve));

  const pids = { API: services[0].child.pid, worker: services[1].child.pid, Redis: redis?.pid, client: process.pid };
  const cpuBefore = Object.values(pids).map(cpuMs);
  const began = performance.now();
  const pending: Promise<number>[] = [];
  for (let index = 0; index < rate * seconds; index++) {
    const due = began + (1000 * index) / rate;
    if (due > performance.now()) await sleep(due - performance.now());
    pending.push(solve(index + 1).then(() => performance.now() - due));
  }
  const times = await Promise.all(pending);
  console.log(`${times.length} jobs in ${((performance.now() - began) / 1000).toFixed(2)} s: ${spread(times)}`);
  const costs = Object.entries(pids).map(
    ([name, pid], at) => `${name} ${((cpuMs(pid) - cpuBefore[at]) / times.length).toFixed(2)}`,
  );
  console.log(`ms of CPU a job: ${costs.join(', ')}`);
  return quantile(times.slice(-rate), 0.5) < 250;
});
