// Turns enclosures and computed results into errors, two rows at a time. It follows src/harness/judging/judge.ts, and
// leaves open every row on which the enclosure does not settle what that judge would say. Comparisons with NaN are false,
// so a row without an enclosure is never settled.
import { BOUND, COMPUTED, CONTENDING_ROWS, ERROR, HEAD, OPEN_ROWS, RADIUS, SCALE, TAIL, UNIT } from './columns';
import {
  addToSums,
  append,
  BINADE_CAP,
  cutoff,
  DIRECTION,
  EPSILON,
  EXPONENT,
  FLUSHES,
  HALF,
  HALF_STEP,
  HIGHEST,
  LARGEST_ERROR,
  LEAST_RIGHT,
  LOWEST,
  MAGNITUDE,
  MOST_DOUBT,
  ONE,
  ROUNDING,
  SIGN,
  SIGN_MARGIN,
  SMALLEST_ERROR,
  storeCounts,
  storeSums,
  storeUnusualCounts,
  TOP_BINADE,
  TOWARD_ZERO,
  UNDERFLOW,
  ZERO_SIGN,
} from './settings';

/** So many rows stay in the first cache from one loop to the next. Short loops let the processor overlap many rounds. */
const STRIP: usize = 128;

// What the loops hand on about a pair of rows, as byte offsets in its note.
const SETTLED: usize = 0;
const VALUE_SIGN: usize = 16;
const BINADE: usize = 32;
const IS_UNDERFLOW: usize = 48;
const IS_STRAY: usize = 64;
/** The ulp over the least that the value may be; 0 where it underflows. */
const PER_VALUE: usize = 80;
/** An exact bound on the error in ulps, or infinity. */
const CAP: usize = 96;
const NOTE_BYTES: usize = 112;
const NOTES = memory.data(<i32>((STRIP / 2) * NOTE_BYTES), 16);

let opens: usize = 0;
let contenders: usize = 0;

// Each loop goes through the rows at the addresses from `first` to `end`.

function findUlps(settings: usize, first: usize, end: usize): void {
  const sign = v128.load(settings, SIGN);
  const exponent = v128.load(settings, EXPONENT);
  const zero = f64x2.splat(0);
  for (let at = first, note = NOTES; at < end; at += 16, note += NOTE_BYTES) {
    const head = v128.load(at, HEAD);
    const tail = v128.load(at, TAIL);
    const radius = v128.load(at, RADIUS);
    const scale = v128.load(at, SCALE);
    // The binade comes from the side on which the value lies of the nearest power of two, which head + tail may round to.
    const value = f64x2.add(head, tail);
    const valueSign = v128.and(value, sign);
    const nearest = v128.and(i64x2.add(value, v128.load(settings, HALF_STEP)), exponent);
    const beyond = f64x2.add(f64x2.sub(v128.xor(head, valueSign), nearest), v128.xor(tail, valueSign));
    const binade = i64x2.add(nearest, i64x2.shl(f64x2.lt(beyond, zero), 52));
    const threshold = f64x2.mul(v128.load(settings, UNDERFLOW), scale);
    const isUnderflow = f64x2.lt(binade, threshold);
    const capped = f64x2.pmin(f64x2.pmax(binade, threshold), f64x2.mul(v128.load(settings, BINADE_CAP), scale));
    const unit = f64x2.mul(capped, v128.load(settings, EPSILON));
    const isInRange = v128.and(
      f64x2.le(binade, f64x2.mul(v128.load(settings, TOP_BINADE), scale)),
      f64x2.ne(value, zero),
    );
    v128.store(at, unit, UNIT);
    v128.store(note, v128.and(isInRange, f64x2.ge(v128.andnot(beyond, sign), radius)), SETTLED);
    v128.store(note, valueSign, VALUE_SIGN);
    v128.store(note, binade, BINADE);
    v128.store(note, isUnderflow, IS_UNDERFLOW);
    // The radius is below 2^-8 of a value that has a relative error, so this is within 2^-50 of an upper bound.
    const perValue = f64x2.div(unit, f64x2.sub(v128.xor(value, valueSign), radius));
    v128.store(note, v128.andnot(perValue, isUnderflow), PER_VALUE);
  }
}

