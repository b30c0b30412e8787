/** An inspection sees every judged block, for what the tally does not keep: plots, a standard's own rules, a search. */
import type { Batch } from '../../numbers/kernel.js';
import type { Judge } from '../judging/judge.js';
import type { Plan } from '../plan.js';

export interface JudgedBlock {
  /** The place of its first sample in the run. Blocks of a chunk may come in any order. */
  readonly start: number;
  readonly inMeans: boolean;
  readonly batch: Batch;
  /** For each result, the signed ULP errors. Infinity marks a mismatch or an undecided sample, NaN one with no error to measure. */
  readonly errors: readonly Float64Array[];
  /** How far each finite error may be from the true one. */
  readonly bounds: readonly Float64Array[];
}

export interface Inspector<Data> {
  inspect(block: JudgedBlock): void;
  finish(): Data;
}

/** What a module in `harness/inspections/` exports as `inspection`. The data of two chunks merges exactly, in any order. */
export interface Inspection<Settings = unknown, Data = unknown> {
  /** Called once for each chunk. */
  start(plan: Plan, settings: Settings, judges: readonly Judge[]): Inspector<Data>;
  merge(a: Data, b: Data): Data;
}

export type Inspections = ReadonlyMap<string, Inspection>;

export async function loadInspections(plan: Pick<Plan, 'inspections'>): Promise<Inspections> {
  const load = async (name: string): Promise<[string, Inspection]> => {
    // A plan may come from a file or a queue, and must not be able to name any other module.
    if (!/^[a-z-]+$/.test(name)) throw new Error(`no inspection is called "${name}"`);
    return [name, (await import(new URL(`../inspections/${name}.js`, import.meta.url).href)).inspection];
  };
  return new Map(await Promise.all(Object.keys(plan.inspections).map(load)));
}
