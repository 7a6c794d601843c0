import type { Domain } from '../domain.ts';

const MOST_NOGOODS = 3000;
const MOST_RECENT = 10;

/**
 * Bounds that cannot all hold at a wanted point. Each is an event as on the domain's trail, with a value: it holds when that end of
 * the column's range is at the value or further in. The first two are watched.
 */
export interface Nogood {
  readonly id: number;
  readonly events: number[];
  readonly values: number[];
  /** When it last deduced something, on a clock that ticks with each new nogood. */
  lastUse: number;
}

/** The nogoods that watch one event. Each has a blocker: another of its bounds, which spares a look at it while that cannot hold. */
interface Watchers {
  readonly nogoods: Nogood[];
  /** Of the watched bounds. */
  readonly values: number[];
  readonly blockers: number[];
  readonly blockerValues: number[];
}

/** Learnt nogoods: once all bounds of one but the last hold, the last must not. */
export class Nogoods {
  work: number = 0;
  /** Bounds deduced and domains emptied so far. */
  uses: number = 0;
  /** Nogoods of a single bound, which wait to be applied to the root. */
  readonly units: Nogood[] = [];
  readonly byId: Map<number, Nogood> = new Map();
  /** Events to follow up as if they had just happened. */
  readonly woken: number[] = [];
  private readonly recent: Nogood[] = [];
  private readonly domain: Domain;
  private watchers: (Watchers | undefined)[] = [];
  private readonly firstId: number;
  private clock: number = 0;

  /** The causes that it leaves on the trail count from `firstId`. */
  constructor(domain: Domain, firstId: number) {
    this.domain = domain;
    this.firstId = firstId;
  }

  /** The bounds that are likely to be undone first should come first. */
  add(events: number[], values: number[]): void {
    const nogood = { id: this.firstId + this.clock, events, values, lastUse: this.clock++ };
    if (events.length === 1) {
      this.units.push(nogood);
      return;
    }
    if (this.watchers.length === 0 || this.byId.size >= MOST_NOGOODS) this.forgetHalf();
    this.keep(nogood);
    if (this.recent.push(nogood) > MOST_RECENT) this.recent.shift();
  }

  /** After a partial undo, the bounds that stay may leave one of the last nogoods a single open bound, with no change to tell it. */
  wakeRecent(): void {
    for (const { events } of this.recent.splice(0)) this.woken.push(events[0], events[1]);
  }

  private keep(nogood: Nogood): void {
    this.byId.set(nogood.id, nogood);
    this.watch(nogood, 0);
    this.watch(nogood, 1);
  }

  private watch(nogood: Nogood, own: number): void {
    const { events, values } = nogood;
    const list = this.watchers[events[own]] ?? { nogoods: [], values: [], blockers: [], blockerValues: [] };
    this.watchers[events[own]] = list;
    list.nogoods.push(nogood);
    list.values.push(values[own]);
    list.blockers.push(events[1 - own]);
    list.blockerValues.push(values[1 - own]);
  }

  /** Keeps the short ones and those used of late. */
  forgetHalf(): void {
    const merit = ({ lastUse, events }: Nogood): number => lastUse - 50 * events.length;
    const ranked = [...this.byId.values()].sort((a, b) => merit(b) - merit(a));
    this.byId.clear();
    this.watchers = new Array<Watchers | undefined>(2 * this.domain.lower.length).fill(undefined);
    for (const nogood of ranked.slice(0, ranked.length / 2)) this.keep(nogood);
  }

  private holds(event: number, value: number): boolean {
    return event & 1 ? this.domain.upper[event >> 1] <= value : this.domain.lower[event >> 1] >= value;
  }

  private isRuledOut(event: number, value: number): boolean {
    return event & 1 ? this.domain.lower[event >> 1] > value : this.domain.upper[event >> 1] < value;
  }

  /** Keeps the column out of that bound; a continuous one may still touch it. False if the bound holds. */
  private forbid(event: number, value: number): boolean {
    const { domain } = this;
    if (this.holds(event, value)) return false;
    const column = event >> 1;
    const step = domain.integer[column];
    return event & 1 ? domain.raiseLower(column, value + step) : domain.cutUpper(column, value - step);
  }

  /** False if the domain is empty. */
  applyUnits(): boolean {
    return this.units.splice(0).every(({ events, values }) => this.forbid(events[0], values[0]));
  }

  /** Follows up one change. If the domain is empty it returns false, with the domain's `cause` set. */
  propagate(event: number): boolean {
    const list = this.watchers[event];
    if (list === undefined) return true;
    const { domain } = this;
    const { nogoods, values: watched, blockers, blockerValues } = list;
    const sign = event & 1 ? -1 : 1;
    const reached = sign * (event & 1 ? domain.upper : domain.lower)[event >> 1];
    this.work += 3 * nogoods.length;
    for (let at = nogoods.length - 1; at >= 0; at--) {
      if (sign * watched[at] > reached || this.isRuledOut(blockers[at], blockerValues[at])) continue;
      const nogood = nogoods[at];
      const { events, values } = nogood;
      const own = events[0] === event ? 0 : 1;
      const value = values[own];
      this.work += 10;
      let next = 1 - own;
      if (!this.isRuledOut(events[next], values[next]))
        for (next = 2; next < events.length && this.holds(events[next], values[next]); ) next++;
      this.work += 3 * next;
      if (next < events.length && this.isRuledOut(events[next], values[next])) {
        blockers[at] = events[next];
        blockerValues[at] = values[next];
        continue;
      }
      if (next < events.length) {
        events[own] = events[next];
        values[own] = values[next];
        events[next] = event;
        values[next] = value;
        this.watch(nogood, own);
        const last = nogoods.length - 1;
        nogoods[at] = nogoods[last];
        watched[at] = watched[last];
        blockers[at] = blockers[last];
        blockerValues[at] = blockerValues[last];
        nogoods.pop();
        watched.pop();
        blockers.pop();
        blockerValues.pop();
        continue;
      }
      const before = domain.trailSize;
      domain.cause = nogood.id;
      const feasible = this.forbid(events[1 - own], values[1 - own]);
      if (feasible && domain.trailSize === before) continue;
      nogood.lastUse = this.clock;
      this.uses++;
      if (!feasible) return false;
    }
    return true;
  }
}
