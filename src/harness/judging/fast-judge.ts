/** The fast tier for one result column: cells first, then ball arithmetic for the rows that they leave open. */
import { type NumberArray, NumberWindow } from '../../numbers/column.js';
import * as exact from '../../numbers/exact.js';
import { FloatFormat } from '../../numbers/format.js';
import type { Batch } from '../../numbers/kernel.js';
import { CellPlanner, type Demand } from '../../oracles/fast/cell-plan.js';
import { CellTable, TURN_CELLS } from '../../oracles/fast/cell-table.js';
import { compileForBalls } from '../../oracles/fast/compile.js';
import { EnclosureWriter, OVERFLOW, SPECIAL } from '../../oracles/fast/enclosures.js';
import { Columns } from '../../oracles/fast/machine.js';
import { createPointOracle, type PointOracle } from '../../oracles/fast/points.js';
import { finitePart, type Range, valueAt } from '../sampling/range.js';
import { BLOCK } from '../sampling/sampler.js';
import { ColumnJudge } from './column-judge.js';
import type { Judge, MismatchKind } from './judge.js';
import type { Contender } from './leaderboard.js';
import type { Recorder } from './recorder.js';

// Blocks are judged one at a time, so all judges share these.
const [cellColumns, pointColumns] = [new Columns(), new Columns()];
const ALL_ROWS = Int32Array.from({ length: BLOCK }, (_, row) => row);
/** The block's row for each row of `pointColumns`. */
const pointRows = new Int32Array(BLOCK);

/** A buffer's search is several times faster than a typed array's. */
function hasInvalid({ invalid, count }: Batch): boolean {
  return Buffer.from(invalid.buffer, invalid.byteOffset, count).includes(1);
}

export interface Block {
  readonly batch: Batch;
  readonly start: number;
  readonly recorder: Recorder;
  /** Where the errors and their bounds go, if anyone looks at them. */
  readonly errors: Float64Array | undefined;
  readonly bounds: Float64Array | undefined;
  contenderOf(row: number): Contender;
  /** Hands a row to MPFR. */
  judgeSlowly(row: number): void;
}

export class FastJudge {
  readonly #inputs: NumberWindow[];
  readonly #output: NumberWindow;
  readonly #columnJudge: ColumnJudge;
  /** For each argument: the lowest, the highest and the least size that the ordinary rules cover. */
  readonly #limits: Float64Array;
  readonly #hasInfinity: boolean;
  readonly #isUnaryFunction: boolean;

