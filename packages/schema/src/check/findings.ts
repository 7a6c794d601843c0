import { InputError, type InputIssue, MAX_ISSUES } from '../input-error.ts';

/** Collects what is wrong with an input, and ends the check at MAX_ISSUES. */
export class Findings {
  private readonly issues: InputIssue[] = [];

  add(pointer: string, message: string): void {
    if (this.issues.push({ pointer, message }) >= MAX_ISSUES) this.throwIfAny();
  }

  throwIfAny(): void {
    if (this.issues.length > 0) throw new InputError(this.issues);
  }
}

/** Runs a check, and throws an InputError if it found anything. */
export function checked<Value>(check: (findings: Findings) => Value): Value {
  const findings = new Findings();
  const value = check(findings);
  findings.throwIfAny();
  return value;
}
