/** Turns a Taylor series about a cell's centre into the polynomial that assembly/cells.ts evaluates, with its error bound. */
import { exponentOf, powerOfTwo, scaleByPowerOfTwo } from '../../numbers/float64.js';
import type { Ball } from './ball.js';
import * as ball from './ball.js';
import type { EnclosureWriter } from './enclosures.js';
import type { Series } from './series.js';

export const DEGREE = 8;
const U = Number.EPSILON / 2;

/** In the place t from -1 to 1, the scaled value is headValue + headSlope t + the tail polynomial, ± flatRadius + squareRadius t^2. */
export interface Cell {
  readonly centre: number;
  readonly inverseReach: number;
  /** Adding and subtracting it cuts t to a length at which the head is exact. */
  readonly quantiser: number;
  readonly scale: number;
  readonly headValue: number;
  readonly headSlope: number;
  readonly flatRadius: number;
  readonly squareRadius: number;
  readonly tail: readonly number[];
}

export interface Fit {
  readonly cell: Cell;
  /** How many times too large its error is; at most 1 for a cell that is good enough. */
  readonly excess: number;
}

export interface Standard {
  readonly writer: EnclosureWriter;
  /** How much of an ulp the roundings may cost. */
  readonly rounding: number;
}

/**
 * Roundings of 2^-11 ulp only send near ties on, and average out over the many cells of a long run. A short run has
 * few cells, and time to spare for finer ones, which keep its mean right to four digits.
 */
export function standardFor(writer: EnclosureWriter, samples: number): Standard {
  const share = Math.min(1, Math.max(samples, 1) / powerOfTwo(24));
  return { writer, rounding: powerOfTwo(-11) * share * share };
}

/**
 * A cell's roundings average out only where all of it is sampled, with one ulp. A cell for which that fails, and which
 * holds a fair share of the samples, must be finer.
 */
export function standardForUneven({ writer, rounding }: Standard): Standard {
  return { writer, rounding: Math.min(rounding, powerOfTwo(-19)) };
}

const PLACE_BITS = 24;
const QUANTISER = 1.5 * powerOfTwo(52 - PLACE_BITS);

function nearestMultiple(x: number, unit: number): number {
  return Math.round(x / unit) * unit;
}

/** The slope, if the function is close to a power of two times x. The head is then that product, and the tail all the rest. */
function straightSlope(value: number, slope: number, centreInReaches: number): number | undefined {
  if (slope === 0 || !Number.isFinite(slope)) return undefined;
  const nearest = Math.sign(slope) * powerOfTwo(exponentOf(slope * 1.5));
  const tolerance = powerOfTwo(-20);
  const isStraight =
    Math.abs(slope / nearest - 1) < tolerance && Math.abs(value / (nearest * centreInReaches) - 1) < tolerance;
  return isStraight ? nearest : undefined;
}

/**
 * Coefficient k, times reach^k, is that of t^k; the reach is a power of two. `remainder` encloses coefficient DEGREE + 1
 * over the whole cell. In a periodic cell (`centre` undefined) t itself is off by up to 2^-83, and rounded.
 */
export function fitCell(
  coefficients: Series,
  remainder: Ball,
  centre: number | undefined,
  reach: number,
  { writer, rounding }: Standard,
): Fit {
  const isPeriodic = centre === undefined;
  const perPower = exponentOf(reach);
  const magnitude = Math.max(ball.magnitude(coefficients[0]), ball.magnitude(coefficients[1]) + perPower);
  const shift = writer.shiftFor(magnitude);
  const value = ball.leading(coefficients[0], shift);
  const slope = ball.leading(coefficients[1], shift + perPower);

  // The head's two coefficients are cut so that headValue + headSlope * (t to 24 places) is a multiple of `grid` below 2^53 of them.
  const straight = isPeriodic ? undefined : straightSlope(value, slope, centre / reach);
  const grid = scaleByPowerOfTwo(1, magnitude + shift - 50);
  const headSlope = straight ?? nearestMultiple(slope, grid * powerOfTwo(PLACE_BITS));
  const headValue = straight ? straight * ((centre as number) / reach) : nearestMultiple(value, grid);

  const tail = new Array<number>(DEGREE + 1).fill(0);
  // Sums over the terms: the first two, and the others, which are at most their coefficient times t^2.
  let flatError = 0;
  let roundings = 0;
  let doubts = 0;
  let curvature = 0;
  let steepness = Math.abs(headSlope);
  let meanCutOff = 0;
  for (let k = 0; k <= DEGREE; k++) {
    const exponent = shift + k * perPower;
    const cutOff = ball.trailing(coefficients[k], exponent);
    // The head's share comes off exactly: it is within a factor of two, or a multiple of the last place.
    if (k < 2) tail[k] = (k === 0 ? value - headValue : slope - headSlope) + cutOff;
    else tail[k] = ball.leading(coefficients[k], exponent);
    const size = Math.abs(tail[k]);
    // Term k is rounded once as a coefficient and at most 1.5k + 3 times in the evaluation; rounding t adds k, the judge 4.
    const lost = (1.5 * k + 8 + (isPeriodic ? k : 0)) * U * size;
    const doubt = ball.radius(coefficients[k], exponent);
    steepness += k * size;
    if (k < 2) flatError += lost + doubt;
    else {
      roundings += lost;
      doubts += doubt;
      curvature += size;
      if (k % 2 === 0) meanCutOff += cutOff / (k + 1);
    }
  }
  // Rounding an even coefficient shifts the whole cell one way. Putting back the mean of that keeps the bias true.
  flatError += Math.abs(meanCutOff) * (1 + 16 * U) + U * Math.abs(tail[0]);
  tail[0] += meanCutOff;

  const fineTerm = straight ? 0 : 8 * U * Math.abs(headSlope) * powerOfTwo(-PLACE_BITS);
  const reduction = isPeriodic ? powerOfTwo(-82) * steepness : 0;
  const truncation = ball.bound(remainder, shift + (DEGREE + 1) * perPower);
  // The factor covers the roundings in these sums, and the last term anything that underflowed.
  const flatRadius = (flatError + fineTerm + reduction) * (1 + 64 * U) + 1e-300;
  const squareRadius = (roundings + doubts + truncation) * (1 + 64 * U);

  // Truncation would bias the means, so it is held far below an ulp,
  // and where the whole tail is under an ulp, low beside the tail.
  const { format, finest } = writer;
  const ulp = scaleByPowerOfTwo(
    1,
    shift + (format.kind === 'fixed' ? finest : Math.max(finest, magnitude - format.precision + 1)),
  );
  const variation = curvature + Math.abs(straight ? tail[1] : slope);
  const allowed = Math.min(
    ulp * powerOfTwo(format.precision > 32 ? -21 : -27),
    variation * powerOfTwo(-30) + flatRadius,
  );
  const excess = Math.max(Math.sqrt(roundings / (ulp * rounding)), (truncation / allowed) ** (1 / (DEGREE + 1)));
  const cell = {
    centre: centre ?? 0,
    inverseReach: 1 / reach,
    quantiser: straight ? 0 : QUANTISER,
    scale: powerOfTwo(shift),
    headValue,
    headSlope,
    flatRadius,
    squareRadius,
    tail,
  };
  const isUsable = Number.isFinite(flatRadius + squareRadius + headValue + headSlope);
  return { cell, excess: isUsable ? excess : NaN };
}
