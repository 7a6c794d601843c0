import { numberOption, runCommand } from '../command.ts';
import { SIZES, writeCases } from './generate.ts';

const USAGE = `npm run bench -- models [FOLDER] [OPTIONS]
Writes cases for \`npm run bench -- race\` to FOLDER (bench-out/models), several families in each class.
  --seed 1        the same seed gives the same models
  --sizes ${SIZES}   0 is a toy; each further size takes longer`;

await runCommand(
  USAGE,
  { seed: { type: 'string', default: '1' }, sizes: { type: 'string', default: SIZES.join() } },
  ({ values, positionals: [folder = 'bench-out/models'] }) => {
    const sizes = values.sizes.split(',').map((size) => numberOption('sizes', size, 0, 'whole'));
    const paths = writeCases(folder, numberOption('seed', values.seed, 0, 'whole'), sizes);
    console.log(`Wrote ${paths.length} cases to ${folder}.`);
  },
);
