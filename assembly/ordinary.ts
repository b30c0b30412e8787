// The loop of errors.ts for the usual block, at a fraction of the cost: a float rounded to nearest, with values that are
// normal, unscaled and clear of the powers of two, and errors above the smallest that is resolved. Any other row stays open.
// The work is cut into short loops, of which the processor overlaps many rounds.
import { BOUND, COMPUTED, CONTENDING_ROWS, ERROR, HEAD, OPEN_ROWS, RADIUS, SCALE, TAIL, UNIT } from './columns';
import {
  addToSums,
  append,
  cutoff,
  EPSILON,
  EXPONENT,
  HALF,
  INVERTER,
  LEAST_BINADE,
  LEAST_ERROR,
  LOWER_CUTOFFS,
  MAGNITUDE,
  MOST_DOUBT,
  ONE,
  ROUNDING,
  SIGN_MARGIN,
  storeCounts,
  storeSums,
  TOP_BINADE,
} from './settings';

/** So many rows stay in the first cache from one loop to the next. */
const STRIP: usize = 256;
/** For each row of the strip, the ulp over the least that the value may be. */
const PER_VALUE = memory.data(<i32>STRIP * 8, 16);

let opens: usize = 0;
let contenders: usize = 0;

// Each loop goes through the rows at the addresses from `first` to `end`.

/** Leaves in BOUND only the radius's share, and an ERROR of 0 in a row that is not ordinary. */
function findErrors(settings: usize, first: usize, end: usize): void {
  const magnitude = v128.load(settings, MAGNITUDE);
  const exponent = v128.load(settings, EXPONENT);
  const lowest = v128.load(settings, LEAST_BINADE);
  const highest = v128.load(settings, TOP_BINADE);
  const inverter = v128.load(settings, INVERTER);
  const epsilon = v128.load(settings, EPSILON);
  const one = v128.load(settings, ONE);
  for (let at = first, perValue = PER_VALUE; at < end; at += 16, perValue += 16) {
    const head = v128.load(at, HEAD);
    const tail = v128.load(at, TAIL);
    const radius = v128.load(at, RADIUS);
    const value = v128.and(f64x2.add(head, tail), magnitude);
    const binade = f64x2.pmin(highest, f64x2.pmax(lowest, v128.and(value, exponent)));
    // The sum is off by half its last place at most, which is at most half its distance from a power of two.
    const overBinade = f64x2.sub(value, binade);
    const isInside = f64x2.gt(f64x2.pmin(overBinade, f64x2.sub(binade, overBinade)), f64x2.add(radius, radius));
    const isOrdinary = v128.and(isInside, f64x2.eq(v128.load(at, SCALE), one));
    const inverse = i64x2.sub(inverter, binade);
    const unit = f64x2.mul(binade, epsilon);
    const difference = f64x2.sub(f64x2.sub(v128.load(at, COMPUTED), head), tail);
    v128.store(at, v128.and(f64x2.mul(difference, inverse), isOrdinary), ERROR);
    v128.store(at, f64x2.mul(radius, inverse), BOUND);
    v128.store(at, unit, UNIT);
    v128.store(perValue, f64x2.div(unit, f64x2.sub(value, radius)));
  }
}

