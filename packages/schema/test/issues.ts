import { InputError } from '../src/index.ts';

/** The issues of a check that must refuse its input. */
export function issuesOf(check) {
  try {
    check();
  } catch (error) {
    if (error instanceof InputError) return error.errors;
    throw error;
  }
  throw new Error('The input was accepted.');
}
