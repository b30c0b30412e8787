/**
 * Settles the rows whose judgement rests on what kind of value is due and what kind of result came, and on nothing else:
 * NaN, infinities, zeros, overflow. MPFR's judge sees one row of each pair of kinds, and the others get its answer.
 */
import * as exact from '../../numbers/exact.js';
import { powerOfTwo } from '../../numbers/float64.js';
import { FloatFormat } from '../../numbers/format.js';
import { HUGE, OVERFLOW, SPECIAL } from '../../oracles/fast/enclosures.js';
import type { Columns } from '../../oracles/fast/machine.js';
import { valueAt } from '../sampling/range.js';
import type { PlacedRows } from './block.js';
import type { Judge, Judgement } from './judge.js';

// The kinds of a number. Where there are two, the second is the negative one.
const [NOT_A_NUMBER, INFINITE, ZERO, FINITE] = [0, 1, 3, 5];
/** A result of the format's largest size, to which an overflow may round. */
const LARGEST = 7;
const RESULT_KINDS = 9;
// What is due may also be one of these. A FINITE value lies below the top binade, and its sign does not matter.
const [OVERFLOWING, BEYOND_MEASURE] = [7, 9];
const PAIRS = 11 * RESULT_KINDS;
const NO_PAIR = -1;

function kindOf(x: number): number {
  if (Number.isNaN(x)) return NOT_A_NUMBER;
  if (x === 0) return 1 / x > 0 ? ZERO : ZERO + 1;
  return (Number.isFinite(x) ? FINITE : INFINITE) + (x > 0 ? 0 : 1);
}

export class AlikeRows {
  readonly #judgements = new Array<Judgement | undefined>(PAIRS).fill(undefined);
  /** For each pair, how many rows of this block need only be counted; -1 while the recorder may still want one. */
  readonly #counted = new Int32Array(PAIRS);
  readonly #topBinade: number;
  readonly #lowest: number;
  readonly #highest: number;
  /** Whether an overflow does, above and below. */
  readonly #roundsToLargest: readonly boolean[];

  constructor({ format, rules: { rounding } }: Judge) {
    this.#roundsToLargest = ['down', 'up'].map((inward) => rounding === inward || rounding === 'zero');
    this.#topBinade = format instanceof FloatFormat ? powerOfTwo(format.emax) : 0;
    [this.#lowest, this.#highest] = [format.lowestOrdinal, format.highestOrdinal].map((ordinal) =>
      exact.toNumber(valueAt(format, ordinal)),
    );
  }

  #pairOf(columns: Columns, row: number): number {
    const computed = columns.computed[row];
    const radius = columns.radius[row];
    const head = columns.head[row];
    const result =
      computed === this.#highest ? LARGEST : computed === this.#lowest && computed < 0 ? LARGEST + 1 : kindOf(computed);
    const isNumber = result >= ZERO;
    const side = head > 0 ? 0 : 1;
    let due = NO_PAIR;
    if (radius === SPECIAL) {
      if (head !== 0 || result < FINITE) due = kindOf(head);
    } else if (radius === HUGE) due = BEYOND_MEASURE + side;
    else if (radius === OVERFLOW) {
      if (!isNumber || (result === LARGEST + side && this.#roundsToLargest[side])) due = OVERFLOWING + side;
    } else if (!isNumber) {
      // The factor covers the two roundings.
      const most = (Math.abs(head + columns.tail[row]) + radius) * (1 + 2 * Number.EPSILON);
      if (most < this.#topBinade * columns.scale[row]) due = FINITE;
    }
    return due === NO_PAIR ? NO_PAIR : due * RESULT_KINDS + result;
  }

  /** Goes through the first `open` of `columns.openRows`, and returns how many stay there. */
  settle({ block, columns, blockRows }: PlacedRows, open: number): number {
    if (open === 0) return 0;
    const { openRows } = columns;
    const { recorder, start } = block;
    const judgements = this.#judgements;
    const counted = this.#counted.fill(-1);
    let left = 0;
    for (let k = 0; k < open; k++) {
      const pair = this.#pairOf(columns, openRows[k]);
      if (pair === NO_PAIR) {
        openRows[left++] = openRows[k];
        continue;
      }
      const row = blockRows[openRows[k]];
      const judgement = judgements[pair] ?? block.askMpfr(row);
      if (judgement.kind !== 'undecided') judgements[pair] = judgement;
      // Rows come in order, so once the recorder has no use for one, it has none for the later ones.
      if (counted[pair] >= 0) counted[pair]++;
      else if (judgement.kind === 'undecided' || recorder.mayKeep(judgement, start + row))
        recorder.add(block.contenderOf(row), judgement);
      else counted[pair] = 1;
      block.show(row, judgement);
    }
    for (let pair = 0; left < open && pair < PAIRS; pair++)
      if (counted[pair] > 0) recorder.count(judgements[pair] as Judgement, counted[pair]);
    return left;
  }
}
