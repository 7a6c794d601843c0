// One client submits a tiny LP with `Prefer: wait`, again and again.
import {
  benchmark,
  cleanUp,
  cpuMs,
  deploy,
  expectObjective,
  numberOptions,
  quantile,
  spread,
  tinyModel,
} from './rig.ts';

const { jobs } = numberOptions({ jobs: 500 });

await benchmark('a median round trip under 50 ms', async () => {
  const medians: number[] = [];
  for (const backend of ['embedded', 'redis'] as const) {
    const { api, services } = await deploy(backend);
    const cpu = (): number => services.reduce((sum, { child }) => sum + cpuMs(child.pid), 0);
    for (let size = 1; size <= 100; size++) await api.solve({ model: tinyModel(size) });
    const cpuBefore = cpu();
    const times: number[] = [];
    for (let size = 1; size <= jobs; size++) {
      const began = performance.now();
      expectObjective(await api.solve({ model: tinyModel(size) }), 2 * size + 1);
      times.push(performance.now() - began);
    }
    console.log(`${backend}: ${spread(times)}, ${((cpu() - cpuBefore) / jobs).toFixed(1)} ms of CPU a job`);
    medians.push(quantile(times, 0.5));
    await cleanUp();
  }
  return Math.max(...medians) < 50;
});
