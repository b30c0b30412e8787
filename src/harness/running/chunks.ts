/** Cuts a run into chunks. A chunk's outcome depends on the plan and the chunk alone, never on who ran what before. */
import { type Column, columnOf } from '../../numbers/column.js';
import { ARGUMENT_NAMES } from '../../numbers/define-kernel.js';
import { type Format, parseFormat } from '../../numbers/format.js';
import type { WantedColumn } from '../files/inputs.js';
import { isRecorded } from '../kernels/adapter.js';
import { type ArgumentOptions, type RunOptions, warnerOf } from '../options.js';
import { formatsOf, type Plan, rangesOf } from '../plan.js';
import { listedRows } from '../sampling/listed.js';
import { BLOCK } from '../sampling/sampler.js';

export interface Chunk {
  /** The place of its first sample in the run. */
  readonly start: number;
  readonly count: number;
  /** False for edge cases beside random samples. */
  readonly inMeans: boolean;
  /** The arguments, where they are listed; else the plan's samplers draw them. */
  readonly arguments?: readonly Column[];
  /** The results, where they were recorded; else the kernel runs. */
  readonly results?: readonly Column[];
}

/** About this many chunks keep all workers busy to the end; each costs a few calls of MPFR for its maxima. */
const CHUNKS_WANTED = 128;
export const LARGEST_CHUNK = 1 << 22;

export function chunkSize(samples: number): number {
  return Math.min(LARGEST_CHUNK, BLOCK * Math.ceil(samples / CHUNKS_WANTED / BLOCK));
}

export function listedChunk(
  rows: readonly (readonly bigint[])[],
  formats: readonly Format[],
  start: number,
  inMeans: boolean,
): Chunk {
  const columns = formats.map((format, k) =>
    columnOf(
      format,
      rows.map((row) => row[k]),
    ),
  );
  return { start, count: rows.length, inMeans, arguments: columns };
}

/** Rows of bit patterns in chunks of one block, without holding more than one. */
export async function* chunksOfRows(
  rows: Iterable<readonly bigint[]> | AsyncIterable<readonly bigint[]>,
  formats: readonly Format[],
  start = 0,
  inMeans = true,
): AsyncGenerator<Chunk> {
  let pending: (readonly bigint[])[] = [];
  let next = start;
  for await (const row of rows) {
    if (pending.push(row) < BLOCK) continue;
    yield listedChunk(pending, formats, next, inMeans);
    [pending, next] = [[], next + BLOCK];
  }
  if (pending.length > 0) yield listedChunk(pending, formats, next, inMeans);
}

export interface Work {
  readonly chunks: AsyncIterable<Chunk>;
  /** About how many samples; undefined for a file. */
  readonly total: number | undefined;
}

type ArgumentPlan = Pick<Plan, 'arguments' | 'results' | 'sampling'> & Partial<Pick<Plan, 'kernel'>>;

async function* drawnChunks(plan: ArgumentPlan): AsyncGenerator<Chunk> {
  const { count, withEdges } = plan.sampling;
  const size = chunkSize(count);
  for (let start = 0; start < count; start += size)
    yield { start, count: Math.min(size, count - start), inMeans: true };
  if (!withEdges) return;
  const { edgeCases } = await import('../sampling/edges.js');
  const targets = plan.results.map(({ reference, format }) => ({ reference, format: parseFormat(format) }));
  yield* chunksOfRows(
    edgeCases(rangesOf(plan.arguments), targets, count === 0),
    formatsOf(plan.arguments),
    count,
    count === 0,
  );
}

/** Each row holds the arguments, then the results. */
async function* recordedChunks(plan: ArgumentPlan, rows: AsyncIterable<bigint[]>): AsyncGenerator<Chunk> {
  const arity = plan.arguments.length;
  for await (const chunk of chunksOfRows(rows, formatsOf([...plan.arguments, ...plan.results]))) {
    yield { ...chunk, arguments: chunk.arguments?.slice(0, arity), results: chunk.arguments?.slice(arity) };
  }
}

export async function workOf(plan: ArgumentPlan, options: ArgumentOptions & RunOptions, base?: string): Promise<Work> {
  const formats = formatsOf(plan.arguments);
  const listed = options.at === undefined ? undefined : listedRows(options.at, formats);
  if (plan.kernel && isRecorded(plan.kernel.spec)) {
    const { recordedRows } = await import('../kernels/recorded.js');
    return {
      chunks: recordedChunks(plan, recordedRows(plan.kernel, plan, listed, warnerOf(options))),
      total: undefined,
    };
  }
  if (listed) return { chunks: chunksOfRows(listed, formats), total: listed.length };
  if (options.inputs === undefined) return { chunks: drawnChunks(plan), total: plan.sampling.count };
  const { readRows } = await import('../files/inputs.js');
  const wanted: WantedColumn[] = plan.arguments.map(({ name }, k) => ({
    name,
    alias: ARGUMENT_NAMES[k],
    format: formats[k],
  }));
  return {
    chunks: chunksOfRows(readRows(options.inputs, wanted, warnerOf(options), { base }), formats),
    total: undefined,
  };
}
