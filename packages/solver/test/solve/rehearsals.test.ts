import { checkModel, packedOf, parseModel } from '@tightbound/schema';
import { REHEARSALS, solve } from '@tightbound/solver';
import { expect, test } from 'vitest';

test.each([...new Set(REHEARSALS)].map((rehearsal, k) => [k, rehearsal] as const))(
  'rehearsal %i takes the road of a large job to its end',
  async (_, rehearsal) => {
    const [given, parameters] = rehearsal();
    const model = parseModel(Buffer.from(JSON.stringify(checkModel(given))));
    const result = await solve(model, parameters);
    expect(packedOf(model)).toBeDefined();
    expect(result).toMatchObject({ status: expect.stringMatching(/^(OPTIMAL|LOCALLY_\w+)$/), nodes: 0, warnings: [] });
    expect(result.barrierIterations).toBeGreaterThan(3);
  },
);
