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

  /** Whether a fault of this kind at `index` would be among those kept. */
  keepsFault(kind: Fault['kind'], index: number): boolean {
    return index < (this.#lastFaultKept.get(kind) ?? Infinity);
  }

  add(contender: Contender, judgement: Judgement): void {
    if (judgement.kind === 'measured') {
      this.#addMeasured(contender, judgement);
      return;
    }
    const kind = judgement.kind === 'mismatch' ? judgement.mismatch : judgement.kind;
    this.counts[kind]++;
    if (kind === 'special' || kind === 'skipped' || !this.keepsFault(kind, contender.index)) return;
    this.#faults = firstFaults([...this.#faults, { ...sampleOf(contender), kind }]);
    const last = this.#faults.filter((fault) => fault.kind === kind)[FAULTS_KEPT - 1];
    if (last) this.#lastFaultKept.set(kind, last.index);
  }

  #addMeasured(contender: Contender, judgement: Measured): void {
    this.countMeasured(1, Number(judgement.relative === undefined), Number(judgement.misrounded));
    if (judgement.stray) this.counts.strays++;
    if (this.inMeans && judgement.ulp !== 0) {
      const square = (x: Exact): Exact => exact.multiply(x, x);
      const ulp = exact.fromNumber(judgement.ulp);
      this.sums.ulp.add(ulp);
      this.sums.ulpSquared.add(square(ulp));
      this.sums.relativeSquared.add(square(exact.fromNumber(judgement.relative ?? 0)));
      this.sums.absoluteSquared.add(square(exact.roundToPrecision(judgement.difference, 42)));
    }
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
