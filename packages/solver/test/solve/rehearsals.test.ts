import { checkModel, packedOf, parseModel } from '@tightbound/schema';
import { solve } from '@tightbound/solver';
import { expect, test } from 'vitest';
import { ROUND } from '../../src/driver/rehearsals/index.ts';

test.each(ROUND.map((rehearsal, k) => [k, rehearsal] as const))(
  'rehearsal %i takes the road of a large job to its end',
  async (_, rehearsal) => {
    const [given, parameters] = rehearsal();
    const model = parseModel(Buffer.from(JSON.stringify(checkModel(given))));
    const result = await solve(model, parameters);
    expect(packedOf(model)).toBeDefined();
    expect(result).toMatchObject({ status: expect.stringMatching(/^(OPTIMAL|LOCALLY_\w+)$/), nodes: 0 });
    expect(result.barrierIterations).toBeGreaterThan(3);
  },
);
