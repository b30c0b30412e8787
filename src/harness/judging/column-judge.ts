/** Runs assembly/errors.ts or assembly/sieve.ts over a set of columns, and records the rows that it settles. */
import * as exact from '../../numbers/exact.js';
import { exponentOf, powerOfTwo, scaleByPowerOfTwo } from '../../numbers/float64.js';
import { FloatFormat } from '../../numbers/format.js';
import type { CellTable } from '../../oracles/fast/cell-table.js';
import { type Columns, doubles, exported, machine, reserve, words } from '../../oracles/fast/machine.js';
import { valueAt } from '../sampling/range.js';
import type { Block, PlacedRows } from './block.js';
import { offerContenders } from './contenders.js';
import { SMALLEST_ERROR } from './figure.js';
import type { Judge } from './judge.js';

const SETTINGS = reserve(exported('SETTINGS_BYTES'));
const slotOf = (name: string): number => (SETTINGS + exported(name)) / 8;
const [CUTOFFS, SUMS, SIGN_MARGIN] = ['CUTOFFS', 'SUMS', 'SIGN_MARGIN'].map(slotOf);
const counts = words.subarray(2 * slotOf('COUNTS'), 2 * slotOf('COUNTS') + 6);
const [OPEN, CONTENDING, MISROUNDED, UNDERFLOWS, STRAYS, IS_SCALED] = [0, 1, 2, 3, 4, 5];
const [SIFTED, UNSUITED] = ['SIFTED', 'UNSUITED'].map(exported);

/** Outside these a plain sum of squares may have overflowed, or lost terms to underflow. */
const [SAFE_LOW, SAFE_HIGH] = [powerOfTwo(-900), powerOfTwo(900)];

function setPair(slot: number, value: number): void {
  doubles[slot] = value;
  doubles[slot + 1] = value;
}

function sumAt(k: number): number {
  return doubles[SUMS + 2 * k] + doubles[SUMS + 2 * k + 1];
}

function isAbsoluteSumSafe(): boolean {
  return sumAt(1) === 0 || (!counts[IS_SCALED] && sumAt(3) > SAFE_LOW && sumAt(3) < SAFE_HIGH);
}

/** The sum of the squared absolute errors, whatever their size. Open rows have a unit of 0. */
function rescaledSquares({ error, unit, scale }: Columns, count: number): exact.Exact {
  const sizeAt = (row: number): number => {
    const size = Math.abs(error[row]);
    return size * (size > SMALLEST_ERROR ? unit[row] : Math.min(unit[row], scale[row]));
  };
  // Rows of one scale are summed together, in units of the first or largest so far.
  let [total, sum, currentScale, limit, inverse] = [exact.ZERO, 0, 1, 0, 0];
  const flush = (): void => {
    if (sum > 0)
      total = exact.add(
        total,
        exact.scale(exact.fromNumber(sum), -2 * (exponentOf(inverse) + exponentOf(currentScale))),
      );
    sum = 0;
  };
  for (let row = 0; row < count; row++) {
    const size = unit[row] === 0 ? 0 : sizeAt(row);
    if (size === 0) continue;
    if (scale[row] !== currentScale || size > limit) {
      flush();
      currentScale = scale[row];
      inverse = scaleByPowerOfTwo(1, Math.min(1000, -exponentOf(size)));
      limit = size * powerOfTwo(200);
    }
    sum += size * inverse * (size * inverse);
  }
  flush();
  return total;
}

export class ColumnJudge {
  readonly #settings: Uint32Array;
  readonly #isPlain: boolean;
  readonly #underflow: number;

