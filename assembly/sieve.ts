// The work of cells.ts and ordinary.ts in one pass, for binary32 results at consecutive binary32 arguments. It settles
// a whole strip of rows at a time, and halves a strip that leaves any question open.
import { BRANCH, childOf, freeBitsBelow, PERIODIC, rootOf } from './cell-layout';
import { evaluateCells } from './cells';
import {
  ARGUMENT,
  BOUND,
  COMPUTED,
  CONTENDING_ROWS,
  ERROR,
  OPEN_ROWS,
  RADIUS,
  SINGLE_ARGUMENT,
  SINGLE_COMPUTED,
  UNIT,
} from './columns';
import {
  addToSums,
  append,
  cutoff,
  HALF,
  LEAST_ERROR,
  LOWER_CUTOFFS,
  MAGNITUDE,
  prepareConstants,
  storeCounts,
  storeSums,
} from './settings';
import { strip, takeStrip, U } from './strip';

// How the sieve ends, if not at a row whose cell must be built first. Only the first leaves results.
export const SIFTED: i32 = -1;
export const UNSUITED: i32 = -2;

const LONGEST_STRIP: usize = 512;
const SHORTEST_STRIP: usize = 4;
/** Ball arithmetic on more rows would cost what the sieve saves. */
const MOST_OPEN: usize = 24;

// The strip's errors and values, in ulps.
const ERRORS = memory.data(<i32>LONGEST_STRIP * 8, 16);
const VALUES = memory.data(<i32>LONGEST_STRIP * 8, 16);

let misrounded: i64 = 0;
let contenders: usize = 0;

function isConsecutive(block: usize, count: usize): bool {
  const first = load<i32>(block, SINGLE_ARGUMENT);
  const direction = load<i32>(block, SINGLE_ARGUMENT + 4) - first;
  if (count % SHORTEST_STRIP !== 0 || abs(direction) !== 1) return false;
  const stride = i32x4.splat(4 * direction);
  let due = i32x4(first, first + direction, first + 2 * direction, first + 3 * direction);
  let strays = i32x4.splat(0);
  for (let at = block; at < block + count * 4; at += 16) {
    strays = v128.or(strays, v128.xor(due, v128.load(at, SINGLE_ARGUMENT)));
    due = i32x4.add(due, stride);
  }
  return !v128.any_true(strays);
}

function argumentAt(block: usize, row: usize): f64 {
  return <f64>load<f32>(block + row * 4, SINGLE_ARGUMENT);
}

function least(pair: v128): f64 {
  return min(f64x2.extract_lane(pair, 0), f64x2.extract_lane(pair, 1));
}

function greatest(pair: v128): f64 {
  return max(f64x2.extract_lane(pair, 0), f64x2.extract_lane(pair, 1));
}

/** The largest error in ulps that is within three cutoffs all over the strip. */
function limitOf(ulp: v128, relative: v128, absolute: v128): v128 {
  const within = f64x2.pmin(ulp, f64x2.mul(absolute, strip.inverseUlp));
  return f64x2.pmin(within, f64x2.mul(relative, strip.leastUlps));
}

function sidedLimit(settings: usize, isAbove: v128): v128 {
  return limitOf(cutoff(settings, 0, isAbove), cutoff(settings, 1, isAbove), cutoff(settings, 2, isAbove));
}

/** Fills ERROR, BOUND and UNIT for a settled strip, and lists the rows that may be among the largest. */
function listContenders(block: usize, settings: usize, first: usize, end: usize): void {
  const above = sidedLimit(settings, i64x2.splat(-1));
  const below = sidedLimit(settings, i64x2.splat(0));
  const doubt = f64x2.splat(strip.doubt);
  const unit = f64x2.div(f64x2.splat(1), strip.inverseUlp);
  for (let row = first; row < end; row += 2) {
    const at = block + row * 8;
    const error = v128.load(ERRORS + (row - first) * 8);
    const size = f64x2.abs(error);
    const bound = f64x2.add(doubt, f64x2.mul(size, f64x2.splat(8 * U)));
    v128.store(at, error, ERROR);
    v128.store(at, bound, BOUND);
    v128.store(at, unit, UNIT);
    const contends = f64x2.gt(f64x2.add(size, bound), v128.bitselect(above, below, f64x2.eq(error, size)));
    contenders = inline.always(append(block + CONTENDING_ROWS, contenders, row, i64x2.bitmask(contends)));
  }
}

function findErrors(results: usize, length: usize): void {
  const a0 = strip.a0;
  const a1 = strip.a1;
  const a2 = strip.a2;
  const a3 = strip.a3;
  const inverseUlp = strip.inverseUlp;
  const stride = strip.stride;
  const rise = strip.rise;
  let d = strip.distances;
  let head = strip.heads;
  for (let at: usize = 0; at < length * 4; at += 8) {
    const computed = f64x2.promote_low_f32x4(v128.load64_zero(results + at));
    const tail = f64x2.add(f64x2.mul(f64x2.add(f64x2.mul(f64x2.add(f64x2.mul(a3, d), a2), d), a1), d), a0);
    v128.store(ERRORS + 2 * at, f64x2.sub(f64x2.sub(f64x2.mul(computed, inverseUlp), head), tail));
    v128.store(VALUES + 2 * at, f64x2.add(head, tail));
    d = f64x2.add(d, stride);
    head = f64x2.add(head, rise);
  }
}

