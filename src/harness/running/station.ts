/** Holds a loaded kernel, and does a plan's work with it. The same class serves in this process and in a worker. */
import { UsageError } from '../../numbers/errors.js';
import type { Kernel, TraceRow } from '../../numbers/kernel.js';
import type { Floors } from '../judging/tally.js';
import { type KernelRequest, timeoutOf } from '../kernels/adapter.js';
import { isIsolated } from '../kernels/load.js';
import { type Plan, type Signature, signatureOf } from '../plan.js';
import { ChunkRunner } from './chunk-runner.js';
import type { Chunk } from './chunks.js';
import { loadInspections } from './inspection.js';
import type { Outcome } from './outcome.js';
import { within } from './watchdog.js';

/** Loading may run a compiler, so it gets three timeouts, and at least this long. */
const LEAST_LOADING_SECONDS = 10;

export class Station {
  #kernel: { key: string; value: Kernel } | undefined;
  #runner: { key: string; plan: Plan; value: ChunkRunner } | undefined;
  /** In place of the timeout, during a probe. */
  #probeLimit: number | undefined;

  constructor(readonly load: (request: KernelRequest) => Promise<Kernel>) {}

  /** Only the time inside a user's kernel counts against its timeout. */
  async #loadWatched(request: KernelRequest): Promise<Kernel> {
    if (!isIsolated(request.spec)) return this.load(request);
    const timeout = timeoutOf(request.options);
    const kernel = await within(Math.max(3 * timeout, LEAST_LOADING_SECONDS), () => this.load(request));
    return { ...kernel, run: (batch) => within(this.#probeLimit ?? timeout, () => kernel.run(batch)) };
  }

  async #kernelOf(request: KernelRequest): Promise<Kernel> {
    const key = JSON.stringify(request);
    if (this.#kernel?.key !== key) {
      await this.close();
      this.#kernel = { key, value: await this.#loadWatched(request) };
    }
    return this.#kernel.value;
  }

  async #runnerOf(plan: Plan): Promise<ChunkRunner> {
    if (this.#runner?.plan === plan) return this.#runner.value;
    // A worker gets a new copy of the plan with every call.
    const key = JSON.stringify(plan);
    const value =
      this.#runner?.key === key
        ? this.#runner.value
        : new ChunkRunner(plan, await this.#kernelOf(plan.kernel), await loadInspections(plan));
    this.#runner = { key, plan, value };
    return value;
  }

  async describe(request: KernelRequest): Promise<Signature> {
    return signatureOf(await this.#kernelOf(request));
  }

  async run(plan: Plan, chunk: Chunk, floors?: readonly Floors[]): Promise<Outcome> {
    return (await this.#runnerOf(plan)).run(chunk, floors);
  }

  /** Only calls the kernel, with `limit` as its timeout, and gives the seconds that it took. */
  async probe(plan: Plan, chunk: Chunk, from: number, to: number, limit?: number): Promise<number> {
    const runner = await this.#runnerOf(plan);
    const started = performance.now();
    this.#probeLimit = limit;
    try {
      await runner.probe(chunk, from, to);
    } finally {
      this.#probeLimit = undefined;
    }
    return (performance.now() - started) / 1000;
  }

  async argumentsAt(plan: Plan, chunk: Chunk, row: number): Promise<bigint[]> {
    return (await this.#runnerOf(plan)).rows(chunk, row, row + 1)[0];
  }

  async trace(request: KernelRequest, patterns: readonly bigint[]): Promise<TraceRow[]> {
    const kernel = await this.#kernelOf(request);
    if (!kernel.trace) throw new UsageError(`${request.spec} keeps no trace`);
    return within(timeoutOf(request.options), () => kernel.trace?.(patterns) ?? []);
  }

  async close(): Promise<void> {
    const kernel = this.#kernel?.value;
    this.#kernel = undefined;
    this.#runner = undefined;
    await kernel?.close?.();
  }
}