function findErrors(settings: usize, first: usize, end: usize): void {
  const magnitude = v128.load(settings, MAGNITUDE);
  const largest = v128.load(settings, LARGEST_ERROR);
  const inverter = i64x2.shl(v128.load(settings, ONE), 1);
  const zero = f64x2.splat(0);
  let at = first;
  let note = NOTES;
  do {
    const scaled = f64x2.mul(v128.load(at, COMPUTED), v128.load(at, SCALE));
    const inverse = i64x2.sub(inverter, v128.load(at, UNIT));
    // The two subtractions are off by at most 2^-53 (2 |error| + |tail|). The radius allows for the tail's share.
    const error = f64x2.mul(f64x2.sub(f64x2.sub(scaled, v128.load(at, HEAD)), v128.load(at, TAIL)), inverse);
    const size = v128.and(error, magnitude);
    const doubt = f64x2.mul(v128.load(at, RADIUS), inverse);
    const bound = f64x2.add(doubt, f64x2.mul(size, v128.load(settings, ROUNDING)));
    const isSharp = v128.and(
      f64x2.le(doubt, v128.load(settings, MOST_DOUBT)),
      f64x2.ge(size, f64x2.mul(bound, v128.load(settings, SIGN_MARGIN))),
    );
    v128.store(at, error, ERROR);
    v128.store(at, bound, BOUND);
    v128.store(note, v128.and(v128.and(v128.load(note, SETTLED), f64x2.lt(size, largest)), isSharp), SETTLED);
    // A result beyond the value is off by less than its own size, which shows the ties of a kernel that is clamped.
    const isBeyond = f64x2.gt(v128.xor(error, v128.load(note, VALUE_SIGN)), zero);
    const cap = v128.bitselect(
      f64x2.mul(v128.and(scaled, magnitude), inverse),
      v128.load(settings, EXPONENT),
      isBeyond,
    );
    v128.store(note, cap, CAP);
    at += 16;
    note += NOTE_BYTES;
  } while (at < end);
}

/** Under the underflow threshold the judge looks at a zero's sign, and for strays, which are off by more than that threshold. */
function findStrays(settings: usize, first: usize, end: usize): void {
  const sign = v128.load(settings, SIGN);
  const zero = f64x2.splat(0);
  for (let at = first, note = NOTES; at < end; at += 16, note += NOTE_BYTES) {
    const scale = v128.load(at, SCALE);
    const outward = v128.xor(v128.load(at, COMPUTED), v128.load(note, VALUE_SIGN));
    const isOtherZero = v128.and(i64x2.eq(outward, sign), v128.load(settings, ZERO_SIGN));
    // A result on the value's side of zero is off by less than the larger of the two, however close to that it comes.
    const underflow = v128.load(settings, UNDERFLOW);
    const isNear = v128.and(f64x2.ge(outward, zero), f64x2.le(outward, underflow));
    const threshold = f64x2.mul(underflow, scale);
    const size = v128.andnot(v128.load(at, ERROR), sign);
    const bound = v128.load(at, BOUND);
    const unit = v128.load(at, UNIT);
    const mayStray = v128.and(
      v128.andnot(v128.load(note, IS_UNDERFLOW), isNear),
      f64x2.ge(f64x2.mul(f64x2.add(size, bound), unit), threshold),
    );
    const isStray = v128.and(mayStray, f64x2.gt(f64x2.mul(f64x2.sub(size, bound), unit), threshold));
    v128.store(note, isStray, IS_STRAY);
    v128.store(note, v128.andnot(v128.load(note, SETTLED), v128.or(isOtherZero, v128.xor(mayStray, isStray))), SETTLED);
  }
}

