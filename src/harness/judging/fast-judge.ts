/** The fast tier for one result column: cells first, then ball arithmetic for the rows that they leave open. */
import { type NumberArray, NumberWindow } from '../../numbers/column.js';
import * as exact from '../../numbers/exact.js';
import type { Batch } from '../../numbers/kernel.js';
import { CellPlanner, type Demand } from '../../oracles/fast/cell-plan.js';
import { CellTable, TURN_CELLS } from '../../oracles/fast/cell-table.js';
import { compileForBalls } from '../../oracles/fast/compile.js';
import { EnclosureWriter, SPECIAL } from '../../oracles/fast/enclosures.js';
import { Columns } from '../../oracles/fast/machine.js';
import { createPointOracle, type PointOracle } from '../../oracles/fast/points.js';
import { finitePart, type Range, valueAt } from '../sampling/range.js';
import { BLOCK } from '../sampling/sampler.js';
import { AlikeRows } from './alike.js';
import type { Block, PlacedRows } from './block.js';
import { ColumnJudge } from './column-judge.js';
import type { Judge } from './judge.js';

// Blocks are judged one at a time, so all judges share these.
const [cellColumns, pointColumns] = [new Columns(), new Columns()];
const ALL_ROWS = Int32Array.from({ length: BLOCK }, (_, row) => row);
/** The block's row for each row of `pointColumns`. */
const pointRows = new Int32Array(BLOCK);

const NONE_INVALID = new Uint8Array(BLOCK);

function hasInvalid({ invalid, count }: Batch): boolean {
  // A comparison of whole arrays is many times faster than a typed array's search.
  return Buffer.compare(invalid, NONE_INVALID) !== 0 && invalid.subarray(0, count).includes(1);
}

export class FastJudge {
  readonly #inputs: NumberWindow[];
  readonly #output: NumberWindow;
  readonly #columnJudge: ColumnJudge;
  /** For each argument: the lowest, the highest and the least size that the ordinary rules cover. */
  readonly #limits: Float64Array;
  readonly #alike: AlikeRows;
  readonly #isUnaryFunction: boolean;

  private constructor(
    readonly judge: Judge,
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
    this.#alike = new AlikeRows(judge);
    this.#isUnaryFunction = reference.kind === 'function' && argumentFormats.length === 1 && !rules.promised;
  }

  /** Undefined where the tier does not apply. Outside `domain` the kernel's own rules hold, which only the slow judge knows. */
  static create(judge: Judge, domain: readonly Range[], demand: Demand | undefined): FastJudge | undefined {
    const { reference, argumentFormats, format } = judge;
    if (![format, ...argumentFormats].every((one) => one.fitsNumber)) return undefined;
    const writer = new EnclosureWriter(format, judge.judgesZeroSign);
    const points = createPointOracle(reference, argumentFormats.length, writer);
    const compiled = demand && argumentFormats.length === 1 && compileForBalls(reference.formula);
    const planner = compiled && new CellPlanner(reference, compiled, argumentFormats[0], writer, demand, TURN_CELLS);
    return points && new FastJudge(judge, points, planner ? new CellTable(planner) : undefined, domain);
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
    const computed = this.#output.read(batch.results[block.result], count);
    if (!this.cells) {
      this.#judgePoints(block, inputs, computed, ALL_ROWS, count);
      return;
    }
    const placed = { columns: cellColumns, count, block, blockRows: ALL_ROWS };
    const judged = this.#judgeCells(placed, this.cells, inputs, computed);
    block.shown?.errors.set(cellColumns.error.subarray(0, count));
    block.shown?.bounds.set(cellColumns.bound.subarray(0, count));
    const open = this.#alike.settle(placed, judged);
    if (open > 0) this.#judgePoints(block, inputs, computed, cellColumns.openRows, open);
  }

  /** Returns how many rows stay open. */
  #judgeCells(placed: PlacedRows, cells: CellTable, inputs: readonly NumberArray[], computed: NumberArray): number {
    const { count, block } = placed;
    const unusual = this.#unusualRows(block.batch, inputs);
    cellColumns.load(inputs[0], computed, count);
    if (unusual.length === 0 && inputs[0] instanceof Float32Array && computed instanceof Float32Array) {
      const open = this.#columnJudge.sift(placed, cells);
      if (open !== undefined) return open;
    }
    cellColumns.widen(count);
    cells.enclose(cellColumns, count);
    for (const row of unusual) cellColumns.radius[row] = NaN;
    return this.#columnJudge.run(placed, false);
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
    const placed = { columns: pointColumns, count, block, blockRows: pointRows };
    const open = this.#columnJudge.run(placed, true);
    const { shown } = block;
    for (let k = 0; shown && k < count; k++) {
      shown.errors[pointRows[k]] = pointColumns.error[k];
      shown.bounds[pointRows[k]] = pointColumns.bound[k];
    }
    const left = this.#alike.settle(placed, open);
    for (let k = 0; k < left; k++) block.judgeSlowly(pointRows[pointColumns.openRows[k]]);
  }
}
