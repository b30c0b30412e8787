// For the sieve: one cubic and one ulp that serve a strip of consecutive binary32 arguments within a cell.
import {
  CENTRE,
  COEFFICIENTS,
  FLAT_RADIUS,
  HEAD_SLOPE,
  HEAD_VALUE,
  INVERSE_REACH,
  SQUARE_RADIUS,
  scaleOf,
} from './cell-layout';
import { INVERTER, TOP_BINADE, UNDERFLOW } from './settings';

export const U = f64.EPSILON / 2;

/**
 * At a distance d from a strip's middle, in the cell's units, the value in ulps lies within `doubt` of an exact head, which
 * is linear in d, plus a0 + a1 d + a2 d^2 + a3 d^3. What the sieve's loop needs is kept in pairs, ready to be loaded.
 */
@unmanaged
class Strip {
  /** For the first two rows, and what each later pair adds. */
  distances!: v128;
  stride!: v128;
  heads!: v128;
  rise!: v128;
  a0!: v128;
  a1!: v128;
  a2!: v128;
  a3!: v128;
  inverseUlp!: v128;
  /** No value is smaller than so many ulps. */
  leastUlps!: v128;
  doubt!: f64;
}

/** The strip at hand. */
export const strip = changetype<Strip>(memory.data(offsetof<Strip>(), 16));

/** k choose 4, for k from 0 to 8. */
const FOURTH_DERIVATIVE_WEIGHTS = memory.data<f64>([0, 0, 0, 0, 1, 5, 15, 35, 70]);

/** Makes the `length` arguments from `first` to `last` the strip at hand. False if it is too long, or its values are unusual. */
export function takeStrip(cell: usize, settings: usize, first: f64, last: f64, length: usize): bool {
  // A binary32 argument's place in its cell has at most 22 fraction bits, so all these are exact.
  const inverseReach = load<f64>(cell, INVERSE_REACH);
  const firstDistance = ((first - last) / 2) * inverseReach;
  const middle = (first - load<f64>(cell, CENTRE)) * inverseReach - firstDistance;
  const reach = abs(firstDistance);
  const slope = load<f64>(cell, HEAD_SLOPE);
  const head = load<f64>(cell, HEAD_VALUE) + slope * middle;

  // Horner's scheme with three derivatives. With |middle| + reach <= 1, its 16 roundings and the cubic's 6 each cost at
  // most U of the coefficients' total.
  let a0: f64 = 0;
  let a1: f64 = 0;
  let a2: f64 = 0;
  let a3: f64 = 0;
  let total: f64 = 0;
  let fourth: f64 = 0;
  for (let k = 8; k >= 0; k--) {
    const coefficient = load<f64>(cell + k * 8, COEFFICIENTS);
    a3 = a3 * middle + a2;
    a2 = a2 * middle + a1;
    a1 = a1 * middle + a0;
    a0 = a0 * middle + coefficient;
    total += abs(coefficient);
    fourth += abs(coefficient) * load<f64>(FOURTH_DERIVATIVE_WEIGHTS + k * 8);
  }
  // Lagrange's remainder. It keeps one sign, so it is held too small to bias the mean.
  const remainder = fourth * (reach * reach) * (reach * reach);
  if (remainder > 512 * U * total) return false;
  const radius = load<f64>(cell, FLAT_RADIUS) + load<f64>(cell, SQUARE_RADIUS) + 32 * U * total + 2 * remainder;

  // As in errors.ts, the binade comes from the side on which the values lie of the nearest power of two.
  const spread = (reach * (abs(slope + a1) + reach * (abs(a2) + reach * abs(a3))) + radius) * (1 + 16 * U);
  const nearest = reinterpret<f64>((reinterpret<i64>(head + a0) + ((<i64>1) << 51)) & ((<i64>-1) << 52));
  const beyond = head - nearest + a0;
  if (!(abs(beyond) > spread && 8 * spread < abs(nearest))) return false;
  const binade = abs(nearest) * (beyond < 0 === nearest < 0 ? 1 : 0.5);
  if (scaleOf(cell) !== 1 || binade < load<f64>(settings, UNDERFLOW) || binade > load<f64>(settings, TOP_BINADE))
    return false;

  const inverseUlp = reinterpret<f64>(load<i64>(settings, INVERTER) - reinterpret<i64>(binade));
  const step = (-2 * firstDistance) / <f64>(length - 1);
  strip.distances = f64x2(firstDistance, firstDistance + step);
  strip.stride = f64x2.splat(2 * step);
  const slopes = f64x2.splat(slope * inverseUlp);
  strip.heads = f64x2.add(f64x2.splat(head * inverseUlp), f64x2.mul(slopes, strip.distances));
  strip.rise = f64x2.mul(slopes, strip.stride);
  strip.a0 = f64x2.splat(a0 * inverseUlp);
  strip.a1 = f64x2.splat(a1 * inverseUlp);
  strip.a2 = f64x2.splat(a2 * inverseUlp);
  strip.a3 = f64x2.splat(a3 * inverseUlp);
  strip.inverseUlp = f64x2.splat(inverseUlp);
  strip.leastUlps = f64x2.splat((abs(head + a0) - spread) * inverseUlp);
  strip.doubt = radius * inverseUlp;
  return 256 * strip.doubt < 1;
}
