/**
 * exp, log, sin, cos and atan on balls: a table, then a short series whose remainder joins the radius. Near zero the
 * leading term is added last, so that the rest keeps its own relative accuracy.
 */
import * as exact from '../../numbers/exact.js';
import { exponentOf, powerOfTwo } from '../../numbers/float64.js';
import { approximate } from '../../numbers/mpfr.js';
import type { Ball } from './ball.js';
import * as ball from './ball.js';
import { add, divide, multiply, ONE, of, square, subtract, UNKNOWN } from './ball.js';
import { byMpfr, halfPi, inverseFactorial, inverseOf, lazily, lazyTable, ln2, pi } from './constants.js';
import { PowerSeries } from './power-series.js';

const fromSecondFactorial = new PowerSeries((k) => inverseFactorial(k + 2));
const oddFactorials = new PowerSeries((k) => inverseFactorial(2 * k + 3));
const evenFactorials = new PowerSeries((k) => inverseFactorial(2 * k + 2));
const oddInverses = new PowerSeries((k) => inverseOf(2 * k + 3));
const fromSecondInverse = new PowerSeries((k) => inverseOf(k + 2));

/** z + z w (c0 + c1 w + ...), where w is z^2 for the hyperbolic functions and -z^2 for the circular ones. */
function oddSeries(coefficients: PowerSeries, z: Ball, isCircular: boolean): Ball {
  const w = isCircular ? ball.negate(square(z)) : square(z);
  return add(z, multiply(multiply(z, w), coefficients.at(w)));
}

export const smallSinh = (x: Ball): Ball => oddSeries(oddFactorials, x, false);
export const smallAtanh = (x: Ball): Ball => oddSeries(oddInverses, x, false);
const smallExpm1 = (x: Ball): Ball => add(x, multiply(square(x), fromSecondFactorial.at(x)));

const STEPS = 128;
/** 2^(index / STEPS), as a product of repeated square roots of 2, which is quicker than asking MPFR for each. */
const twoToThe: (index: number) => Ball = lazyTable(STEPS + 1, (index) => {
  if (index % STEPS === 0) return of(1 + index / STEPS);
  const lowestBit = index & -index;
  return index === lowestBit
    ? ball.sqrt(twoToThe(2 * index))
    : multiply(twoToThe(lowestBit), twoToThe(index - lowestBit));
});
const expStep = lazily(() => ball.over(ln2(), STEPS));

export function exp(x: Ball): Ball {
  const steps = Math.round(ball.estimate(x) * (STEPS / Math.LN2));
  if (!(Math.abs(steps) < 1e9)) return UNKNOWN;
  if (steps === 0) return add(ONE, smallExpm1(x));
  const reduced = add(ONE, smallExpm1(subtract(x, ball.times(expStep(), steps))));
  return ball.scale(multiply(twoToThe(steps & (STEPS - 1)), reduced), Math.floor(steps / STEPS));
}

export function expm1(x: Ball): Ball {
  return ball.bound(x) < 1 / STEPS ? smallExpm1(x) : subtract(exp(x), ONE);
}

const logOfStep = lazyTable(2 * STEPS, (index) => byMpfr('log', index / STEPS));

export function log(x: Ball): Ball {
  if (ball.sign(x) !== 1) return UNKNOWN;
  // A significand in [3/4, 3/2), so that nothing cancels near 1.
  const twos = exponentOf(ball.fields[x + ball.HIGH] * (4 / 3)) + ball.fields[x + ball.EXPONENT];
  const significand = ball.scale(x, -twos);
  const index = Math.round(ball.estimate(significand) * STEPS);
  const centre = of(index / STEPS);
  const rest = ball.scale(smallAtanh(divide(subtract(significand, centre), add(significand, centre))), 1);
  return add(add(logOfStep(index), rest), ball.times(ln2(), twos));
}

export function log1p(x: Ball): Ball {
  if (!(ball.bound(x) < 1 / STEPS)) return log(add(ONE, x));
  return subtract(x, multiply(square(x), fromSecondInverse.at(ball.negate(x))));
}

const atanOfStep = lazyTable(STEPS + 1, (index) => byMpfr('atan', index / STEPS));

export function atan(x: Ball): Ball {
  const estimate = ball.estimate(x);
  if (Number.isNaN(estimate)) return UNKNOWN;
  if (estimate < 0) return ball.negate(atan(ball.negate(x)));
  if (estimate > 1.001) return subtract(halfPi(), atan(divide(ONE, x)));
  const index = Math.round(estimate * STEPS);
  const centre = of(index / STEPS);
  const z = index === 0 ? x : divide(subtract(x, centre), add(ONE, multiply(x, centre)));
  return add(atanOfStep(index), oddSeries(oddInverses, z, true));
}

