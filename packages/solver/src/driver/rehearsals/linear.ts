import type { Model } from '@tightbound/schema';
import { noise, row, sum, upTo } from './parts.ts';

/** Flows of one good through a network with far links, whose factors fill in, and with rows and columns for presolve to remove. */
export function network(count: number): Model {
  const nodes = upTo(count);
  const links = upTo(4);
  const from = (k: number, link: number): number => (k + count - [1, 7, 31, 101][link]) % count;
  return {
    variables: nodes.flatMap((k) => [
      ...links.map((link) => ({ name: `f${k}.${link}`, ub: link % 2 ? 3 + noise(k) : null })),
      { name: `made${k}`, ub: k % 5 ? 0 : 12.5 },
      { name: `short${k}` },
      { name: `use${k}`, lb: null },
    ]),
    objective: {
      linear: sum(6 * count, (j) => {
        const [k, kind] = [Math.floor(j / 6), j % 6];
        return kind < 4 ? [`f${k}.${kind}`, 2 + noise(j)] : kind === 4 ? [`made${k}`, 5 + noise(j)] : [`short${k}`, 90];
      }),
    },
    constraints: nodes.flatMap((k) => {
      const outward = sum(4, (link) => [`f${k}.${link}`, -1]);
      const inward = sum(4, (link) => [`f${from(k, link)}.${link}`, 0.95]);
      return [
        row({ ...outward, ...inward, [`made${k}`]: 1, [`short${k}`]: 1 }, '=', 2 + noise(k)),
        row({ ...outward, [`use${k}`]: 1 }, k % 3 ? '=' : '>=', 0),
        row({ [`use${k}`]: 2 }, '<=', 18),
      ];
    }),
  };
}
