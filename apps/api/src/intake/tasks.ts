// The work whose time grows with a model. It runs in a thread, and only there is the solver loaded.

import { InputError, type Validation } from '@tightbound/schema';
import { type AnswerToCheck, checkAnswer } from './answer.ts';
import { type ConstraintTable, writeConstraintTable } from './constraint-table.ts';
import { type Export, writeExport } from './exports.ts';
import { readPlainSubmission } from './plain-submission.ts';
import { type RankedSolution, writeRankedSolution } from './ranked-solution.ts';
import {
  type Body,
  mayPassLimits,
  type PackedSubmission,
  packSubmission,
  type ReadSubmission,
  readSubmission,
} from './submission.ts';

export type Task =
  | { kind: 'submit' | 'validate'; body: Body; maxBytes: number }
  | { kind: 'export'; wanted: Export }
  | { kind: 'ranked'; wanted: RankedSolution }
  | { kind: 'constraints'; wanted: ConstraintTable }
  | { kind: 'answer'; answer: AnswerToCheck; maxBytes: number };

export interface Validated {
  validation: Validation;
  options: PackedSubmission['options'];
}

export interface TaskValues {
  submit: PackedSubmission;
  validate: Validated;
  export: Uint8Array;
  ranked: Uint8Array;
  constraints: Uint8Array;
  answer: Uint8Array;
}

async function readWithinLimits(body: Body, maxBytes: number): Promise<ReadSubmission> {
  const read = readSubmission(body, maxBytes);
  const { model, parameters } = read.submission;
  if (model && mayPassLimits(read.submission)) (await import('@tightbound/solver')).checkLimits(model, parameters);
  return read;
}

async function validate({ submission: { model, ...options }, warnings }: ReadSubmission): Promise<Validated> {
  if (!model) throw new InputError([{ pointer: '/model', message: 'There is no model to check. Add "model".' }]);
  const description = (await import('@tightbound/solver')).describeModel(model, options.parameters);
  return { validation: { ...description, warnings: [...warnings, ...description.warnings] }, options };
}

export async function perform(task: Task): Promise<TaskValues[Task['kind']]> {
  if (task.kind === 'export') return writeExport(task.wanted);
  if (task.kind === 'ranked') return writeRankedSolution(task.wanted);
  if (task.kind === 'constraints') return writeConstraintTable(task.wanted);
  if (task.kind === 'answer') return checkAnswer(task.answer, task.maxBytes);
  const plain = task.kind === 'submit' && readPlainSubmission(task.body);
  if (plain) return plain;
  const read = await readWithinLimits(task.body, task.maxBytes);
  return task.kind === 'submit' ? packSubmission(read, task.body) : validate(read);
}