/** Counts the strip, if all its rows are settled. */
function judgeStrip(block: usize, settings: usize, first: usize, end: usize, keepsErrors: bool): bool {
  findErrors(block + SINGLE_COMPUTED + first * 4, end - first);
  const magnitude = v128.load(settings, MAGNITUDE);
  const half = v128.load(settings, HALF);
  let sum = f64x2.splat(0);
  let squares = sum;
  let relativeSquares = sum;
  let largest = sum;
  let rightlyRounded = sum;
  let smallest = half;
  let nearestToHalf = half;
  for (let at: usize = 0; at < (end - first) * 8; at += 16) {
    const error = v128.load(ERRORS + at);
    const relative = f64x2.div(error, v128.load(VALUES + at));
    const size = v128.and(error, magnitude);
    const overHalf = f64x2.sub(size, half);
    sum = f64x2.add(sum, error);
    squares = f64x2.add(squares, f64x2.mul(error, error));
    relativeSquares = f64x2.add(relativeSquares, f64x2.mul(relative, relative));
    largest = f64x2.pmax(largest, size);
    smallest = f64x2.pmin(smallest, size);
    nearestToHalf = f64x2.pmin(nearestToHalf, v128.and(overHalf, magnitude));
    rightlyRounded = i64x2.add(rightlyRounded, i64x2.shr_u(overHalf, 63));
  }
  // As in errors.ts, an error is off by at most the doubt and 8U of itself. A NaN or infinite result shows in the squares.
  const doubt = strip.doubt;
  const hasSigns = least(smallest) > max(2 * doubt, load<f64>(settings, LEAST_ERROR));
  if (!(greatest(squares) < Infinity && hasSigns && least(nearestToHalf) > doubt + 8 * U)) return false;

  const absoluteSquares = f64x2.div(squares, f64x2.mul(strip.inverseUlp, strip.inverseUlp));
  addToSums(settings, sum, squares, relativeSquares, absoluteSquares);
  misrounded += <i64>(end - first) - i64x2.extract_lane(rightlyRounded, 0) - i64x2.extract_lane(rightlyRounded, 1);
  const ulpCutoff = v128.load(settings, LOWER_CUTOFFS);
  const limit = limitOf(ulpCutoff, v128.load(settings, LOWER_CUTOFFS + 16), v128.load(settings, LOWER_CUTOFFS + 32));
  if (keepsErrors || greatest(largest) * (1 + 8 * U) + doubt > least(limit))
    listContenders(block, settings, first, end);
  return true;
}

/** Only the contenders need the other columns. */
function completeContenders(block: usize, roots: usize): void {
  for (let k: usize = 0; k < contenders; k++) {
    const row = load<u32>(block + k * 4, CONTENDING_ROWS);
    store<f64>(block + row * 8, argumentAt(block, row), ARGUMENT);
    store<f64>(block + row * 8, <f64>load<f32>(block + row * 4, SINGLE_COMPUTED), COMPUTED);
    evaluateCells(block, roots, row, row + 1);
  }
}

/** Reads the two binary32 columns, and leaves what `judgeBlock` does. ERROR and BOUND are complete only with `keepsErrors`. */
export function sift(block: usize, roots: usize, settings: usize, count: usize, keepsErrors: bool): i32 {
  if (!isConsecutive(block, count)) return UNSUITED;
  prepareConstants(settings);
  const zero = f64x2.splat(0);
  storeSums(settings, zero, zero, zero, zero);
  misrounded = 0;
  contenders = 0;
  let opens: usize = 0;
  let length = LONGEST_STRIP;
  for (let row: usize = 0; row < count; ) {
    while (row + length > count) length /= 2;
    const first = argumentAt(block, row);
    const last = argumentAt(block, row + length - 1);
    const bits = reinterpret<u64>(first);
    let cell = load<u32>(rootOf(roots, bits));
    let freeBits: u64 = 52;
    for (; cell & BRANCH; cell = load<u32>(childOf(cell, bits))) freeBits = freeBitsBelow(cell);
    if (cell === 0) return <i32>row;
    if (cell & PERIODIC) return UNSUITED;
    const isInCell = (bits ^ reinterpret<u64>(last)) >> freeBits === 0;
    if (
      isInCell &&
      takeStrip(cell, settings, first, last, length) &&
      judgeStrip(block, settings, row, row + length, keepsErrors)
    ) {
      row += length;
      if (length < LONGEST_STRIP) length *= 2;
    } else if (length > SHORTEST_STRIP) length /= 2;
    else {
      for (const end = row + length; row < end; row++) {
        store<f64>(block + row * 8, NaN, RADIUS);
        store<u32>(block + opens++ * 4, row, OPEN_ROWS);
      }
      if (opens > MOST_OPEN) return UNSUITED;
    }
  }
  storeCounts(settings, opens, contenders, i64x2(misrounded, 0));
  completeContenders(block, roots);
  return SIFTED;
}
