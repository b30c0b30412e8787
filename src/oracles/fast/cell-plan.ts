/**
 * Decides what serves a stretch of arguments: one polynomial, a constant, smaller cells, or evaluation point by point.
 * The decision rests on the function and the plan alone, so every worker makes the same.
 */
import * as exact from '../../numbers/exact.js';
import { exponentOf, nextDown, nextUp, powerOfTwo } from '../../numbers/float64.js';
import type { Format } from '../../numbers/format.js';
import type { Reference } from '../reference.js';
import * as ball from './ball.js';
import { type Cell, DEGREE, fitCell, type Standard, standardFor, standardForUneven } from './cell-fit.js';
import type { Compiled } from './compile.js';
import { pi } from './constants.js';
import type { EnclosureColumns, EnclosureWriter } from './enclosures.js';
import { writeExact, writeTail } from './points.js';
import * as series from './series.js';
import { TailFinder } from './tail-finder.js';
import { PERIODS, TAILS, type Tail, valueAtEvenInteger } from './tails.js';

/** Where a plan's samples fall. */
export interface Demand {
  readonly low: number;
  readonly high: number;
  /** About how many lie between two numbers within `low` to `high`. */
  expected(from: number, to: number): number;
}

export type Decision = Cell | { readonly splitBits: number } | 'periodic' | 'pointwise';

/** A cell costs about as much to build as this many points to evaluate. */
const WORTH_A_CELL = 48;
/** From here up a periodic function shares one set of cells over its period. */
const PERIODIC_FROM = 16;
const MOST_SPLIT_BITS = 12;

const scratch: EnclosureColumns = {
  head: new Float64Array(1),
  tail: new Float64Array(1),
  radius: new Float64Array(1),
  scale: new Float64Array(1),
};

/** Going by the tangent, whether the ulp changes within `reach` of the centre. */
function leavesBinade([value, slope]: series.Series, reach: number): boolean {
  const rise = ball.times(slope, reach);
  const [one, other] = [ball.add(value, rise), ball.subtract(value, rise)];
  return ball.sign(one) !== ball.sign(other) || ball.magnitude(one) !== ball.magnitude(other);
}

export class CellPlanner {
  readonly name: string;
  readonly #tailFinder: TailFinder;
  readonly #samples: number;
  readonly #standard: Standard;
  /** By the middle of a group, whose last bit gives its width. */
  readonly #remainders = new Map<number, Float64Array>();

  constructor(
    reference: Reference,
    readonly compiled: Compiled,
    readonly argumentFormat: Format,
    readonly writer: EnclosureWriter,
    readonly demand: Demand,
    readonly turnCells: number,
  ) {
    this.name = reference.kind === 'function' ? reference.name : '';
    this.#tailFinder = new TailFinder(reference.formula, writer);
    this.#samples = demand.expected(demand.low, demand.high);
    this.#standard = standardFor(writer, this.#samples);
  }