/** Enough bits of 1/(2 pi) for any double, and 256 more. */
const TURN_BITS = 1280;
let inverseTurn: bigint | undefined;

/** The first `bits` <= 256 fraction bits of 2^exponent / (2 pi), to within 2 units. */
export function turnsOfPowerOfTwo(exponent: number, bits: number): bigint {
  inverseTurn ??= exact.toInteger(
    exact.divide(exact.dyadic(1n, TURN_BITS - 1), approximate('const_pi', [], TURN_BITS + 8)),
  );
  return BigInt.asUintN(bits, inverseTurn >> BigInt(TURN_BITS - exponent - bits));
}

/** x less a whole number of quarter turns, which are left in `quarterTurns`. */
let quarterTurns = 0;

/** A tangent or a Bessel function reduces one argument twice. What is left is (high + low) 2^-254 quarter turns. */
const lastReduced = { x: NaN, quarterTurns: 0, high: NaN, low: NaN };
const turnsOfUlp = new Map<number, bigint>();

function reduceDouble(x: number): void {
  const exponent = exponentOf(x) - 52;
  if (!turnsOfUlp.has(exponent)) turnsOfUlp.set(exponent, turnsOfPowerOfTwo(exponent, 256));
  const turns = BigInt.asUintN(256, BigInt(x * powerOfTwo(-exponent)) * (turnsOfUlp.get(exponent) as bigint));
  const rest = BigInt.asIntN(254, turns);
  lastReduced.x = x;
  lastReduced.quarterTurns = Number((turns - rest) >> 254n);
  lastReduced.high = Number(rest);
  lastReduced.low = Number(rest - BigInt(lastReduced.high));
}

function reduceRadians(x: Ball): Ball {
  const estimate = ball.estimate(x);
  if (Math.abs(estimate) < 1024) {
    quarterTurns = Math.round(estimate * (2 / Math.PI));
    return subtract(x, ball.times(halfPi(), quarterTurns));
  }
  if (!Number.isFinite(estimate)) return UNKNOWN;
  if (estimate !== lastReduced.x) reduceDouble(estimate);
  const { high, low } = lastReduced;
  quarterTurns = lastReduced.quarterTurns;
  // The table's 2 units, times a significand below 2^53, and the rounding of `low`.
  const quarters = ball.make(high, low, powerOfTwo(55) + Math.abs(low) * Number.EPSILON, -254);
  return add(multiply(quarters, halfPi()), subtract(x, of(estimate)));
}

function reduceHalfTurns(x: Ball): Ball {
  const estimate = ball.estimate(x);
  if (!Number.isFinite(estimate)) return UNKNOWN;
  // The remainder of doubles is exact.
  const withinTurn = estimate % 2;
  quarterTurns = Math.round(2 * withinTurn);
  return multiply(pi(), add(of(withinTurn - quarterTurns / 2), subtract(x, of(estimate))));
}

const sinOfStep = lazyTable(STEPS, (index) => byMpfr('sin', index / STEPS));
const cosOfStep = lazyTable(STEPS, (index) => byMpfr('cos', index / STEPS));

function sineInQuadrant(angle: Ball, quadrant: number): Ball {
  const index = Math.round(ball.estimate(angle) * STEPS);
  if (!(Math.abs(index) < STEPS)) return UNKNOWN;
  const z = subtract(angle, of(index / STEPS));
  const w = ball.negate(square(z));
  const [sine, cosineLessOne] = [oddSeries(oddFactorials, z, true), multiply(w, evenFactorials.at(w))];
  const tabledSine = index < 0 ? ball.negate(sinOfStep(-index)) : sinOfStep(index);
  const tabledCosine = cosOfStep(Math.abs(index));
  const [value, slope] = quadrant & 1 ? [tabledCosine, ball.negate(tabledSine)] : [tabledSine, tabledCosine];
  const result = add(value, add(multiply(slope, sine), multiply(value, cosineLessOne)));
  return quadrant & 2 ? ball.negate(result) : result;
}

/** sin(x + shift pi/2). */
export function sin(x: Ball, shift = 0): Ball {
  const angle = reduceRadians(x);
  return sineInQuadrant(angle, quarterTurns + shift);
}

/** sin(pi x + shift pi/2), exact at the multiples of 1/2. */
export function sinpi(x: Ball, shift = 0): Ball {
  const angle = reduceHalfTurns(x);
  return sineInQuadrant(angle, quarterTurns + shift);
}
