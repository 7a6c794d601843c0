import { aggregationSeparator } from './aggregation.ts';
import { cliqueSeparator } from './cliques.ts';
import { gomorySeparator } from './gomory.ts';
import { impliedBoundSeparator } from './implied-bounds.ts';
import { logicSeparator } from './logic.ts';
import type { SeparatorFactory } from './separator.ts';
import { zeroHalfSeparator } from './zero-half.ts';

export const SEPARATORS: readonly SeparatorFactory[] = [
  logicSeparator,
  impliedBoundSeparator,
  cliqueSeparator,
  aggregationSeparator,
  gomorySeparator,
  zeroHalfSeparator,
];
