/** Chooses how a plan draws its arguments, and draws any block of them from the plan alone. */
import type { Column } from '../../numbers/column.js';
import { UsageError, unknownName } from '../../numbers/errors.js';
import { bitsFiller, exhaustiveFiller, type Filler } from './ordinals.js';
import { Random } from './random.js';
import { finitePart, type Range, sizeOf } from './range.js';
import { logFiller, uniformFiller } from './reals.js';

export const SAMPLERS = ['uniform', 'log', 'bits', 'stratified', 'edges', 'exhaustive'] as const;
export type Sampler = (typeof SAMPLERS)[number];

/** Samples are drawn, run and judged in blocks of this many. Each block has its own random stream. */
export const BLOCK = 4096;
export const DEFAULT_SAMPLES = 100_000;
export const DEFAULT_SEED = 1;
const EXHAUSTIVE_BY_DEFAULT = 1n << 20n;
const EXHAUSTIVE_LIMIT = 1n << 44n;

export interface Sampling {
  /** One for each argument; none where the arguments are listed. */
  readonly samplers: readonly Sampler[];
  /** How many are drawn. Edge cases come on top. */
  readonly count: number;
  readonly seed: number;
  readonly withEdges: boolean;
}

export interface SamplingOptions {
  /** One for all arguments, or one for each. By default `uniform` on a bounded range and `bits` on any other. */
  readonly sampler?: Sampler | readonly Sampler[];
  readonly samples?: number;
  readonly seed?: number;
}

function isBounded({ format, low, high }: Range): boolean {
  return low > format.lowestOrdinal && high < format.highestOrdinal;
}

function samplersOf(given: NonNullable<SamplingOptions['sampler']>, ranges: readonly Range[]): Sampler[] {
  const names = [given].flat().flatMap((name) => name.split(',')) as Sampler[];
  for (const name of names) if (!SAMPLERS.includes(name)) throw unknownName('sampler', name, SAMPLERS);
  if (names.length === 1) return ranges.map(() => names[0]);
  if (names.length !== ranges.length)
    throw new UsageError(`give one sampler, or one for each of the ${ranges.length} arguments`);
  if (names.includes('edges') || names.includes('exhaustive')) {
    if (new Set(names).size > 1) throw new UsageError('the samplers edges and exhaustive cannot be mixed with others');
  }
  return names;
}

export function chooseSampling(options: SamplingOptions, ranges: readonly Range[]): Sampling {
  const seed = options.seed ?? DEFAULT_SEED;
  const size = ranges.reduce((product, range) => product * sizeOf(range), 1n);
  const isSmall = size <= EXHAUSTIVE_BY_DEFAULT && options.samples === undefined;
  const usual = ranges.map((range): Sampler => (isSmall ? 'exhaustive' : isBounded(range) ? 'uniform' : 'bits'));
  const samplers = options.sampler === undefined ? usual : samplersOf(options.sampler, ranges);
  if (samplers[0] === 'edges') return { samplers, count: 0, seed, withEdges: true };
  if (samplers[0] !== 'exhaustive') {
    const needsFinite = ranges.find((range, k) => samplers[k] !== 'bits' && sizeOf(finitePart(range)) <= 0n);
    if (needsFinite) throw new UsageError('the range holds no finite value; use --sampler exhaustive');
    return { samplers, count: options.samples ?? DEFAULT_SAMPLES, seed, withEdges: options.sampler === undefined };
  }
  if (size > EXHAUSTIVE_LIMIT) {
    const amount = `2^${size.toString(2).length - 1}`;
    throw new UsageError(
      `an exhaustive run of ${amount} or more arguments is too long (the limit is 2^44); narrow --range`,
    );
  }
  return { samplers, count: Number(size), seed, withEdges: false };
}

function fillerOf(sampling: Sampling, ranges: readonly Range[], k: number): Filler {
  const [sampler, range] = [sampling.samplers[k], ranges[k]];
  if (sampler === 'exhaustive') {
    const repeats = ranges.slice(k + 1).reduce((product, later) => product * Number(sizeOf(later)), 1);
    return exhaustiveFiller(range, repeats, ranges.length === 1);
  }
  if (sampler === 'log') return logFiller(finitePart(range));
  // Stratifying a second argument by the same index would put every sample on the diagonal.
  if (sampler === 'stratified' && sampling.samplers.indexOf(sampler) === k)
    return uniformFiller(finitePart(range), sampling.count);
  return sampler === 'bits' || range.format.kind === 'fixed' ? bitsFiller(range) : uniformFiller(finitePart(range));
}

export type Generator = (columns: readonly Column[], start: number, count: number) => void;

/** `start` must be a multiple of BLOCK, and `count` at most BLOCK. */
export function createGenerator(sampling: Sampling, ranges: readonly Range[]): Generator {
  const fillers = sampling.count > 0 ? ranges.map((_, k) => fillerOf(sampling, ranges, k)) : [];
  // An exhaustive sampler draws nothing from its stream.
  const unused = sampling.samplers[0] === 'exhaustive' ? new Random() : undefined;
  return (columns, start, count) => {
    for (let k = 0; k < fillers.length; k++)
      fillers[k](columns[k], start, count, unused ?? new Random(sampling.seed, k, start / BLOCK));
  };
}