/** For a float that is rounded to nearest, with no flushing. */
function countPlainMisroundings(settings: usize, first: usize, end: usize): v128 {
  const magnitude = v128.load(settings, MAGNITUDE);
  const half = v128.load(settings, HALF);
  let misroundings = i64x2.splat(0);
  for (let at = first, note = NOTES; at < end; at += 16, note += NOTE_BYTES) {
    const size = v128.and(v128.load(at, ERROR), magnitude);
    const isClear = f64x2.gt(v128.and(f64x2.sub(size, half), magnitude), v128.load(at, BOUND));
    const settled = v128.and(v128.load(note, SETTLED), isClear);
    v128.store(note, settled, SETTLED);
    misroundings = i64x2.sub(misroundings, v128.and(f64x2.gt(size, half), settled));
  }
  return misroundings;
}

function countMisroundings(settings: usize, first: usize, end: usize): v128 {
  const magnitude = v128.load(settings, MAGNITUDE);
  const leastRight = v128.load(settings, LEAST_RIGHT);
  const zero = f64x2.splat(0);
  let misroundings = zero;
  for (let at = first, note = NOTES; at < end; at += 16, note += NOTE_BYTES) {
    const computed = v128.load(at, COMPUTED);
    const error = v128.load(at, ERROR);
    const turned = v128.xor(
      f64x2.mul(error, v128.load(settings, DIRECTION)),
      v128.and(v128.load(note, VALUE_SIGN), v128.load(settings, TOWARD_ZERO)),
    );
    const overLeast = f64x2.sub(turned, leastRight);
    const overMost = f64x2.sub(turned, f64x2.add(leastRight, v128.load(settings, ONE)));
    const isClear = f64x2.ge(
      f64x2.pmin(v128.and(overLeast, magnitude), v128.and(overMost, magnitude)),
      v128.load(at, BOUND),
    );
    // Just below the value's binade the spacing is finer, so a result there can be within an ulp and still wrong.
    const scaledSize = f64x2.mul(v128.and(computed, magnitude), v128.load(at, SCALE));
    const isLower = v128.andnot(f64x2.lt(scaledSize, v128.load(note, BINADE)), v128.load(note, IS_UNDERFLOW));
    const isOff = v128.or(isLower, v128.or(f64x2.lt(overLeast, zero), f64x2.ge(overMost, zero)));
    const isAtTop = v128.and(f64x2.eq(computed, v128.load(settings, HIGHEST)), f64x2.lt(error, zero));
    const isAtBottom = v128.and(f64x2.eq(computed, v128.load(settings, LOWEST)), f64x2.gt(error, zero));
    const isMisrounded = v128.andnot(isOff, v128.or(isAtTop, isAtBottom));
    const mayBeFlushed = v128.and(v128.and(f64x2.eq(computed, zero), isMisrounded), v128.load(settings, FLUSHES));
    const settled = v128.andnot(v128.and(v128.load(note, SETTLED), isClear), mayBeFlushed);
    v128.store(note, settled, SETTLED);
    misroundings = i64x2.sub(misroundings, v128.and(isMisrounded, settled));
  }
  return misroundings;
}

/** An error that is not zero counts as at least this. */
function floorOf(settings: usize, error: v128): v128 {
  return v128.and(v128.load(settings, SMALLEST_ERROR), f64x2.ne(error, f64x2.splat(0)));
}

function listRows(block: usize, settings: usize, first: usize, end: usize): void {
  for (let at = first, note = NOTES; at < end; at += 16, note += NOTE_BYTES) {
    const settled = v128.load(note, SETTLED);
    const error = v128.load(at, ERROR);
    const floor = inline.always(floorOf(settings, error));
    const isAbove = f64x2.gt(error, f64x2.splat(0));
    const within = f64x2.add(v128.and(error, v128.load(settings, MAGNITUDE)), v128.load(at, BOUND));
    const most = f64x2.pmax(f64x2.pmin(within, v128.load(note, CAP)), floor);
    const mostRelative = f64x2.pmax(
      f64x2.mul(within, v128.load(note, PER_VALUE)),
      v128.andnot(floor, v128.load(note, IS_UNDERFLOW)),
    );
    const absoluteCutoff = f64x2.mul(inline.always(cutoff(settings, 2, isAbove)), v128.load(at, SCALE));
    let contends = f64x2.gt(most, inline.always(cutoff(settings, 0, isAbove)));
    contends = v128.or(contends, f64x2.gt(mostRelative, inline.always(cutoff(settings, 1, isAbove))));
    contends = v128.or(contends, f64x2.gt(f64x2.mul(most, v128.load(at, UNIT)), absoluteCutoff));
    if (i64x2.bitmask(v128.andnot(settled, contends)) === 3) continue;
    const row = (at - block) / 8;
    opens = inline.always(append(block + OPEN_ROWS, opens, row, i64x2.bitmask(settled) ^ 3));
    contenders = inline.always(
      append(block + CONTENDING_ROWS, contenders, row, i64x2.bitmask(v128.and(contends, settled))),
    );
  }
}

