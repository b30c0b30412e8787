// Turns enclosures and computed results into errors, two rows at a time. It follows src/harness/judging/judge.ts, and
// leaves open every row on which the enclosure does not settle what that judge would say.
import { BOUND, COMPUTED, CONTENDING_ROWS, ERROR, HEAD, OPEN_ROWS, RADIUS, SCALE, TAIL, UNIT } from './columns';
import { judgeOrdinaryRows } from './ordinary';
import {
  append,
  BINADE_CAP,
  cutoff,
  DIRECTION,
  EPSILON,
  FLUSHES,
  HIGHEST,
  LEAST_RIGHT,
  LOWEST,
  power,
  SIGN_MARGIN,
  storeCounts,
  storeSums,
  storeUnusualCounts,
  TOP_BINADE,
  TOWARD_ZERO,
  UNDERFLOW,
  ZERO_SIGN,
} from './settings';

function judgeRows(block: usize, settings: usize, count: usize, isPlain: bool): void {
  const signBit = i64x2.splat(i64.MIN_VALUE);
  const zero = f64x2.splat(0);
  const half = power(-1);
  const one = power(0);
  const smallest = power(-400);
  let sum = zero;
  let squares = zero;
  let relativeSquares = zero;
  let absoluteSquares = zero;
  let misroundings = zero;
  let underflows = zero;
  let strays = zero;
  let scalings = zero;
  let opens: usize = 0;
  let contenders: usize = 0;

  for (let row: usize = 0; row < count; row += 2) {
    const at = block + row * 8;
    const head = v128.load(at, HEAD);
    const tail = v128.load(at, TAIL);
    const radius = v128.load(at, RADIUS);
    const scale = v128.load(at, SCALE);
    const computed = v128.load(at, COMPUTED);
    const scaled = f64x2.mul(computed, scale);

    // The binade comes from the side on which the value lies of the nearest power of two, which head + tail may round to.
    const value = f64x2.add(head, tail);
    const valueSign = v128.and(value, signBit);
    const nearest = v128.and(i64x2.add(value, i64x2.splat((<i64>1) << 51)), i64x2.splat((<i64>-1) << 52));
    const beyond = v128.xor(f64x2.add(f64x2.sub(head, nearest), tail), valueSign);
    const binade = i64x2.add(f64x2.abs(nearest), i64x2.shl(f64x2.lt(beyond, zero), 52));
    const threshold = f64x2.mul(v128.load(settings, UNDERFLOW), scale);
    const isUnderflow = f64x2.lt(binade, threshold);
    let unit = f64x2.pmax(binade, threshold);
    if (!isPlain) unit = f64x2.pmin(unit, f64x2.mul(v128.load(settings, BINADE_CAP), scale));
    unit = f64x2.mul(unit, v128.load(settings, EPSILON));
    const inverse = i64x2.sub(i64x2.splat((<i64>2046) << 52), unit);

    // The two subtractions are off by at most 2^-53 (2 |error| + |tail|). The radius allows for the tail's share.
    const error = f64x2.mul(f64x2.sub(f64x2.sub(scaled, head), tail), inverse);
    const size = f64x2.abs(error);
    const doubt = f64x2.mul(radius, inverse);
    const bound = f64x2.add(doubt, f64x2.mul(size, power(-50)));

    // Comparisons with NaN are false, so a row without an enclosure is never settled.
    let settled = v128.and(f64x2.ge(f64x2.abs(beyond), radius), f64x2.le(doubt, power(-8)));
    settled = v128.and(settled, f64x2.le(binade, f64x2.mul(v128.load(settings, TOP_BINADE), scale)));
    settled = v128.and(settled, f64x2.ge(size, f64x2.mul(bound, v128.load(settings, SIGN_MARGIN))));
    settled = v128.and(settled, v128.and(f64x2.lt(size, power(400)), f64x2.ne(value, zero)));
    const isZero = f64x2.eq(computed, zero);
    const isOtherZero = v128.and(i64x2.eq(computed, v128.xor(valueSign, signBit)), v128.load(settings, ZERO_SIGN));
    // Under the underflow threshold the judge also looks for strays, which are off by more than that threshold. A result
    // on the value's side of zero is off by less than the larger of the two, however close to that it comes.
    const outward = v128.xor(scaled, valueSign);
    const isNear = v128.and(f64x2.ge(outward, zero), f64x2.le(outward, threshold));
    const mayStray = v128.andnot(
      v128.and(isUnderflow, f64x2.ge(f64x2.mul(f64x2.add(size, bound), unit), threshold)),
      isNear,
    );
    const isStray = v128.and(mayStray, f64x2.gt(f64x2.mul(f64x2.sub(size, bound), unit), threshold));
    settled = v128.andnot(settled, v128.or(isOtherZero, v128.xor(mayStray, isStray)));

    let isMisrounded: v128;
    if (isPlain) {
      isMisrounded = f64x2.gt(size, half);
      settled = v128.and(settled, f64x2.gt(f64x2.abs(f64x2.sub(size, half)), bound));
    } else {
      const turned = v128.xor(
        f64x2.mul(error, v128.load(settings, DIRECTION)),
        v128.and(valueSign, v128.load(settings, TOWARD_ZERO)),
      );
      const overLeast = f64x2.sub(turned, v128.load(settings, LEAST_RIGHT));
      const overMost = f64x2.sub(turned, f64x2.add(v128.load(settings, LEAST_RIGHT), one));
      settled = v128.and(settled, f64x2.ge(f64x2.pmin(f64x2.abs(overLeast), f64x2.abs(overMost)), bound));
      // Just below the value's binade the spacing is finer, so a result there can be within an ulp and still wrong.
      const isLower = v128.andnot(f64x2.lt(f64x2.abs(scaled), binade), isUnderflow);
      isMisrounded = v128.or(isLower, v128.or(f64x2.lt(overLeast, zero), f64x2.ge(overMost, zero)));
      const isAtTop = v128.and(f64x2.eq(computed, v128.load(settings, HIGHEST)), f64x2.lt(error, zero));
      const isAtBottom = v128.and(f64x2.eq(computed, v128.load(settings, LOWEST)), f64x2.gt(error, zero));
      isMisrounded = v128.andnot(isMisrounded, v128.or(isAtTop, isAtBottom));
      settled = v128.andnot(settled, v128.and(v128.and(isZero, isMisrounded), v128.load(settings, FLUSHES)));
    }

    // An error that is not zero counts as at least 2^-400 ulp.
    const floor = v128.and(smallest, f64x2.ne(size, zero));
    const counted = v128.and(f64x2.pmax(size, floor), settled);
    const signed = v128.or(counted, v128.and(error, signBit));
    // The radius is below 2^-8 of a value that has a relative error, so this is within 2^-50 of an upper bound.
    const perValue = v128.andnot(f64x2.div(unit, f64x2.sub(f64x2.abs(value), radius)), isUnderflow);
    const relativeFloor = v128.andnot(floor, isUnderflow);
    const relative = v128.and(f64x2.pmax(f64x2.mul(size, perValue), relativeFloor), settled);
    const absoluteUnit = v128.bitselect(f64x2.pmin(unit, scale), unit, f64x2.lt(size, smallest));
    const absolute = v128.and(f64x2.mul(counted, absoluteUnit), settled);
    sum = f64x2.add(sum, signed);
    squares = f64x2.add(squares, f64x2.mul(counted, counted));
    relativeSquares = f64x2.add(relativeSquares, f64x2.mul(relative, relative));
    absoluteSquares = f64x2.add(absoluteSquares, f64x2.mul(absolute, absolute));
    misroundings = i64x2.sub(misroundings, v128.and(isMisrounded, settled));
    underflows = i64x2.sub(underflows, v128.and(isUnderflow, settled));
    strays = i64x2.sub(strays, v128.and(isStray, settled));
    scalings = v128.or(scalings, v128.and(f64x2.ne(scale, one), settled));
    v128.store(at, signed, ERROR);
    v128.store(at, bound, BOUND);
    v128.store(at, v128.and(unit, settled), UNIT);

    const isAbove = f64x2.gt(error, zero);
    // A result beyond the value is off by less than its own size, which shows the ties of a kernel that is clamped.
    const isBeyond = f64x2.gt(v128.xor(error, valueSign), zero);
    const cap = v128.bitselect(f64x2.mul(outward, inverse), power(1023), isBeyond);
    const most = f64x2.add(size, bound);
    const mostCounted = f64x2.pmax(f64x2.pmin(most, cap), floor);
    let contends = f64x2.gt(mostCounted, cutoff(settings, 0, isAbove));
    contends = v128.or(
      contends,
      f64x2.gt(f64x2.pmax(f64x2.mul(most, perValue), relativeFloor), cutoff(settings, 1, isAbove)),
    );
    contends = v128.or(
      contends,
      f64x2.gt(f64x2.mul(mostCounted, unit), f64x2.mul(cutoff(settings, 2, isAbove), scale)),
    );
    if (!i64x2.all_true(v128.andnot(settled, contends))) {
      opens = inline.always(append(block + OPEN_ROWS, opens, row, i64x2.bitmask(settled) ^ 3));
      contenders = inline.always(
        append(block + CONTENDING_ROWS, contenders, row, i64x2.bitmask(v128.and(contends, settled))),
      );
    }
  }

  storeSums(settings, sum, squares, relativeSquares, absoluteSquares);
  storeCounts(settings, opens - (count & 1), contenders, misroundings);
  storeUnusualCounts(settings, underflows, strays, v128.any_true(scalings));
}

/** Lists every row as open, if none has an enclosure. So it is for whole blocks outside a domain, or beyond overflow. */
function leaveAllOpen(block: usize, settings: usize, count: usize): bool {
  for (let row: usize = 0; row < count; row++) {
    if (load<f64>(block + row * 8, RADIUS) >= 0) return false;
    store<u32>(block + row * 4, row, OPEN_ROWS);
  }
  storeCounts(settings, count, 0, f64x2.splat(0));
  return true;
}

/** `isPlain`: a floating-point result, rounded to nearest, with no flushing. `isLast`: what stays open goes to MPFR. */
export function judgeBlock(block: usize, settings: usize, count: usize, isPlain: bool, isLast: bool): void {
  if (leaveAllOpen(block, settings, count)) return;
  // An odd count is made even with a row that stays open.
  if (count & 1) store<f64>(block + count * 8, NaN, RADIUS);
  if (isPlain && judgeOrdinaryRows(block, settings, count, (isLast ? 0 : count >> 5) + (count & 1))) return;
  if (isPlain) inline.always(judgeRows(block, settings, count, true));
  else inline.always(judgeRows(block, settings, count, false));
}
