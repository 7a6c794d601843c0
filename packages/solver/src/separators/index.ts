import { logicSeparator } from './logic.ts';
import type { SeparatorFactory } from './separator.ts';

export const SEPARATORS: readonly SeparatorFactory[] = [logicSeparator];
