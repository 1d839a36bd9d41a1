import type { Distribution } from '../distributions/index.ts';
import { stateLayout } from '../likelihood/stepper.ts';
import { range, type Structure, structureOf } from '../likelihood/structure.ts';
import { lazy } from '../numeric/memo.ts';
import { nextDate } from '../preprocess/calendar.ts';
import { calendarValue, keepsLastValue, LOG_OFFSET, ownValues, transformOf } from '../regressors/columns.ts';
import { constantsOf } from '../regressors/declaration.ts';
import { followsVariance, powerOf } from '../regressors/measures.ts';
import { isVarianceMeasure, readsData } from '../regressors/terms.ts';
import type { Anchors, Params, Sample, Spec } from '../types.ts';

/**
 * The regressors' values after the sample. They travel in a process's state, so every copy of it has its own.
 */

/** The structure that runs on after the sample, in which measures follow the variance. */
export function processStructure(spec: Spec, { terms: anchors = [] }: Anchors): Structure {
  const fitted = structureOf(spec);
  if (!fitted.terms.some(isVarianceMeasure)) return fitted;
  const following = fitted.terms.filter((term, i) => isVarianceMeasure(term) && followsVariance(term, anchors[i]));
  return structureOf(
    spec,
    following.map(({ column }) => column),
  );
}

/** The anchors, with the constants that such a structure reads. */
export function withMeasureConstants({ terms }: Structure, anchors: Anchors): Anchors {
  const entries = (anchors.terms ?? []).flatMap(({ ratio = 0, mean }, index) => [
    [constantsOf(terms[index]).ratio, ratio],
    [constantsOf(terms[index]).offset, LOG_OFFSET * mean],
  ]);
  return entries.length > 0
    ? { ...anchors, constants: { ...anchors.constants, ...Object.fromEntries(entries) } }
    : anchors;
}

interface Queue {
  /** Where its values lie in a state, the next period's first. */
  slots: number[];
  transform(x: number): number;
  /** The state's own formulas already expect it, so its slots hold only what departs from that. */
  expected: boolean;
  /** What it holds when nothing is known. */
  rest: number;
}

function queuesOf(structure: Structure, params: Params, anchors: Anchors): { queues: Queue[]; dateAt: number } {
  const { columnsAt, scheduleAt: dateAt } = stateLayout(structure);
  let free = dateAt + 1;
  const queues = (anchors.terms ?? []).map((anchor, index) => {
    const term = structure.terms[index];
    const later = range(Math.max(0, anchor.lag - 1)).map(() => free++);
    const transform = transformOf(term, anchor, structure.scale, powerOf(structure.scale, params));
    const expected = isVarianceMeasure(term) && followsVariance(term, anchor);
    const slots = [columnsAt + structure.columns.indexOf(term.column), ...later];
    return { slots, transform, expected, rest: expected ? 0 : transform(anchor.future) };
  });
  return { queues, dateAt };
}

/** Every column's value when nothing is known of its period. */
export function restingColumns(structure: Structure, params: Params, anchors: Anchors): number[] {
  const own = structure.columns.slice(0, structure.columns.length - structure.terms.length);
  const { queues } = queuesOf(structure, params, anchors);
  return [...own.map((name) => anchors.columnMeans?.[name] ?? 0), ...queues.map(({ rest }) => rest)];
}

/** Turns the fitted structure's state after a sample into the process's. */
export function stateAfterSample(
  fitted: Float64Array,
  sample: Sample,
  spec: Spec,
  params: Params,
  anchors: Anchors,
): Float64Array {
  const [from, structure] = [structureOf(spec), processStructure(spec, anchors)];
  const { queues, dateAt } = queuesOf(structure, params, anchors);
  const state = new Float64Array(stateLayout(structure).length);
  state.set(fitted.subarray(from.carries.length), structure.carries.length);
  for (const { name, slot } of from.states) {
    const target = structure.states.find((other) => other.name === name)?.slot;
    if (slot === undefined || target === undefined) continue;
    for (let lag = 0; from.carries[slot + lag]?.lag === lag; lag++) state[target + lag] = fitted[slot + lag];
  }
  const last = sample.dates?.at(-1) ?? Number.NaN;
  state[dateAt] = anchors.calendar ? nextDate(anchors.calendar, last) : 0;
  for (const [index, { slots, transform, rest }] of queues.entries()) {
    const term = structure.terms[index];
    const anchor = anchors.terms?.[index];
    const lag = anchor?.lag ?? 0;
    const count = lag || Number(anchor !== undefined && keepsLastValue(term, anchor));
    const known = count > 0 ? ownValues(term, sample)?.slice(-count) : undefined;
    const unknown = readsData(term) ? rest : calendarValue(term, state[dateAt], last);
    for (const [ahead, slot] of slots.entries()) state[slot] = known ? transform(known[ahead]) : unknown;
  }
  return state;
}

