/** The stations that work on one kernel: worker processes, and this process too where the kernel can be trusted. */
import { availableParallelism } from 'node:os';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Kernel } from '../../numbers/kernel.js';
import type { BuiltInKernels, KernelRequest } from '../kernels/adapter.js';
import { isIsolated, loadKernel } from '../kernels/load.js';
import { newScratchPath } from './leftovers.js';
import { Station } from './station.js';
import { releaseScratch, WorkerProcess } from './worker-process.js';

/** What the harness needs from the layers above it. */
export interface Host {
  readonly builtIn: BuiltInKernels;
  /** A module that serves a `Station` as `station`. */
  readonly workerEntry: URL;
}

export interface CrewOptions {
  readonly threads?: number;
  /** For a kernel that exists only in this process, such as a closure. */
  readonly loadHere?: (request: KernelRequest) => Kernel;
}

/** Workers take a moment to start, which a run shorter than this would never win back. */
const HIRING_DELAY_MS = 100;

export class Crew {
  readonly size: number;
  readonly #local: Station | undefined;
  readonly #workers: WorkerProcess[] = [];
  /** Shared by the workers, so that a kernel is compiled once. */
  readonly #scratch = newScratchPath();

  constructor(
    readonly host: Host,
    readonly request: KernelRequest,
    { threads = availableParallelism(), loadHere }: CrewOptions,
  ) {
    this.size = loadHere ? 1 : threads;
    if (loadHere) this.#local = new Station(async (wanted) => loadHere(wanted));
    else if (!isIsolated(request.spec)) this.#local = new Station((wanted) => loadKernel(wanted, host.builtIn));
  }

  /** Station 0 is always there. A worker is started on first use, and again after it died. */
  station(seat = 0): Station {
    if (seat === 0 && this.#local) return this.#local;
    if (!this.#workers[seat]?.isAlive) this.#workers[seat] = new WorkerProcess(this.host.workerEntry, this.#scratch);
    return this.#workers[seat].service<Station>('station');
  }

  /**
   * Does the jobs on all stations, and hands over the results in the jobs' order. After a failure no job is started,
   * the results before it are handed over, and `onFailure` gets the earliest failure.
   */
  async each<Job, Result>(
    jobs: AsyncIterable<Job> | Iterable<Job>,
    work: (station: Station, job: Job) => Promise<Result>,
    onResult: (result: Result, job: Job) => void | Promise<void>,
    { isLong = false, onFailure }: { isLong?: boolean; onFailure?: (error: unknown, job: Job) => void } = {},
  ): Promise<void> {
    const source = (async function* () {
      let order = 0;
      for await (const job of jobs) yield { job, order: order++ };
    })();
    const started = new Map<number, Promise<{ job: Job; result?: Result; error?: unknown }>>();
    let [delivered, isOver, hasFailed] = [0, false, false];
    let delivery = Promise.resolve();

    const deliver = async (): Promise<void> => {
      const next = started.get(delivered);
      if (!next || isOver) return;
      const { job, result, error } = await next;
      started.delete(delivered++);
      isOver = error !== undefined;
      if (!isOver) await onResult(result as Result, job);
      else if (onFailure) onFailure(error, job);
      else throw error;
    };
    const lane = async (seat: number): Promise<void> => {
      while (!hasFailed) {
        const { value, done } = await source.next();
        if (done) return;
        const { job, order } = value;
        const attempt = work(this.station(seat), job).then(
          (result) => ({ job, result }),
          (error) => {
            hasFailed = true;
            return { job, error: error ?? new Error('a job failed') };
          },
        );
        started.set(order, attempt);
        delivery = delivery.then(deliver);
        delivery.catch(() => (hasFailed = true));
        await attempt;
        await nextTurn();
        // One slow job must not let the finished ones pile up behind it.
        if (started.size > 64 * this.size) await delivery;
      }
    };

    const lanes: Promise<void>[] = [];
    let isHiring = true;
    const hire = (): void => {
      for (let seat = 1; seat < this.size; seat++) {
        // While this process computes it cannot hand out jobs, so a worker holds a second one in reserve.
        const join = (): void => {
          for (let k = 0; isHiring && k < (this.#local ? 2 : 1); k++) lanes.push(lane(seat).catch(fail));
        };
        // A worker that cannot even load the kernel is left out; station 0 meets any fault of the kernel itself.
        this.station(seat)
          .describe(this.request)
          .then(join, () => {});
      }
    };
    let sourceError: { error: unknown } | undefined;
    const fail = (error: unknown): void => {
      hasFailed = true;
      sourceError ??= { error };
    };
    const timer = setTimeout(hire, HIRING_DELAY_MS);
    if (isLong || this.#workers.length > 1) {
      clearTimeout(timer);
      hire();
    }
    await lane(0).catch(fail);
    isHiring = false;
    clearTimeout(timer);
    try {
      await delivery;
      if (!isOver) await Promise.all(lanes);
      await delivery;
    } finally {
      await source.return();
    }
    if (sourceError) throw sourceError.error;
  }

  /** Stops every worker; they are started again when they are needed. */
  dismissWorkers(): void {
    for (const worker of this.#workers.splice(0)) worker?.stop();
  }

  async close(): Promise<void> {
    this.dismissWorkers();
    releaseScratch(this.#scratch);
    await this.#local?.close();
  }
}
