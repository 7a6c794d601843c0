import { CLEAR_VIOLATION, LEAST_VIOLATION } from '../../numerics/tolerances/cuts.ts';
import { instantiate } from '../contracts/plugins.ts';
import { type CutSink, INTEGER_ZEAL, type Separator } from '../contracts/separator.ts';
import type { Cut } from '../relaxation/cut.ts';
import { violationOf } from '../relaxation/cut.ts';
import type { CutPool } from '../relaxation/cut-pool.ts';
import { CutSelection } from '../relaxation/cut-selection.ts';
import type { SearchState } from '../state.ts';

/** By the parameter `Cuts`, from -1 on. */
const ZEAL_BY_CUTS = [1, 0, 0.5, 2, 8];
const PLENTY = 50;
const COSTLY_CALL = 5e5;
const MANY_COLUMNS = 50_000;

/** A separator, or the pool, with its record in the tree. */
interface Source {
  readonly name: string;
  readonly separator: Separator;
  work: number;
  /** The share of the nodes' gaps that rounds with its cuts closed. */
  gain: number;
  calls: number;
  /** Its cuts among those last chosen. */
  chosen: number;
  /** Calls in a row at the root that were costly and gave no cut, and the calls to sit out for that. */
  misses: number;
  rest: number;
}

/** Runs the separators and the pool, picks among their cuts, and gives each the effort that its record earns. */
export class Separation implements CutSink {
  private readonly state: SearchState;
  private readonly pool: CutPool;
  private readonly selection: CutSelection;
  private sources: Source[] = [];
  private readonly found: Map<Cut, { source: Source; global: boolean }> = new Map();
  private current: Source | undefined = undefined;
  private point: Float64Array = new Float64Array(0);
  private rootWork: number = 0;

  constructor(state: SearchState, pool: CutPool) {
    this.state = state;
    this.pool = pool;
    this.selection = new CutSelection(state.problem.cost.length);
    if (state.problem.cost.length < MANY_COLUMNS) this.prepare();
  }

  /** The separators say which estimators they need, so they are made before the first LP, unless that would keep it waiting. */
  private prepare(): void {
    const { state } = this;
    const separators = state.context.parameters.Cuts === 0 ? [] : instantiate(state.plugins.separators, state);
    const zeal = state.terms.convex ? 2 * INTEGER_ZEAL : 1;
    const fromPool: Separator = { inTree: true, zeal, separate: (x) => this.scanPool(x) };
    const pooled = state.context.isOn('cut-pool') ? [{ name: 'cut-pool', plugin: fromPool }] : [];
    this.sources = [...pooled, ...separators].map(({ name, plugin }) => ({
      name,
      separator: plugin,
      work: 0,
      gain: 0,
      calls: 0,
      chosen: 0,
      misses: 0,
      rest: 0,
    }));
  }

  addGlobal(cut: Cut | undefined): void {
    this.note(cut, true);
  }

  addLocal(cut: Cut | undefined): void {
    this.note(cut, this.state.depth === 0);
  }

  private note(cut: Cut | undefined, global: boolean): void {
    const { observer, root, domain } = this.state;
    if (cut) observer?.cut(`a cut of ${this.current?.name}`, cut, global ? root : domain);
    if (cut && violationOf(cut, this.point) > LEAST_VIOLATION)
      this.found.set(cut, { source: this.current as Source, global });
  }

  private scanPool(x: Float64Array): void {
    const cuts: Cut[] = [];
    this.pool.separate(x, CLEAR_VIOLATION, this.state.relaxation, cuts);
    this.state.otherWork += 2 * this.pool.entries;
    for (const cut of cuts) this.note(cut, false);
  }

  /** In the tree a source may spend a share of all work that grows with the gap its cuts close in a call. */
  private isDue({ separator, work, gain, calls }: Source): boolean {
    if (this.state.depth === 0) return true;
    const share = Math.min(0.5, 0.01 + (5 * (gain + 0.05)) / (calls + 5));
    const zeal = (separator.zeal ?? 1) * ZEAL_BY_CUTS[this.state.context.parameters.Cuts + 1];
    return separator.inTree && work <= share * zeal * (this.state.work - this.rootWork);
  }

  /** The cuts to add at the solved LP's point. */
  separate(x: Float64Array, withCostly: boolean = false): Cut[] {
    const { state, found } = this;
    const atRoot = state.depth === 0;
    if (atRoot) this.rootWork = state.work;
    this.point = x;
    if (this.sources.length === 0) this.prepare();
    state.separationRound++;
    let isPlenty = false;
    for (const source of this.sources) {
      source.chosen = 0;
      if (source.separator.isCostly && !withCostly) continue;
      if (isPlenty || !this.isDue(source) || state.context.shouldStop() || (atRoot && source.rest-- > 0)) continue;
      const before = state.work;
      const known = found.size;
      this.current = source;
      source.separator.separate(x, this);
      if (state.work > before || found.size > known) state.context.settings.acted?.add(source.name);
      if (atRoot) {
        source.misses = found.size === known && state.work - before > COSTLY_CALL ? source.misses + 1 : 0;
        isPlenty =
          source.separator.comesFirst === true &&
          state.terms.exact &&
          found.size - known > PLENTY + state.relaxation.fixedRows.length / 4;
        source.rest = (source.misses ** 2) >> 1;
        continue;
      }
      source.work += state.work - before;
      source.calls++;
    }
    if (found.size === 0) return [];
    const columns = state.problem.cost.length;
    const chosen = this.selection.select(
      [...found.keys()],
      x,
      atRoot ? 100 + columns / 4 : 20 + columns / 20,
      (atRoot ? 2000 : 500) + 5 * columns,
    );
    state.otherWork += this.selection.work;
    this.selection.work = 0;
    for (const cut of chosen) {
      const { source, global } = found.get(cut) as { source: Source; global: boolean };
      source.chosen++;
      if (global) this.pool.add(cut);
    }
    found.clear();
    return chosen;
  }

  /** Shares out the gain and the work of the solve that followed the last `separate`. */
  credit(gain: number, work: number, cutCount: number): void {
    if (this.state.depth === 0) return;
    for (const source of this.sources) {
      source.gain += (gain * source.chosen) / cutCount;
      source.work += (work * source.chosen) / cutCount;
      source.chosen = 0;
    }
  }
}