/** Also raises ERROR to its floor, and clears it and UNIT in the open rows. */
function sumErrors(settings: usize, first: usize, end: usize): void {
  const sign = v128.load(settings, SIGN);
  let sum = f64x2.splat(0);
  let squares = sum;
  let relativeSquares = sum;
  let absoluteSquares = sum;
  for (let at = first, note = NOTES; at < end; at += 16, note += NOTE_BYTES) {
    const settled = v128.load(note, SETTLED);
    const error = v128.load(at, ERROR);
    const unit = v128.load(at, UNIT);
    const size = v128.andnot(error, sign);
    const floor = inline.always(floorOf(settings, error));
    const counted = v128.and(f64x2.pmax(size, floor), settled);
    const signed = v128.or(counted, v128.and(error, sign));
    const relativeFloor = v128.andnot(floor, v128.load(note, IS_UNDERFLOW));
    const relative = v128.and(f64x2.pmax(f64x2.mul(size, v128.load(note, PER_VALUE)), relativeFloor), settled);
    const absoluteUnit = v128.bitselect(f64x2.pmin(unit, v128.load(at, SCALE)), unit, f64x2.lt(size, floor));
    const absolute = v128.and(f64x2.mul(counted, absoluteUnit), settled);
    sum = f64x2.add(sum, signed);
    squares = f64x2.add(squares, f64x2.mul(counted, counted));
    relativeSquares = f64x2.add(relativeSquares, f64x2.mul(relative, relative));
    absoluteSquares = f64x2.add(absoluteSquares, f64x2.mul(absolute, absolute));
    v128.store(at, signed, ERROR);
    v128.store(at, v128.and(unit, settled), UNIT);
  }
  addToSums(settings, sum, squares, relativeSquares, absoluteSquares);
}

export function judgeRows(block: usize, settings: usize, count: usize, isPlain: bool): void {
  const zero = f64x2.splat(0);
  const one = v128.load(settings, ONE);
  storeSums(settings, zero, zero, zero, zero);
  let misroundings = zero;
  let underflows = zero;
  let strays = zero;
  let scalings = zero;
  opens = 0;
  contenders = 0;
  for (let row: usize = 0; row < count; row += STRIP) {
    const first = block + row * 8;
    const end = block + (row + STRIP < count ? row + STRIP : count) * 8;
    findUlps(settings, first, end);
    findErrors(settings, first, end);
    findStrays(settings, first, end);
    const misrounded = isPlain ? countPlainMisroundings(settings, first, end) : countMisroundings(settings, first, end);
    misroundings = i64x2.add(misroundings, misrounded);
    listRows(block, settings, first, end);
    sumErrors(settings, first, end);
    for (let at = first, note = NOTES; at < end; at += 16, note += NOTE_BYTES) {
      const settled = v128.load(note, SETTLED);
      underflows = i64x2.sub(underflows, v128.and(v128.load(note, IS_UNDERFLOW), settled));
      strays = i64x2.sub(strays, v128.and(v128.load(note, IS_STRAY), settled));
      scalings = v128.or(scalings, v128.and(f64x2.ne(v128.load(at, SCALE), one), settled));
    }
  }
  storeCounts(settings, opens - (count & 1), contenders, misroundings);
  storeUnusualCounts(settings, underflows, strays, v128.any_true(scalings));
}
