import type { PivotRule } from './pivot-rule.ts';
import type { Storage } from './storage.ts';

/** The short columns of L, which most of a KKT matrix's are. Each updates the later ones at places that were listed beforehand. */
export class LightColumns {
  constructor(
    private readonly storage: Storage,
    private readonly rule: PivotRule,
  ) {}

  /** Leaves each pivot's inverse in its place. */
  eliminate(): void {
    const { value, node, nodeStart, valueStart, target, lightCount } = this.storage;
    const shift = valueStart[0];
    let next = 0;
    for (let u = 0; u < lightCount; u++) {
      const first = nodeStart[u] + shift;
      const end = nodeStart[u + 1] + shift;
      const inverse = 1 / this.rule.accept(node[nodeStart[u]], value[first]);
      value[first] = inverse;
      for (let p = first + 1; p < end; p++) {
        const entry = value[p];
        value[p] = entry * inverse;
        for (let q = first + 1; q <= p; q++) value[target[next++]] -= entry * value[q];
      }
    }
  }

  /** Solves with L D. */
  forward(x: Float64Array): void {
    const { value, node, nodeStart, valueStart, lightCount } = this.storage;
    const shift = valueStart[0];
    for (let u = 0, q = 0; u < lightCount; u++) {
      const known = x[node[q]];
      x[node[q]] = known * value[q + shift];
      for (const end = nodeStart[u + 1]; ++q < end; ) x[node[q]] -= value[q + shift] * known;
    }
  }

  backward(x: Float64Array): void {
    const { value, node, nodeStart, valueStart, lightCount } = this.storage;
    const shift = valueStart[0];
    for (let u = lightCount - 1, q = nodeStart[lightCount]; u >= 0; u--) {
      let sum = 0;
      for (const first = nodeStart[u]; --q > first; ) sum += value[q + shift] * x[node[q]];
      x[node[q]] -= sum;
    }
  }
}
