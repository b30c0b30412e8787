/**
 * Ball arithmetic on pairs of doubles: a ball is (high + low ± radius) 2^exponent. Import it as a namespace.
 *
 * Each operation adds to the radius a bound on the roundings that it really made, so an exact result keeps radius 0,
 * and 1 + 1e-100 keeps its small part to 50 bits. A ball that says nothing is NaN. With u = 2^-53 below.
 *
 * A ball is an index into one array, so that nothing is allocated. `release` frees all that were not kept.
 */
import * as exact from '../../numbers/exact.js';
import { exponentOf, powerOfTwo, scaleByPowerOfTwo } from '../../numbers/float64.js';
import { productError, sumError } from '../../numbers/fma.js';
import { type Enclosure, endsOf } from '../../numbers/interval.js';

export type Ball = number;

const KEPT_END = 1 << 16;
const END = 1 << 21;
export const fields = new Float64Array(END);
export const [HIGH, LOW, RADIUS, EXPONENT] = [0, 1, 2, 3];
const cursor = Int32Array.of(KEPT_END, 0);

const U = Number.EPSILON / 2;
/** Covers the roundings in a radius's own formula, which has fewer than 16 operations, and |low| <= u |high|. */
const INFLATE = 1 + 32 * U;
/** Significands stay within 2^±60, so whatever underflows in an operation is far below this. */
const UNDERFLOW = powerOfTwo(-900);
const [SMALL, LARGE] = [powerOfTwo(-60), powerOfTwo(60)];

export function release(): void {
  cursor[0] = KEPT_END;
}

function normalise(a: Ball): Ball {
  const size = Math.abs(fields[a]) + fields[a + 2];
  if (size === 0) return ZERO;
  if (!(size < Infinity)) return UNKNOWN;
  const shift = exponentOf(size);
  const isExact = fields[a + 1] === 0 && fields[a + 2] === 0;
  for (let k = 0; k < 3; k++) fields[a + k] = scaleByPowerOfTwo(fields[a + k], -shift);
  if (!isExact) fields[a + 2] = fields[a + 2] * INFLATE + UNDERFLOW;
  fields[a + 3] += shift;
  return a;
}

/** `low` must be at most half an ulp of `high`. */
export function make(high: number, low: number, radius: number, exponent: number): Ball {
  const a = cursor[0];
  if (a === END) return UNKNOWN;
  cursor[0] = a + 4;
  fields[a] = high;
  fields[a + 1] = low;
  fields[a + 2] = radius;
  fields[a + 3] = exponent;
  const size = Math.abs(high) + radius;
  return size > SMALL && size < LARGE ? a : normalise(a);
}

/** A copy that outlives `release`, for constants and tables. */
export function keep(a: Ball): Ball {
  // Sums know these two by their place.
  if (a === ZERO || a === UNKNOWN) return a;
  const kept = cursor[1];
  if (kept === KEPT_END) throw new RangeError('too many constants are kept');
  cursor[1] += 4;
  fields.copyWithin(kept, a, a + 4);
  return kept;
}

export const ZERO: Ball = 0;
export const UNKNOWN: Ball = 4;
fields.fill(NaN, UNKNOWN, UNKNOWN + 3);
cursor[1] = 8;

export function of(x: number): Ball {
  return make(x, 0, 0, 0);
}

export const ONE = keep(of(1));

/** The fields of a ball around a bounded enclosure, to hand to `make`. */
export function fieldsOf(enclosure: Enclosure): [number, number, number, number] {
  const { lower, upper } = endsOf(enclosure) ?? {};
  if (!lower || !upper) return [NaN, NaN, NaN, 0];
  const size = exact.max(exact.abs(lower), exact.abs(upper));
  if (size.numerator === 0n) return [0, 0, 0, 0];
  const magnitude = exact.floorLog2(size);
  if (Math.abs(magnitude) > 100_000) return [NaN, NaN, NaN, 0];
  const exponent = Math.abs(magnitude) < 50 ? 0 : magnitude;
  const [start, end] = [exact.scale(lower, -exponent), exact.scale(upper, -exponent)];
  const high = exact.toNumber(start);
  const rest = exact.subtract(start, exact.fromNumber(high));
  const low = exact.toNumber(rest);
  const doubt = exact.add(exact.abs(exact.subtract(rest, exact.fromNumber(low))), exact.subtract(end, start));
  return [high, low, doubt.numerator === 0n ? 0 : exact.toNumber(doubt) * INFLATE + UNDERFLOW, exponent];
}

