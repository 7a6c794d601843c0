import { readPlainSubmission } from './plain-submission.ts';

const SIZE: number = 400;
const ROUNDS: number = 8;

/** Reads a plain model with all kinds of parts a few times, so that V8 has compiled the reader when the first large one comes. */
export function warmUpReader(): void {
  const names = Array.from({ length: SIZE }, (_, k) => `x${k}`);
  const types = ['continuous', 'integer'];
  const model = {
    name: 'sample',
    variables: names.map((name, k) => ({ name, type: types[k % 2], lb: [null, '-inf', -0.5][k % 3], ub: 9, start: 1 })),
    objective: { sense: 'minimize', constant: 1.5, linear: Object.fromEntries(names.map((name) => [name, 1])) },
    constraints: names.flatMap((name, k) => [
      {
        type: 'linear',
        name,
        linear: { [name]: Math.sin(k) / 10 ** (k % 12) },
        sense: '=',
        rhs: Math.cos(k) / 10 ** (k % 12),
      },
      {
        type: 'quadratic',
        quadratic: [
          [name, 'x0', -2],
          [name, name, 1e21],
        ],
        sense: '<=',
        rhs: 0,
      },
      { type: 'nonlinear', expression: { op: 'PLUS', args: [name, { op: 'POW', args: [name, 0.5] }] }, sense: '>=' },
    ]),
  };
  for (let round = 0; round < ROUNDS; round++)
    readPlainSubmission({ bytes: Buffer.from(JSON.stringify({ model, parameters: { Seed: 1 } }, null, round % 2)) });
}