/** Lists the open and the contending rows, and clears the open ones so that they add nothing to the sums. */
function listRows(block: usize, settings: usize, first: usize, end: usize): void {
  const magnitude = v128.load(settings, MAGNITUDE);
  const half = v128.load(settings, HALF);
  const rounding = v128.load(settings, ROUNDING);
  const mostDoubt = v128.load(settings, MOST_DOUBT);
  const margin = v128.load(settings, SIGN_MARGIN);
  const leastError = v128.load(settings, LEAST_ERROR);
  const ulpCutoff = v128.load(settings, LOWER_CUTOFFS);
  const relativeCutoff = v128.load(settings, LOWER_CUTOFFS + 16);
  const absoluteCutoff = v128.load(settings, LOWER_CUTOFFS + 32);
  for (let at = first, perValue = PER_VALUE; at < end; at += 16, perValue += 16) {
    const error = v128.load(at, ERROR);
    const size = v128.and(error, magnitude);
    const bound = f64x2.add(v128.load(at, BOUND), f64x2.mul(size, rounding));
    v128.store(at, bound, BOUND);
    // `pmin` passes on a NaN in its first operand.
    const room = f64x2.pmin(v128.and(f64x2.sub(size, half), magnitude), mostDoubt);
    const settled = v128.and(f64x2.gt(room, bound), f64x2.gt(size, f64x2.pmax(leastError, f64x2.mul(bound, margin))));
    const most = f64x2.add(size, bound);
    const mostRelative = f64x2.mul(most, v128.load(perValue));
    const mostAbsolute = f64x2.mul(most, v128.load(at, UNIT));
    const isQuiet = v128.and(
      v128.and(settled, f64x2.le(most, ulpCutoff)),
      v128.and(f64x2.le(mostRelative, relativeCutoff), f64x2.le(mostAbsolute, absoluteCutoff)),
    );
    if (i64x2.bitmask(isQuiet) === 3) continue;

    v128.store(at, v128.and(error, settled), ERROR);
    v128.store(at, v128.and(v128.load(at, UNIT), settled), UNIT);
    v128.store(perValue, v128.and(v128.load(perValue), settled));
    const isAbove = f64x2.gt(error, f64x2.splat(0));
    let contends = f64x2.gt(most, inline.always(cutoff(settings, 0, isAbove)));
    contends = v128.or(contends, f64x2.gt(mostRelative, inline.always(cutoff(settings, 1, isAbove))));
    contends = v128.or(contends, f64x2.gt(mostAbsolute, inline.always(cutoff(settings, 2, isAbove))));
    const row = (at - block) / 8;
    opens = inline.always(append(block + OPEN_ROWS, opens, row, i64x2.bitmask(settled) ^ 3));
    contenders = inline.always(
      append(block + CONTENDING_ROWS, contenders, row, i64x2.bitmask(v128.and(contends, settled))),
    );
  }
}

/** Adds to the sums, and gives how many rows are misrounded. */
function sumErrors(settings: usize, first: usize, end: usize): v128 {
  const magnitude = v128.load(settings, MAGNITUDE);
  const half = v128.load(settings, HALF);
  let sum = f64x2.splat(0);
  let squares = sum;
  let relativeSquares = sum;
  let absoluteSquares = sum;
  let misroundings = sum;
  for (let at = first, perValue = PER_VALUE; at < end; at += 16, perValue += 16) {
    const error = v128.load(at, ERROR);
    const relative = f64x2.mul(error, v128.load(perValue));
    const absolute = f64x2.mul(error, v128.load(at, UNIT));
    sum = f64x2.add(sum, error);
    squares = f64x2.add(squares, f64x2.mul(error, error));
    relativeSquares = f64x2.add(relativeSquares, f64x2.mul(relative, relative));
    absoluteSquares = f64x2.add(absoluteSquares, f64x2.mul(absolute, absolute));
    misroundings = i64x2.sub(misroundings, f64x2.gt(v128.and(error, magnitude), half));
  }
  addToSums(settings, sum, squares, relativeSquares, absoluteSquares);
  return misroundings;
}

/** False, with nothing done, once more than `mostOpen` rows stay open. */
export function judgeOrdinaryRows(block: usize, settings: usize, count: usize, mostOpen: usize): bool {
  const zero = f64x2.splat(0);
  storeSums(settings, zero, zero, zero, zero);
  let misroundings = zero;
  opens = 0;
  contenders = 0;
  for (let row: usize = 0; row < count; row += STRIP) {
    const first = block + row * 8;
    const end = block + (row + STRIP < count ? row + STRIP : count) * 8;
    findErrors(settings, first, end);
    listRows(block, settings, first, end);
    if (opens > mostOpen) return false;
    misroundings = i64x2.add(misroundings, sumErrors(settings, first, end));
  }
  storeCounts(settings, opens - (count & 1), contenders, misroundings);
  return true;
}
