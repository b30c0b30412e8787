/** Collects the judgements of one chunk, for one result column, into a tally. */
import type { Exact } from '../../numbers/exact.js';
import * as exact from '../../numbers/exact.js';
import { toHex } from '../../numbers/text.js';
import type { Judge, Judgement, Measured } from './judge.js';
import { type Contender, Leaderboard } from './leaderboard.js';
import { RunningSum } from './running-sum.js';
import {
  COUNT_NAMES,
  FAULTS_KEPT,
  type Fault,
  type Floors,
  firstFaults,
  RANKING_NAMES,
  RANKINGS,
  type RankingName,
  recordOf,
  type Sample,
  SUM_NAMES,
  type Tally,
} from './tally.js';

function sampleOf({ index, patterns, result }: Contender): Sample {
  return { index, arguments: patterns.map((bits) => bits.toString(16)), result: result.toString(16) };
}

/** What the ranking compares; negative for a sample that it leaves out. */
function sizeIn(name: RankingName, judgement: Measured): number {
  const { metric, side } = RANKINGS[name];
  const error = judgement[metric] ?? 0;
  return side === 0 ? Math.abs(error) : side * error;
}

function countOf(judgement: Exclude<Judgement, Measured>): Fault['kind'] | 'special' | 'skipped' {
  return judgement.kind === 'mismatch' ? judgement.mismatch : judgement.kind;
}

export class Recorder {
  readonly counts = recordOf(COUNT_NAMES, () => 0);
  readonly boards: Record<RankingName, Leaderboard>;
  /** Only for samples that are `inMeans`. */
  readonly sums = recordOf(SUM_NAMES, () => new RunningSum());
  #faults: Fault[] = [];
  readonly #lastFaultKept = new Map<string, number>();
  readonly #settled = new WeakMap<Contender, Measured>();
  /** How many samples went to MPFR. It depends on the tier, so it is no part of the tally. */
  oracleCalls = 0;

  /** `inMeans` is false for edge cases, which would bias the means. */
  constructor(
    readonly judge: Judge,
    readonly inMeans: boolean,
    floors: Floors = {},
  ) {
    this.boards = recordOf(RANKING_NAMES, (name) => {
      const { length, side } = RANKINGS[name];
      return new Leaderboard(length, floors[name] ?? (side === 0 ? -1 : 0), (contender) =>
        sizeIn(name, this.#settle(contender)),
      );
    });
  }

  #settle(contender: Contender): Measured {
    let judgement: Judgement | undefined = this.#settled.get(contender);
    if (!judgement) this.oracleCalls++;
    judgement ??= this.judge.judge(contender.patterns, contender.result);
    if (judgement.kind !== 'measured') throw new Error(`the oracle tiers disagree at ${sampleOf(contender).arguments}`);
    this.#settled.set(contender, judgement);
    return judgement;
  }

  countMeasured(measured: number, withoutRelative: number, misrounded: number): void {
    const { counts } = this;
    counts.measured += measured;
    counts.withoutRelative += withoutRelative;
    counts.misrounded += misrounded;
    if (!this.inMeans) return;
    counts.meanSamples += measured;
    counts.meanRelativeSamples += measured - withoutRelative;
    counts.meanMisrounded += misrounded;
  }

  /** Whether a sample at `index` with this judgement could be among the faults or the largest errors that are kept. */
  mayKeep(judgement: Judgement, index: number): boolean {
    if (judgement.kind === 'measured')
      return RANKING_NAMES.some((name) => sizeIn(name, judgement) > this.boards[name].cutoff(index));
    const kind = countOf(judgement);
    return kind !== 'special' && kind !== 'skipped' && index < (this.#lastFaultKept.get(kind) ?? Infinity);
  }

  /** Counts so many samples with one judgement, and keeps none of them. */
  count(judgement: Judgement, times: number): void {
    if (judgement.kind !== 'measured') {
      this.counts[countOf(judgement)] += times;
      return;
    }
    this.countMeasured(times, judgement.relative === undefined ? times : 0, judgement.misrounded ? times : 0);
    if (judgement.stray) this.counts.strays += times;
    if (!this.inMeans || judgement.ulp === 0) return;
    const all = (x: Exact): Exact => (times === 1 ? x : exact.multiply(x, exact.fromNumber(times)));
    const squares = (x: Exact): Exact => all(exact.multiply(x, x));
    const ulp = exact.fromNumber(judgement.ulp);
    this.sums.ulp.add(all(ulp));
    this.sums.ulpSquared.add(squares(ulp));
    this.sums.relativeSquared.add(squares(exact.fromNumber(judgement.relative ?? 0)));
    this.sums.absoluteSquared.add(squares(exact.roundToPrecision(judgement.difference, 42)));
  }

  add(contender: Contender, judgement: Judgement): void {
    this.count(judgement, 1);
    if (judgement.kind === 'measured') this.#rank(contender, judgement);
    else if (this.mayKeep(judgement, contender.index)) this.#keepFault(contender, countOf(judgement) as Fault['kind']);
  }

  #keepFault(contender: Contender, kind: Fault['kind']): void {
    this.#faults = firstFaults([...this.#faults, { ...sampleOf(contender), kind }]);
    const last = this.#faults.filter((fault) => fault.kind === kind)[FAULTS_KEPT - 1];
    if (last) this.#lastFaultKept.set(kind, last.index);
  }

  #rank(contender: Contender, judgement: Measured): void {
    for (const name of RANKING_NAMES) {
      const size = sizeIn(name, judgement);
      if (size <= this.boards[name].cutoff(contender.index)) continue;
      this.#settled.set(contender, judgement);
      this.boards[name].offer(contender, size, size);
    }
  }

  finish(): Tally {
    return {
      counts: this.counts,
      sums: recordOf(SUM_NAMES, (name) => toHex(this.sums[name].total())),
      rankings: recordOf(RANKING_NAMES, (name) =>
        this.boards[name].finish().map(({ contender, figure }) => {
          const side = RANKINGS[name].side || (figure > 0 ? Math.sign(this.#settle(contender).ulp) : 1);
          return { ...sampleOf(contender), error: side * figure };
        }),
      ),
      faults: this.#faults,
    };
  }
}
