interface Dependent {
  readonly result: number;
  readonly operands: readonly number[];
}

/**
 * Picks at most one definition for each variable, and orders them so that each follows those of its operands.
 * Where definitions form a cycle, some variable stays undefined and so keeps the value that it has.
 */
export function inDependencyOrder<Item extends Dependent>(items: readonly Item[]): Item[] {
  const open = new Set<number>(items.map((item) => item.result));
  const readers = new Map<number, number[]>();
  const ready: number[] = [];
  const waitingFor = items.map(({ operands }, i) => {
    let count = 0;
    for (const operand of operands) {
      if (!open.has(operand)) continue;
      const list = readers.get(operand);
      if (list) list.push(i);
      else readers.set(operand, [i]);
      count++;
    }
    if (count === 0) ready.push(i);
    return count;
  });
  const close = (variable: number): void => {
    open.delete(variable);
    for (const reader of readers.get(variable) ?? []) if (--waitingFor[reader] === 0) ready.push(reader);
  };

  const ordered: Item[] = [];
  const stillOpen = open.values();
  for (let next = 0; open.size > 0; ) {
    if (next === ready.length) close(stillOpen.next().value as number);
    else {
      const item = items[ready[next++]];
      if (!open.has(item.result)) continue;
      ordered.push(item);
      close(item.result);
    }
  }
  return ordered;
}
