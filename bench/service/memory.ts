// The resident memory of the service's processes over many jobs, after 1,000 to let its heaps reach their working size.
import { benchmark, cleanUp, deploy, expectObjective, numberOptions, quantile, residentMb, tinyModel } from './rig.ts';

const { jobs, warm } = numberOptions({ jobs: 2000, warm: 1000 });

await benchmark('the last quarter of the jobs within 10% of the first', async () => {
  let flat = true;
  for (const backend of ['embedded', 'redis'] as const) {
    const { api, services, redis } = await deploy(backend);
    const samples: number[] = [];
    for (let size = 1; size <= warm + jobs; size++) {
      expectObjective(await api.solve({ model: tinyModel(size) }), 2 * size + 1);
      if (size > warm) samples.push(services.reduce((sum, { child }) => sum + residentMb(child.pid), 0));
    }
    const quarters = [0, 1, 2, 3].map((part) =>
      quantile(samples.slice((part * jobs) / 4, ((part + 1) * jobs) / 4), 0.5),
    );
    console.log(`${backend}: median by quarter ${quarters.map((mb) => mb.toFixed(0)).join(', ')} MB`);
    const used = await redis?.use(async (client) => Number(/used_memory:(\d+)/.exec(await client.info('memory'))?.[1]));
    if (used) console.log(`Redis keeps ${(used / (warm + jobs) / 1024).toFixed(1)} kB a job until retention ends`);
    flat &&= quarters[3] <= 1.1 * quarters[0];
    await cleanUp();
  }
  return flat;
});
