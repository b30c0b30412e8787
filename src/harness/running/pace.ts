/** Joins neighbouring chunks that turn out to be quick, since each costs a merge and a few calls of MPFR for its maxima. */
import { type Chunk, LARGEST_CHUNK } from './chunks.js';

/** How long a job should take. */
const JOB_MS = 100;
/** Samples may get dearer along a run, and one job must not then keep the other stations waiting. */
const MOST_JOINED = 8;

function follows(chunk: Chunk, before: Chunk): boolean {
  return !chunk.arguments && !before.arguments && chunk.start === before.start + before.count;
}

export class Pace {
  /** How many samples fit in a job, going by the last one. */
  #room = 0;
  readonly #mostJoined: number;

  constructor(stations: number) {
    this.#mostJoined = stations === 1 ? Infinity : MOST_JOINED;
  }

  async timed<Result>({ count }: Chunk, job: () => Promise<Result>): Promise<Result> {
    const started = performance.now();
    const result = await job();
    this.#room = Math.min(LARGEST_CHUNK, (count * JOB_MS) / (performance.now() - started));
    return result;
  }

  /** Outcomes merge exactly in any grouping, so the timing shows in no result. */
  async *joined(chunks: AsyncIterable<Chunk>): AsyncGenerator<Chunk> {
    let job: Chunk | undefined;
    for await (const chunk of chunks) {
      if (
        job &&
        follows(chunk, job) &&
        job.count + chunk.count <= Math.min(this.#room, this.#mostJoined * chunk.count)
      ) {
        job = { ...job, count: job.count + chunk.count };
        continue;
      }
      if (job) yield job;
      job = chunk;
    }
    if (job) yield job;
  }
}