export interface Schedule {
  /** Gives a state a future of which nothing is known. */
  rest(state: Float64Array): void;
  /**
   * Moves on from a period of variance h. `row` has each term's value in that period, where they were observed.
   * Otherwise a measure is drawn with the innovation z, or without one takes its expected value.
   */
  roll(state: Float64Array, h: number, z?: number, row?: ArrayLike<number>): void;
  /** Gives the terms that act in their own row their values in the next period. */
  announce(state: Float64Array, row: ArrayLike<number>): void;
  /** Some measure scatters around its expected value. */
  scatters: boolean;
}

export function scheduleOf(
  structure: Structure,
  params: Params,
  anchors: Anchors,
  distribution: Distribution,
): Schedule {
  const { queues, dateAt } = queuesOf(structure, params, anchors);
  const { terms: anchored = [], calendar } = anchors;
  const power = powerOf(structure.scale, params);
  // Paths move a step at a time, so they all ask about the same date.
  const coming = { after: Number.NaN, date: 0, values: [0] };
  const moveCalendar = (after: number): void => {
    if (!calendar || after === coming.after) return;
    const date = nextDate(calendar, after);
    const values = structure.terms.map((term) => (readsData(term) ? 0 : calendarValue(term, date, after)));
    Object.assign(coming, { after, date, values });
  };

  type Incoming = (h: number, z: number | undefined, observed: number | undefined, last: number) => number;
  const incoming = queues.map(({ transform, expected, rest }, index): Incoming => {
    const term = structure.terms[index];
    const { ratio = 0, spread = 0, lag } = anchored[index];
    if (!readsData(term)) return () => coming.values[index];
    if (keepsLastValue(term, anchored[index])) return (_, __, x, last) => x ?? last;
    if (lag === 0) return () => rest;
    if (!followsVariance(term, anchored[index])) return (_, __, x) => (x === undefined ? rest : transform(x));
    if (!expected) return (h, _, x) => x ?? ratio * h;
    const factor = (z: number): number => {
      const multiple = 1 - spread + spread * z * z;
      return power === 1 ? multiple : power > 0 ? multiple ** power : Math.log(multiple);
    };
    const centre = lazy(() => (power === 1 ? 1 : distribution.expect(factor)));
    return (h, z, x) => {
      if (x !== undefined) return transform(x) - transform(ratio * h);
      if (z === undefined) return 0;
      return power > 0 ? transform(ratio * h) * (factor(z) / centre() - 1) : factor(z) - centre();
    };
  });

  return {
    rest(state) {
      state[dateAt] = calendar?.last ?? 0;
      for (const { slots, rest } of queues) for (const slot of slots) state[slot] = rest;
    },
    roll(state, h, z, row) {
      moveCalendar(state[dateAt]);
      state[dateAt] = coming.date;
      for (let index = 0; index < queues.length; index++) {
        const { slots } = queues[index];
        for (let ahead = 1; ahead < slots.length; ahead++) state[slots[ahead - 1]] = state[slots[ahead]];
        const last = slots[slots.length - 1];
        state[last] = incoming[index](h, z, row?.[index], state[last]);
      }
    },
    announce(state, row) {
      for (const [index, { slots, transform }] of queues.entries())
        if (anchored[index].lag === 0) state[slots[0]] = transform(row[index]);
    },
    scatters: queues.some(({ expected }) => expected),
  };
}
