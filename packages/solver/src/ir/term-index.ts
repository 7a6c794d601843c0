import { IntMap, MISSING } from '../numerics/int-map.ts';
import { isSameTerm } from './sameness.ts';
import type { Term } from './term.ts';
import { termKey } from './terms/index.ts';

/** In place of a column: the terms with this hash are known by their keys. */
const SHARED = -1;

const double: Float64Array = new Float64Array(1);
const halves: Int32Array = new Int32Array(double.buffer);

function mixed(hash: number, word: number): number {
  return Math.imul(hash ^ (hash >>> 15) ^ word, 0x9e3779b1);
}

function withNumber(hash: number, number: number): number {
  double[0] = number + 0;
  return mixed(mixed(hash, halves[0]), halves[1]);
}

/** Of the operands, and of those numbers that most often tell terms on the same operands apart. */
function hashOf(term: Term): number {
  const { kind, operands } = term;
  let hash = kind.length;
  for (let k = 0; k < operands.length; k++) hash = (mixed(hash, operands[k]) + k) | 0;
  if (kind === 'curve')
    return withNumber(withNumber(mixed(hash, term.base.kind.charCodeAt(1)), term.scale), term.shift);
  if (kind !== 'sum') return hash;
  for (let k = 0; k < operands.length; k++) hash = withNumber(hash, term.form.value[k]);
  return withNumber(hash, term.form.constant);
}

/** Finds the column of an equal term. Keys are costly to spell, so only different terms that share a hash are asked for one. */
export class TermIndex {
  private readonly terms: readonly (Term | undefined)[];
  private readonly byHash: IntMap;
  private readonly byKey: Map<string, number> = new Map();

  /** The terms by column, a list that grows. */
  constructor(terms: readonly (Term | undefined)[], expectedCount: number) {
    this.terms = terms;
    this.byHash = new IntMap(expectedCount);
  }

  find(term: Term): number | undefined {
    const hash = hashOf(term);
    const first = this.byHash.get(hash);
    if (first === MISSING) return undefined;
    return this.isAt(first, term, hash) ? first : this.byKey.get(termKey(term));
  }

  /** The column of an equal term. If there is none, the term is entered with the column `next`. */
  enter(term: Term, next: number): number {
    const hash = hashOf(term);
    const first = this.byHash.get(hash);
    if (first === MISSING) {
      this.byHash.set(hash, next);
      return next;
    }
    if (this.isAt(first, term, hash)) return first;
    const key = termKey(term);
    const known = this.byKey.get(key);
    if (known === undefined) this.byKey.set(key, next);
    return known ?? next;
  }

  /** Whether the only term with that hash is plainly this one. If not, all that have the hash can now be found by key. */
  private isAt(first: number, term: Term, hash: number): boolean {
    if (first === SHARED) return false;
    const other = this.terms[first] as Term;
    if (isSameTerm(other, term)) return true;
    this.byKey.set(termKey(other), first);
    this.byHash.set(hash, SHARED);
    return false;
  }
}
