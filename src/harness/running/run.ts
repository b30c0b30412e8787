/** Runs a plan's chunks on a crew and merges their outcomes. A failing kernel is narrowed down to one call. */
import { KernelError } from '../../numbers/errors.js';
import { exactText } from '../../numbers/text.js';
import { type Floors, floorsOf } from '../judging/tally.js';
import type { RunOptions } from '../options.js';
import { formatsOf, type Plan } from '../plan.js';
import type { Chunk, Work } from './chunks.js';
import type { Crew } from './crew.js';
import { findCulprit } from './culprit.js';
import { loadInspections } from './inspection.js';
import { emptyOutcome, mergeOutcomes, type Outcome } from './outcome.js';
import { Pace } from './pace.js';

export interface Failure {
  /** What the kernel did: `threw "..."`, `crashed with SIGSEGV`. */
  readonly cause: string;
  /** The call on which it does so; null if no single call reproduces it. */
  readonly at: readonly string[] | null;
}

export interface Run {
  /** After a failure, of the samples before it. */
  readonly outcome: Outcome;
  readonly failure?: Failure;
}

const LONG_RUN = 1 << 20;

/** Names the call that failed, and judges the chunk's samples before it. */
export async function investigate(
  crew: Crew,
  plan: Plan,
  chunk: Chunk,
  error: KernelError,
): Promise<Partial<Run> & { failure: Failure }> {
  crew.dismissWorkers();
  const culprit = await findCulprit(crew, plan, chunk, error);
  if (!culprit) return { failure: { cause: error.message, at: null } };
  const patterns = await crew.station().argumentsAt(plan, chunk, culprit.row);
  const at = formatsOf(plan.arguments).map((format, k) => exactText(format, patterns[k]));
  const outcome = await crew
    .station()
    .run(plan, { ...chunk, count: culprit.row })
    .catch(() => undefined);
  return { outcome, failure: { cause: culprit.cause, at } };
}

export interface FailedChunk {
  readonly error: unknown;
  readonly chunk: Chunk;
}

/** Has the chunks run, and hands over their outcomes in order, up to the first that fails. */
export type Dispatch = (
  work: Work,
  floors: () => Floors[],
  onOutcome: (outcome: Outcome, chunk: Chunk) => void,
) => Promise<FailedChunk | undefined>;

/** For a run that is resumed, saved, or done elsewhere. */
export interface Course {
  /** Of the samples before the work's first chunk. */
  readonly before?: Outcome;
  readonly dispatch?: Dispatch;
  /** `outcome` covers `chunk` and all before it. */
  readonly onMerged?: (outcome: Outcome, chunk: Chunk) => void;
}

/** Whoever saves a run's progress has cut its chunks to suit, so those are not joined. */
function dispatchTo(crew: Crew, plan: Plan, isSaved: boolean): Dispatch {
  return async (work, floors, onOutcome) => {
    let failed: FailedChunk | undefined;
    const isLong = (work.total ?? 0) > LONG_RUN;
    const pace = new Pace(crew.size);
    await crew.each(
      isLong && !isSaved ? pace.joined(work.chunks) : work.chunks,
      (station, chunk) => pace.timed(chunk, () => station.run(plan, chunk, floors())),
      onOutcome,
      { isLong, onFailure: (error, chunk) => (failed = { error, chunk }) },
    );
    return failed;
  };
}

export async function runPlan(
  crew: Crew,
  plan: Plan,
  work: Work,
  { onProgress }: RunOptions,
  { before = emptyOutcome(plan), onMerged, dispatch = dispatchTo(crew, plan, onMerged !== undefined) }: Course = {},
): Promise<Run> {
  const inspections = await loadInspections(plan);
  let outcome = before;
  const failed = await dispatch(
    work,
    () => outcome.tallies.map(floorsOf),
    (result, chunk) => {
      outcome = mergeOutcomes(outcome, result, inspections);
      onMerged?.(outcome, chunk);
      onProgress?.(Math.min(outcome.samples - before.samples, work.total ?? Infinity), work.total);
    },
  );
  if (!failed) return { outcome };
  if (!(failed.error instanceof KernelError)) throw failed.error;
  const { outcome: last, failure } = await investigate(crew, plan, failed.chunk, failed.error);
  return { outcome: last ? mergeOutcomes(outcome, last, inspections) : outcome, failure };
}
