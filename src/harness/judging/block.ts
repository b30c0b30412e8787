/** One result column of a block while it is judged, with the way to MPFR for single rows. */
import { bitsAt } from '../../numbers/column.js';
import type { Batch } from '../../numbers/kernel.js';
import type { Columns } from '../../oracles/fast/machine.js';
import type { Judgement } from './judge.js';
import type { Contender } from './leaderboard.js';
import type { Recorder } from './recorder.js';

const NO_RESULT: Judgement = { kind: 'mismatch', mismatch: 'no-result' };

/** As `JudgedBlock` describes them. */
export interface Shown {
  readonly errors: Float64Array;
  readonly bounds: Float64Array;
}

export class Block {
  /** `shown` is where each row's error goes, if anyone looks at them. */
  constructor(
    readonly batch: Batch,
    readonly result: number,
    readonly start: number,
    readonly recorder: Recorder,
    readonly shown: Shown | undefined,
  ) {}

  contenderOf(row: number): Contender {
    return {
      index: this.start + row,
      patterns: this.batch.arguments.map((column) => bitsAt(column, row)),
      result: bitsAt(this.batch.results[this.result], row),
    };
  }

  askMpfr(row: number, { patterns, result } = this.contenderOf(row)): Judgement {
    this.recorder.oracleCalls++;
    return this.batch.invalid[row] ? NO_RESULT : this.recorder.judge.judge(patterns, result);
  }

  show(row: number, judgement: Judgement): void {
    if (!this.shown) return;
    const isFault = judgement.kind === 'mismatch' || judgement.kind === 'undecided';
    const error = judgement.kind === 'measured' ? judgement.ulp : isFault ? Infinity : NaN;
    this.shown.errors[row] = error;
    // A figure is rounded up to 42 bits.
    this.shown.bounds[row] = Math.abs(error) * 1e-12;
  }

  judgeSlowly(row: number): void {
    const contender = this.contenderOf(row);
    const judgement = this.askMpfr(row, contender);
    this.recorder.add(contender, judgement);
    this.show(row, judgement);
  }
}

/** Some of a block's rows, in order, in the first `count` rows of the fast tier's columns. */
export interface PlacedRows {
  readonly columns: Columns;
  readonly count: number;
  readonly block: Block;
  /** The block's row for each. */
  readonly blockRows: Int32Array;
}
