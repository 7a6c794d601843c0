import type { Values } from '@tightbound/schema';

/** What any solver in the race says of a case. */
export interface Answer {
  status: string;
  objective: number | null;
  bound: number | null;
  values: Values | null;
  seconds: number;
  nodes: number;
  /** The most that the solver's whole process held, where the system tells. */
  peakMb: number | null;
}

/** The same for every solver. */
export interface Terms {
  timeLimit: number;
  gap: number;
}