export function around(enclosure: Enclosure): Ball {
  return make(...fieldsOf(enclosure));
}

export function isKnown(a: Ball): boolean {
  return a !== UNKNOWN;
}

/** About the middle, as a double; it may overflow or underflow. */
export function estimate(a: Ball): number {
  return fields[a + 3] === 0 ? fields[a] : scaleByPowerOfTwo(fields[a], fields[a + 3]);
}

/** An upper bound on |a| 2^shift, as a double. */
export function bound(a: Ball, shift = 0): number {
  const size = (Math.abs(fields[a]) + fields[a + 2]) * INFLATE;
  return size === 0 ? 0 : scaleByPowerOfTwo(size, fields[a + 3] + shift) + Number.MIN_VALUE;
}

/** The middle times 2^shift, as a double, and what that double leaves out. Underflow may cost each the least double. */
export function leading(a: Ball, shift: number): number {
  return scaleByPowerOfTwo(fields[a], fields[a + 3] + shift);
}

export function trailing(a: Ball, shift: number): number {
  return scaleByPowerOfTwo(fields[a + 1], fields[a + 3] + shift);
}

/** An upper bound on the radius times 2^shift. */
export function radius(a: Ball, shift: number): number {
  return fields[a + 2] === 0 ? 0 : scaleByPowerOfTwo(fields[a + 2], fields[a + 3] + shift) + Number.MIN_VALUE;
}

/** About log2 |a|, for any size. */
export function magnitude(a: Ball): number {
  return a === ZERO ? -Infinity : a === UNKNOWN ? NaN : exponentOf(Math.abs(fields[a]) + fields[a + 2]) + fields[a + 3];
}

/** 1 or -1, or 0 where the ball may hold zero. */
export function sign(a: Ball): number {
  return Math.abs(fields[a]) > fields[a + 2] * INFLATE ? Math.sign(fields[a]) : 0;
}

export function middle(a: Ball): Ball {
  return make(fields[a], fields[a + 1], 0, fields[a + 3]);
}

/** The ball around zero that holds both a and -a. */
export function spread(a: Ball): Ball {
  return make(0, 0, (Math.abs(fields[a]) + fields[a + 2]) * INFLATE, fields[a + 3]);
}

/** The ball around zero with a's radius. */
export function doubt(a: Ball): Ball {
  return make(0, 0, fields[a + 2], fields[a + 3]);
}

export function negate(a: Ball): Ball {
  return make(-fields[a], -fields[a + 1], fields[a + 2], fields[a + 3]);
}

export function abs(a: Ball): Ball {
  return fields[a] < 0 ? negate(a) : a;
}

/** a 2^n. */
export function scale(a: Ball, n: number): Ball {
  return make(fields[a], fields[a + 1], fields[a + 2], fields[a + 3] + n);
}

function addSigned(a: Ball, b: Ball, signOfB: number): Ball {
  const gap = fields[a + 3] - fields[b + 3];
  let aFactor = 1;
  let bFactor = signOfB;
  let lost = 0;
  if (gap !== 0) {
    // A shift of up to 780 places leaves the high part exact; beyond that the whole operand is below 2^-700.
    const shrink = Math.abs(gap) > 780 ? 0 : powerOfTwo(-Math.abs(gap));
    const smaller = gap > 0 ? b : a;
    if (gap > 0) bFactor *= shrink;
    else aFactor = shrink;
    lost = shrink === 0 ? powerOfTwo(-700) : fields[smaller + 1] !== 0 || fields[smaller + 2] !== 0 ? UNDERFLOW : 0;
  }
  const aHigh = fields[a] * aFactor;
  const bHigh = fields[b] * bFactor;
  const sum = aHigh + bHigh;
  const lows = fields[a + 1] * aFactor + fields[b + 1] * bFactor;
  const low = sumError(aHigh, bHigh, sum) + lows;
  const rounding = lows === 0 ? 0 : U * (Math.abs(lows) + Math.abs(low)) + UNDERFLOW;
  const radius = (fields[a + 2] * aFactor + fields[b + 2] * Math.abs(bFactor) + rounding + lost) * INFLATE;
  const high = sum + low;
  return make(high, sumError(sum, low, high), radius, gap > 0 ? fields[a + 3] : fields[b + 3]);
}