  #expected(from: number, to: number): number {
    const [start, end] = [Math.max(from, this.demand.low), Math.min(to, this.demand.high)];
    return start > end ? 0 : this.demand.expected(start, end);
  }

  /** The cell that gives what `write` puts in row 0 for the centre. With `isStraight` its head is proportional to x. */
  #plainCell(centre: number, reach: number, write: () => void, isStraight = false): Cell {
    write();
    const headValue = scratch.head[0];
    // A slope of -0 times a place of +0 adds nothing even to a head of -0.
    const line = isStraight
      ? { centre, inverseReach: 1 / reach, headSlope: headValue / (centre / reach) }
      : { centre: 0, inverseReach: 0, headSlope: -0 };
    const tail = [scratch.tail[0], ...new Array<number>(DEGREE).fill(0)];
    return {
      ...line,
      quantiser: 0,
      scale: scratch.scale[0],
      headValue,
      flatRadius: scratch.radius[0],
      squareRadius: 0,
      tail,
    };
  }

  #tailCell(tail: Tail, centre: number, reach: number): Cell {
    return this.#plainCell(centre, reach, () => writeTail(this.writer, scratch, 0, tail, centre), tail.slope !== 0);
  }

  /** Asks the slow oracle about the whole stretch at once, which finds the tails that no table lists. */
  #foundTailCell(centre: number, reach: number): Cell | undefined {
    const found = this.#tailFinder.over(nextDown(centre - reach), nextUp(centre + reach));
    if (!found) return undefined;
    if ('code' in found)
      return this.#plainCell(centre, reach, () => this.writer.code(scratch, 0, found.code, found.head));
    return this.#tailCell(found, centre, reach);
  }

  #expand(x: ball.Ball, degree: number): series.Series {
    return this.compiled.expand(series.variable(x, degree));
  }

  /** The remainder's coefficient over the eight cells around this one. Where it is small enough, it saves seven expansions. */
  #sharedRemainder(centre: number, reach: number): ball.Ball {
    const middle = (Math.floor(centre / (16 * reach)) * 2 + 1) * 8 * reach;
    let fields = this.#remainders.get(middle);
    if (!fields) {
      if (this.#remainders.size > 100_000) this.#remainders.clear();
      const last = this.#expand(ball.make(middle, 0, 8 * reach, 0), DEGREE + 1)[DEGREE + 1];
      fields = ball.fields.slice(last, last + 4);
      this.#remainders.set(middle, fields);
    }
    return ball.make(fields[0], fields[1], fields[2], fields[3]);
  }

  #wholeBinade(centre: number, reach: number): Decision | undefined {
    const start = 2 * reach;
    const known = valueAtEvenInteger(this.name, centre);
    if (known !== undefined && exact.floorLog2(this.argumentFormat.spacing(exact.fromNumber(start))) >= 1) {
      return this.#plainCell(centre, reach, () => writeExact(this.writer, scratch, 0, known));
    }
    if (!PERIODS[this.name] || start < PERIODIC_FROM) return undefined;
    // A narrow range would use only a part of a shared cell. Cells of its own can be finer, while they hold many doubles.
    if (this.demand.high - this.demand.low < 1 && start < powerOfTwo(24)) return undefined;
    const sharing = this.#expected(PERIODIC_FROM, Number.MAX_VALUE) + this.#expected(-Number.MAX_VALUE, -PERIODIC_FROM);
    return sharing >= WORTH_A_CELL * this.turnCells ? 'periodic' : undefined;
  }

  /** For the arguments within `reach`, a power of two, of `centre`. */
  decide(centre: number, reach: number, isBinade: boolean): Decision {
    const [from, to] = [Math.max(centre - reach, -Number.MAX_VALUE), Math.min(centre + reach, Number.MAX_VALUE)];
    const tail = TAILS[this.name]?.find((one) => one.from <= from && to <= one.to);
    const simple = tail ? this.#tailCell(tail, centre, reach) : isBinade ? this.#wholeBinade(centre, reach) : undefined;
    if (simple) return simple;
    const expected = this.#expected(from, to);
    if (expected < WORTH_A_CELL) return 'pointwise';
    const covered = Math.min(to, this.demand.high) - Math.max(from, this.demand.low);
    const split = (bits: number): Decision =>
      expected * Math.min(1, (2 * reach) / powerOfTwo(bits) / covered) < WORTH_A_CELL
        ? 'pointwise'
        : { splitBits: Math.min(bits, MOST_SPLIT_BITS) };

    ball.release();
    const about = this.#expand(ball.of(centre), DEGREE + 1);
    const [size, change] = [ball.magnitude(about[0]), ball.magnitude(about[1]) + exponentOf(reach)];
    const isOrdinary =
      size < this.writer.overflow &&
      size > this.writer.finest - 400 &&
      change > size - 400 &&
      ball.sign(about[1]) !== 0 &&
      ball.sign(about[2]) !== 0 &&
      ball.magnitude(about[2]) + 2 * exponentOf(reach) > size - 400;
    const constant = isOrdinary ? undefined : this.#foundTailCell(centre, reach);
    if (constant) return constant;
    const isUneven = 1000 * expected > this.#samples && (covered < 1.99 * reach || leavesBinade(about, reach));
    const standard = isUneven ? standardForUneven(this.#standard) : this.#standard;
    const shared = isBinade ? undefined : fitCell(about, this.#sharedRemainder(centre, reach), centre, reach, standard);
    if (shared && shared.excess <= 1.5) return shared.cell;
    // The last coefficient at the centre foretells the remainder, so a cell that is far too wide is split without proof.
    let { excess, cell } = fitCell(about, about[DEGREE + 1], centre, reach, standard);
    if (excess <= 2) {
      const over = this.#expand(ball.make(centre, 0, reach, 0), DEGREE + 1);
      ({ excess, cell } = fitCell(about, over[DEGREE + 1], centre, reach, standard));
      // A little slack keeps most cells of one binade at one depth, where looking them up is predictable.
      if (excess <= 1.5) return cell;
    }
    if (!Number.isFinite(excess)) return split(2);
    return split(this.#bitsToSplit(about, centre, reach));
  }

  #bitsToSplit(about: series.Series, centre: number, reach: number): number {
    let bits = 1;
    while (bits < 40 && reach / powerOfTwo(bits) > 0) {
      const { excess } = fitCell(about, about[DEGREE + 1], centre, reach / powerOfTwo(bits), this.#standard);
      if (!(excess > 1)) break;
      bits += Math.max(1, Math.min(40, exponentOf(excess)));
    }
    return bits;
  }

  /** Cell `turn` of the period, centred on turn / turnCells of it. */
  decidePeriodic(turn: number): Decision {
    ball.release();
    const reach = ball.over(PERIODS[this.name] === 'turn' ? pi() : ball.ONE, this.turnCells);
    const centre = ball.times(reach, 2 * turn);
    const inPlaces = (x: ball.Ball): series.Series =>
      this.compiled.expand(series.variable(x, DEGREE + 1).with(1, reach));
    const over = inPlaces(ball.add(centre, ball.spread(reach)));
    const { excess, cell } = fitCell(inPlaces(centre), over[DEGREE + 1], undefined, 1, this.#standard);
    return excess <= 2 ? cell : 'pointwise';
  }
}
