/** Runs chunks of one plan in this process: draws the arguments, calls the kernel, judges, tallies. */
import { setImmediate as nextTurn } from 'node:timers/promises';
import { bitsAt, copyBits } from '../../numbers/column.js';
import { KernelError, messageOf, UsageError } from '../../numbers/errors.js';
import * as exact from '../../numbers/exact.js';
import { type Batch, createBatch, type Kernel } from '../../numbers/kernel.js';
import { toHex } from '../../numbers/text.js';
import { BlockJudge } from '../judging/block-judge.js';
import { Recorder } from '../judging/recorder.js';
import type { Floors } from '../judging/tally.js';
import { type Plan, rangesOf } from '../plan.js';
import { BLOCK, createGenerator, type Generator } from '../sampling/sampler.js';
import type { Chunk } from './chunks.js';
import type { Inspections } from './inspection.js';
import { type CounterTally, EMPTY_COUNTER, mergeCounters, type Outcome } from './outcome.js';

/** Any failure inside a kernel is the kernel's, whatever it threw. */
export async function callGuarded(kernel: Kernel, batch: Batch): Promise<void> {
  try {
    batch.invalid.fill(0);
    await kernel.run(batch);
  } catch (error) {
    if (error instanceof KernelError || error instanceof UsageError) throw error;
    throw new KernelError(`threw "${messageOf(error).split('\n')[0]}"`);
  }
}

/** A chunk can take a minute, in which Ctrl-C must still be heard and other workers be given their next one. */
const TURN_MS = 20;

/** The last block goes first: where errors grow along the chunk, the earlier blocks then hold no new maximum. */
function blockOffsets(count: number): number[] {
  const offsets = Array.from({ length: Math.ceil(count / BLOCK) }, (_, block) => block * BLOCK);
  return [...offsets.slice(-1), ...offsets.slice(0, -1)];
}

function tallyCounter(values: Float64Array, count: number, inMeans: boolean): CounterTally {
  let [min, max, sum] = [Infinity, -Infinity, 0];
  for (let row = 0; row < count; row++) {
    min = Math.min(min, values[row]);
    max = Math.max(max, values[row]);
    sum += values[row];
  }
  if (!Number.isFinite(sum)) throw new KernelError('returned a counter that is not a finite number');
  return { min, max, sum: toHex(exact.fromNumber(inMeans ? sum : 0)) };
}

export class ChunkRunner {
  readonly #generate: Generator;
  readonly #judges: BlockJudge[];
  readonly #buffers: Batch;

  constructor(
    readonly plan: Plan,
    readonly kernel: Kernel,
    readonly inspections: Inspections,
  ) {
    this.#generate = createGenerator(plan.sampling, rangesOf(plan.arguments));
    this.#judges = plan.results.map((_, result) => new BlockJudge(plan, result, kernel));
    this.#buffers = createBatch(kernel, BLOCK);
  }

  #load(chunk: Chunk, offset: number): Batch {
    const count = Math.min(BLOCK, chunk.count - offset);
    // Not a spread, whose copies differ in shape and make the JIT start again.
    const { arguments: columns, results, counters, invalid } = this.#buffers;
    const batch = { count, arguments: columns, results, counters, invalid };
    if (!chunk.arguments) this.#generate(batch.arguments, chunk.start + offset, count);
    else for (const [k, column] of chunk.arguments.entries()) copyBits(column, offset, count, batch.arguments[k]);
    if (chunk.results)
      for (const [k, column] of chunk.results.entries()) copyBits(column, offset, count, batch.results[k]);
    return batch;
  }

  /** `floors` come from earlier samples that the outcome will be merged with. They save work, and change no merged result. */
  async run(chunk: Chunk, floors: readonly Floors[] = []): Promise<Outcome> {
    const { inMeans } = chunk;
    const judges = this.#judges.map(({ judge }) => judge);
    const recorders = judges.map((judge, k) => new Recorder(judge, inMeans, floors[k]));
    const inspectors = [...this.inspections].map(
      ([name, inspection]) => [name, inspection.start(this.plan, this.plan.inspections[name], judges)] as const,
    );
    const [errors, bounds] = [this.#judges.map((judge) => judge.errors), this.#judges.map((judge) => judge.bounds)];
    let counters = this.plan.counters.map(() => EMPTY_COUNTER);
    let lastTurn = performance.now();
    for (const offset of blockOffsets(chunk.count)) {
      if (performance.now() - lastTurn > TURN_MS) {
        await nextTurn();
        lastTurn = performance.now();
      }
      const batch = this.#load(chunk, offset);
      const start = chunk.start + offset;
      if (!chunk.results) await callGuarded(this.kernel, batch);
      for (const judge of this.#judges) judge.run(batch, start, recorders[judge.result]);
      for (const [, inspector] of inspectors) inspector.inspect({ start, inMeans, batch, errors, bounds });
      counters = counters.map((counter, k) =>
        mergeCounters(counter, tallyCounter(batch.counters[k], batch.count, inMeans)),
      );
    }
    const tallies = recorders.map((recorder) => recorder.finish());
    return {
      samples: inMeans ? chunk.count : 0,
      edgeSamples: inMeans ? 0 : chunk.count,
      oracleCalls: recorders.reduce((sum, recorder) => sum + recorder.oracleCalls, 0),
      tallies,
      counters,
      inspections: Object.fromEntries(inspectors.map(([name, inspector]) => [name, inspector.finish()])),
    };
  }

  /** The arguments of rows `from` to `to` of the chunk, which lie in one block. */
  rows(chunk: Chunk, from: number, to: number): bigint[][] {
    const offset = from - (from % BLOCK);
    const batch = this.#load(chunk, offset);
    return Array.from({ length: to - from }, (_, k) =>
      batch.arguments.map((column) => bitsAt(column, from - offset + k)),
    );
  }

  /** Only calls the kernel, on rows `from` to `to`, to find the one on which it fails. */
  async probe(chunk: Chunk, from: number, to: number): Promise<void> {
    for (let offset = from - (from % BLOCK); offset < to; offset += BLOCK) {
      const batch = this.#load(chunk, offset);
      const first = Math.max(from - offset, 0);
      const count = Math.min(to - offset, batch.count) - first;
      for (const column of batch.arguments) copyBits(column, first, count, column);
      await callGuarded(this.kernel, { ...batch, count });
    }
  }
}