  private constructor(
    readonly judge: Judge,
    readonly result: number,
    readonly points: PointOracle,
    readonly cells: CellTable | undefined,
    domain: readonly Range[],
  ) {
    const { argumentFormats, format, rules, reference } = judge;
    this.#inputs = argumentFormats.map((one) => new NumberWindow(one));
    this.#output = new NumberWindow(format);
    this.#columnJudge = new ColumnJudge(judge);
    this.#limits = Float64Array.from(
      domain
        .map(finitePart)
        .flatMap(({ format: own, low, high }) => [
          ...[low, high].map((ordinal) => exact.toNumber(valueAt(own, ordinal))),
          rules.ftz && own.kind === 'float' ? exact.toNumber(own.underflowThreshold) : Number.MIN_VALUE,
        ]),
    );
    this.#hasInfinity = format instanceof FloatFormat && format.hasInfinity;
    this.#isUnaryFunction = reference.kind === 'function' && argumentFormats.length === 1 && !rules.promised;
  }

  /** Undefined where the tier does not apply. Outside `domain` the kernel's own rules hold, which only the slow judge knows. */
  static create(
    judge: Judge,
    result: number,
    domain: readonly Range[],
    demand: Demand | undefined,
  ): FastJudge | undefined {
    const { reference, argumentFormats, format } = judge;
    if (![format, ...argumentFormats].every((one) => one.fitsNumber)) return undefined;
    const writer = new EnclosureWriter(format);
    const points = createPointOracle(reference, argumentFormats.length, writer);
    const compiled = demand && argumentFormats.length === 1 && compileForBalls(reference.formula);
    const planner = compiled && new CellPlanner(reference, compiled, argumentFormats[0], writer, demand, TURN_CELLS);
    return points && new FastJudge(judge, result, points, planner ? new CellTable(planner) : undefined, domain);
  }

  #isOrdinary(inputs: readonly ArrayLike<number>[], row: number): boolean {
    const limits = this.#limits;
    for (let k = 0; k < inputs.length; k++) {
      const x = inputs[k][row];
      if (!(x >= limits[3 * k] && x <= limits[3 * k + 1] && Math.abs(x) >= limits[3 * k + 2])) return false;
    }
    return true;
  }

  run(block: Block): void {
    const { batch } = block;
    const { count } = batch;
    const inputs = this.#inputs.map((window, k) => window.read(batch.arguments[k], count));
    const computed = this.#output.read(batch.results[this.result], count);
    if (!this.cells) {
      this.#judgePoints(block, inputs, computed, ALL_ROWS, count);
      return;
    }
    const judged = this.#judgeCells(block, this.cells, inputs, computed);
    block.errors?.set(cellColumns.error.subarray(0, count));
    block.bounds?.set(cellColumns.bound.subarray(0, count));
    const open = judged > 0 ? this.#settleCodes(block, cellColumns, judged, ALL_ROWS) : 0;
    if (open > 0) this.#judgePoints(block, inputs, computed, cellColumns.openRows, open);
  }

  /** Returns how many rows stay open. */
  #judgeCells(block: Block, cells: CellTable, inputs: readonly NumberArray[], computed: NumberArray): number {
    const { batch, start, recorder, contenderOf } = block;
    const { count } = batch;
    const placed = { columns: cellColumns, count, start, indexOf: (row: number) => start + row, contenderOf };
    const unusual = this.#unusualRows(batch, inputs);
    cellColumns.load(inputs[0], computed, count);
    if (unusual.length === 0 && inputs[0] instanceof Float32Array && computed instanceof Float32Array) {
      const open = this.#columnJudge.sift(placed, cells, block.errors !== undefined, recorder);
      if (open !== undefined) return open;
    }
    cellColumns.widen(count);
    cells.enclose(cellColumns, count);
    for (const row of unusual) cellColumns.radius[row] = NaN;
    return this.#columnJudge.run(placed, false, recorder);
  }

  /** Those that only the slow judge can take. */
  #unusualRows(batch: Batch, inputs: readonly NumberArray[]): number[] {
    const rows: number[] = [];
    if (!(this.judge.rules.promised || this.judge.rules.ftz || hasInvalid(batch))) return rows;
    const { count, invalid } = batch;
    for (let row = 0; row < count; row++) if (invalid[row] || !this.#isOrdinary(inputs, row)) rows.push(row);
    return rows;
  }

  #judgePoints(
    block: Block,
    inputs: readonly ArrayLike<number>[],
    computed: ArrayLike<number>,
    rows: Int32Array,
    count: number,
  ): void {
    const { points } = this;
    const { invalid } = block.batch;
    const passesNanOn = this.#isUnaryFunction;
    for (let k = 0; k < count; k++) {
      const row = rows[k];
      pointRows[k] = row;
      pointColumns.computed[k] = computed[row];
      if (!invalid[row] && this.#isOrdinary(inputs, row)) points(inputs, row, pointColumns, k);
      else {
        pointColumns.head[k] = NaN;
        pointColumns.radius[k] = passesNanOn && !invalid[row] && Number.isNaN(inputs[0][row]) ? SPECIAL : NaN;
      }
    }
    const { start, errors, bounds } = block;
    const placed = {
      columns: pointColumns,
      count,
      start,
      indexOf: (k: number) => start + pointRows[k],
      contenderOf: (k: number) => block.contenderOf(pointRows[k]),
    };
    const open = this.#columnJudge.run(placed, true, block.recorder);
    for (let k = 0; errors && bounds && k < count; k++) {
      errors[pointRows[k]] = pointColumns.error[k];
      bounds[pointRows[k]] = pointColumns.bound[k];
    }
    const left = this.#settleCodes(block, pointColumns, open, pointRows);
    for (let k = 0; k < left; k++) block.judgeSlowly(pointRows[pointColumns.openRows[k]]);
  }

  /** Counts the open rows whose value is special or overflows, and returns how many others stay in `openRows`. */
  #settleCodes(block: Block, columns: Columns, open: number, blockRows: Int32Array): number {
    const { recorder, start, errors, bounds } = block;
    const { format, rules, judgesZeroSign } = this.judge;
    const skipsSpecials = !rules.judgeSpecials || format.kind === 'fixed';
    const { openRows, head, radius, computed } = columns;
    const hasInfinity = this.#hasInfinity;
    const [up, down] = [
      rules.rounding === 'nearest' || rules.rounding === 'up',
      rules.rounding === 'nearest' || rules.rounding === 'down',
    ];
    // A sample with no error is not ranked once the worst cases are all taken.
    const mayRank = recorder.boards.worst.cutoff(start) < 0;
    let [left, specials, skipped, zeros, overflows] = [0, 0, 0, 0, 0];
    for (let k = 0; k < open; k++) {
      const row = openRows[k];
      const due = head[row];
      const result = computed[row];
      let error = NaN;
      let mismatch: MismatchKind | undefined;
      let isSettled = true;
      if (radius[row] === OVERFLOW) {
        isSettled = hasInfinity && !mayRank && (due > 0 ? up && result === Infinity : down && result === -Infinity);
        overflows += Number(isSettled);
        error = 0;
      } else if (radius[row] !== SPECIAL) isSettled = false;
      else if (due === 0) {
        isSettled = !mayRank && (judgesZeroSign ? Object.is(due, result) : result === 0);
        zeros += Number(isSettled);
        error = 0;
      } else if (skipsSpecials) skipped++;
      else if (Number.isNaN(due) ? Number.isNaN(result) : due === result) specials++;
      else if (Number.isNaN(due)) mismatch = 'number-for-nan';
      else isSettled = false;
      if (mismatch) {
        isSettled = !recorder.keepsFault(mismatch, start + blockRows[row]);
        recorder.counts[mismatch] += Number(isSettled);
        error = Infinity;
      }
      if (!isSettled) openRows[left++] = row;
      else if (errors && bounds) {
        errors[blockRows[row]] = error;
        bounds[blockRows[row]] = 0;
      }
    }
    recorder.counts.special += specials;
    recorder.counts.skipped += skipped;
    recorder.countMeasured(zeros + overflows, zeros, 0);
    return left;
  }
}