  constructor({ format, rules, judgesZeroSign }: Judge) {
    const isFloat = format instanceof FloatFormat;
    this.#isPlain = isFloat && rules.rounding === 'nearest' && !rules.ftz;
    this.#underflow = exact.toNumber(format.underflowThreshold);
    const values = {
      UNDERFLOW: this.#underflow,
      // Without infinities the top binade ends early, so the slow judge takes all of it.
      TOP_BINADE: isFloat ? powerOfTwo(format.emax - Number(!format.hasInfinity)) : Infinity,
      BINADE_CAP: isFloat ? Infinity : this.#underflow,
      EPSILON: isFloat ? powerOfTwo(1 - format.precision) : 1,
      DIRECTION: rules.rounding === 'up' || rules.rounding === 'nearest' ? 1 : -1,
      TOWARD_ZERO: rules.rounding === 'zero' ? -0 : 0,
      LEAST_RIGHT: rules.rounding === 'nearest' ? -0.5 : 0,
      LOWEST: isFloat ? NaN : exact.toNumber(valueAt(format, format.lowestOrdinal)),
      HIGHEST: isFloat ? NaN : exact.toNumber(valueAt(format, format.highestOrdinal)),
    };
    for (const [name, value] of Object.entries(values)) setPair(slotOf(name), value);
    for (const [name, isSet] of Object.entries({ ZERO_SIGN: judgesZeroSign, FLUSHES: isFloat && rules.ftz })) {
      words.fill(isSet ? 0xffffffff : 0, 2 * slotOf(name), 2 * slotOf(name) + 4);
    }
    // The high word of 2^1023 / EPSILON, whose exponent runs over into the sign bit.
    const inverter = (2045 + format.precision) << 20;
    words.set([0, inverter, 0, inverter], 2 * slotOf('INVERTER'));
    this.#settings = words.slice(SETTINGS / 4, 2 * CUTOFFS);
  }

  #prepare({ start, recorder: { boards } }: Block): void {
    words.set(this.#settings, SETTINGS / 4);
    const worst = boards.worst.cutoff(start);
    setPair(CUTOFFS, Math.min(worst, boards.ulpAbove.cutoff(start)));
    setPair(CUTOFFS + 2, Math.min(worst, boards.ulpBelow.cutoff(start)));
    setPair(CUTOFFS + 4, boards.relativeAbove.cutoff(start));
    setPair(CUTOFFS + 6, boards.relativeBelow.cutoff(start));
    setPair(CUTOFFS + 8, boards.absoluteAbove.cutoff(start));
    setPair(CUTOFFS + 10, boards.absoluteBelow.cutoff(start));
  }

  #record(rows: PlacedRows): number {
    const { columns, count } = rows;
    const { recorder } = rows.block;
    const open = counts[OPEN];
    if (open === count) return open;
    recorder.countMeasured(count - open, counts[UNDERFLOWS], counts[MISROUNDED]);
    recorder.counts.strays += counts[STRAYS];
    if (recorder.inMeans) {
      const { sums } = recorder;
      sums.ulp.addNumber(sumAt(0));
      sums.ulpSquared.addNumber(sumAt(1));
      sums.relativeSquared.addNumber(sumAt(2));
      if (isAbsoluteSumSafe()) sums.absoluteSquared.addNumber(sumAt(3));
      else sums.absoluteSquared.add(rescaledSquares(columns, count));
    }
    if (counts[CONTENDING] > 0) offerContenders(rows, counts[CONTENDING], this.#underflow);
    return open;
  }

  /**
   * Judges rows whose enclosures are in the columns. Returns how many stay open; `columns.openRows` lists them.
   * `isLast` says that open rows go to MPFR.
   */
  run(rows: PlacedRows, isLast: boolean): number {
    this.#prepare(rows.block);
    // An error must exceed its bound this many times. Balls have no other guard for the means where all errors are tiny.
    setPair(SIGN_MARGIN, isLast ? 64 : 1);
    machine.judgeBlock(rows.columns.address, SETTINGS, rows.count, this.#isPlain, isLast);
    return this.#record(rows);
  }

  /** As `run`, for binary32 arguments and results, straight from the cells. Undefined if the block does not suit the sieve. */
  sift(rows: PlacedRows, cells: CellTable): number | undefined {
    if (!this.#isPlain) return undefined;
    const { columns, count } = rows;
    this.#prepare(rows.block);
    for (;;) {
      const ending = machine.sift(columns.address, cells.roots(), SETTINGS, count, rows.block.shown !== undefined);
      if (ending === UNSUITED) return undefined;
      if (ending === SIFTED) return isAbsoluteSumSafe() ? this.#record(rows) : undefined;
      columns.argument[0] = columns.singleArgument[ending];
      cells.enclose(columns, 1);
    }
  }
}