export function add(a: Ball, b: Ball): Ball {
  return a === ZERO ? b : b === ZERO ? a : addSigned(a, b, 1);
}

export function subtract(a: Ball, b: Ball): Ball {
  return b === ZERO ? a : a === ZERO ? negate(b) : addSigned(a, b, -1);
}

export function multiply(a: Ball, b: Ball): Ball {
  if (a === ZERO || b === ZERO) return a === UNKNOWN || b === UNKNOWN ? UNKNOWN : ZERO;
  const aHigh = fields[a];
  const bHigh = fields[b];
  const aRadius = fields[a + 2];
  const bRadius = fields[b + 2];
  const product = aHigh * bHigh;
  const first = aHigh * fields[b + 1];
  const second = bHigh * fields[a + 1];
  const low = productError(aHigh, bHigh, product) + (first + second);
  // Two products and their sum lose 2u of `cross`, and the product of the lows, left out, is below u of it.
  const cross = Math.abs(first) + Math.abs(second);
  const isExact = Math.abs(fields[a + 1]) + Math.abs(fields[b + 1]) + aRadius + bRadius === 0;
  const rounding = isExact ? 0 : U * (3 * cross + Math.abs(low)) + UNDERFLOW;
  const radius = (Math.abs(aHigh) * bRadius + (Math.abs(bHigh) + bRadius) * aRadius + rounding) * INFLATE;
  const high = product + low;
  return make(high, low - (high - product), radius, fields[a + 3] + fields[b + 3]);
}

export function divide(a: Ball, b: Ball): Ball {
  const bHigh = fields[b];
  const bSlack = Math.abs(fields[b + 1]) + fields[b + 2];
  if (!(Math.abs(bHigh) > 2 * bSlack)) return UNKNOWN;
  const quotient = fields[a] / bHigh;
  const product = quotient * bHigh;
  // a/b = quotient + rest/b, where rest = a - quotient b. Its first bracket is exact.
  const lowProduct = quotient * fields[b + 1];
  const lows = fields[a + 1] - lowProduct;
  const rest = fields[a] - product - productError(quotient, bHigh, product) + lows;
  const low = rest / bHigh;
  const restDoubt =
    fields[a + 2] +
    Math.abs(quotient) * fields[b + 2] +
    U * (Math.abs(lowProduct) + Math.abs(lows) + 2 * Math.abs(rest));
  const isExact = rest === 0 && bSlack + Math.abs(fields[a + 1]) + fields[a + 2] === 0;
  const radius = isExact
    ? 0
    : ((restDoubt + Math.abs(low) * bSlack) / (Math.abs(bHigh) - bSlack) + UNDERFLOW) * INFLATE;
  const high = quotient + low;
  return make(high, low - (high - quotient), radius, fields[a + 3] - fields[b + 3]);
}

export function sqrt(a: Ball): Ball {
  const parity = fields[a + 3] % 2 === 0 ? 1 : 2;
  const square = fields[a] * parity;
  const radius = fields[a + 2] * parity;
  if (!(square > 4 * radius)) return UNKNOWN;
  // The host's root is only a guess: the residual proves it. sqrt(1 + v) is within v^2/4 of 1 + v/2 for |v| <= 1/2.
  const root = Math.sqrt(square);
  const product = root * root;
  const rest = square - product - productError(root, root, product) + fields[a + 1] * parity;
  const low = rest / (2 * root);
  const share = (Math.abs(rest) + radius) / product;
  const isExact = rest === 0 && radius === 0 && fields[a + 1] === 0;
  const error = isExact
    ? 0
    : (radius / (2 * root) + (root * share * share) / 4 + 3 * U * Math.abs(low) + UNDERFLOW) * INFLATE;
  const high = root + low;
  return make(high, low - (high - root), error, Math.floor(fields[a + 3] / 2));
}

export function square(a: Ball): Ball {
  return multiply(a, a);
}

export function times(a: Ball, x: number): Ball {
  return multiply(a, of(x));
}

export function over(a: Ball, x: number): Ball {
  return divide(a, of(x));
}
