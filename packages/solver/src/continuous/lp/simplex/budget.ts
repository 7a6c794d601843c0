import type { Vertex } from './vertex.ts';

/** About a millisecond. */
const WORK_BETWEEN_POLLS = 500_000;

/** Counts iterations, and says when a solve must stop. */
export class IterationBudget {
  iterations: number = 0;
  /** With the count, it chooses the perturbations. */
  seed: number = 0;
  /** The count at which the caller's limit is reached, and that at which an attempt is taken to be going in circles. */
  limit: number = Infinity;
  patience: number = Infinity;
  interrupted: () => boolean = () => false;
  pollWork: number = WORK_BETWEEN_POLLS;
  nextPoll: number = WORK_BETWEEN_POLLS;
  private readonly vertex: Vertex;

  constructor(vertex: Vertex) {
    this.vertex = vertex;
  }

  get work(): number {
    return this.vertex.work + this.vertex.factor.work + this.vertex.rowProduct.work;
  }

  isSpent(): boolean {
    return this.iterations >= this.limit || this.isInterrupted();
  }

  isInterrupted(): boolean {
    if (this.work < this.nextPoll) return false;
    if (this.interrupted()) return true;
    this.nextPoll = this.work + this.pollWork;
    return false;
  }
}
