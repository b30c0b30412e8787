/** The elementary functions on balls: each one's value, written so that nothing cancels, and its Taylor series. */
import type { Ball } from './ball.js';
import * as ball from './ball.js';
import { add, divide, multiply, negate, ONE, square, subtract } from './ball.js';
import { halfPi, inverseFactorial, inverseOf, ln2, ln10, pi } from './constants.js';
import * as elementary from './elementary.js';
import type { Expansion, Series } from './series.js';
import * as series from './series.js';

export interface Model {
  value(x: Ball): Ball;
  readonly expand: Expansion;
}

export function withSlope(value: Model['value'], slope: (x: Series) => Series): Model {
  return {
    value,
    expand: (x, degree) =>
      degree === 0 ? [value(x)] : series.integral(value(x), slope(series.variable(x, degree - 1))),
  };
}

/** A function written in series arithmetic alone; at degree 0 that gives its value. */
export function composite(formula: (x: Series) => Series): Model {
  return { value: (x) => formula([x])[0], expand: (x, degree) => formula(series.variable(x, degree)) };
}

export function apply(model: Model, x: Series): Series {
  return series.compose(model.expand, x);
}

/** One whose derivatives repeat: `cycle` gives them in order, from the value on. */
function cyclic(value: Model['value'], cycle: (x: Ball) => Ball[], rate?: () => Ball): Model {
  const expand: Expansion = (x, degree) => {
    const derivatives = degree === 0 ? [value(x)] : cycle(x);
    let power = ONE;
    return series.generate(degree, (k) => {
      const derivative = derivatives[k % derivatives.length];
      if (k === 0) return derivative;
      if (rate) power = multiply(power, rate());
      return multiply(derivative, rate ? multiply(power, inverseFactorial(k)) : inverseFactorial(k));
    });
  };
  return { value, expand };
}

function exponential(rate?: () => Ball): Model {
  const value = (x: Ball): Ball => elementary.exp(rate ? multiply(x, rate()) : x);
  return cyclic(value, (x) => [value(x)], rate);
}

function wave(sine: (x: Ball, shift: number) => Ball, shift: number, rate?: () => Ball): Model {
  const cycle = (x: Ball): Ball[] => {
    const [value, slope] = [sine(x, shift), sine(x, shift + 1)];
    return [value, slope, negate(value), negate(slope)];
  };
  return cyclic((x) => sine(x, shift), cycle, rate);
}

/** x^(numerator/denominator): each coefficient follows from the one before. */
function power(value: Model['value'], numerator: number, denominator: number): Model {
  const expand: Expansion = (x, degree) =>
    series.generate(degree, (k, previous) =>
      k === 0
        ? value(x)
        : divide(ball.times(previous, numerator - (k - 1) * denominator), ball.times(x, k * denominator)),
    );
  return { value, expand };
}

function logarithm(base?: () => Ball): Model {
  return withSlope(
    (x) => (base ? divide(elementary.log(x), base()) : elementary.log(x)),
    (x) => series.reciprocal(base ? series.times(x, base()) : x),
  );
}

/** An odd function, from its values on the positive side. */
function odd(positive: Model['value']): Model['value'] {
  return (x) => (ball.estimate(x) < 0 ? negate(positive(negate(x))) : positive(x));
}

export const squared = (x: Series): Series => series.multiply(x, x);
const onePlusSquare = (x: Series): Series => series.plus(squared(x), ONE);
const oneLessSquare = (x: Series): Series => series.plus(series.negate(squared(x)), ONE);
const isSmall = (x: Ball): boolean => ball.bound(x) < 1 / 16;

export const exp = exponential();
export const log = logarithm();
const rsqrt = power((x) => divide(ONE, ball.sqrt(x)), -1, 2);
const [sin, cos] = [wave(elementary.sin, 0), wave(elementary.sin, 1)];
export const [sinpi, cospi] = [wave(elementary.sinpi, 0, pi), wave(elementary.sinpi, 1, pi)];

const sinhValue = odd((x) => {
  if (isSmall(x)) return elementary.smallSinh(x);
  const growth = elementary.exp(x);
  return ball.scale(subtract(growth, divide(ONE, growth)), -1);
});
const coshValue = (x: Ball): Ball => add(ONE, ball.scale(square(sinhValue(ball.scale(x, -1))), 1));
const cosh = cyclic(coshValue, (x) => [coshValue(x), sinhValue(x)]);

const tanhValue = odd((x) =>
  isSmall(x)
    ? divide(sinhValue(x), coshValue(x))
    : subtract(ONE, divide(ball.of(2), add(elementary.exp(ball.scale(x, 1)), ONE))),
);

const asinValue = (x: Ball): Ball => elementary.atan(divide(x, ball.sqrt(subtract(ONE, square(x)))));
const acosValue = (x: Ball): Ball =>
  isSmall(x)
    ? subtract(halfPi(), asinValue(x))
    : ball.scale(elementary.atan(ball.sqrt(divide(subtract(ONE, x), add(ONE, x)))), 1);

const asinhValue = odd((x) => {
  const root = ball.sqrt(add(ONE, square(x)));
  return isSmall(x) ? elementary.smallAtanh(divide(x, root)) : elementary.log(add(x, root));
});
const acoshValue = (x: Ball): Ball => elementary.log1p(add(subtract(x, ONE), ball.sqrt(subtract(square(x), ONE))));
const atanhValue = (x: Ball): Ball =>
  isSmall(x) ? elementary.smallAtanh(x) : ball.scale(elementary.log(divide(add(ONE, x), subtract(ONE, x))), -1);

const log1p = withSlope(elementary.log1p, (x) => series.reciprocal(series.plus(x, ONE)));

/** f(x) = anchor(x) + f(-x) on the positive side, so that the small tail is computed by itself. */
export function byReflection(
  negativeSide: (x: Series) => Series,
  mirrored: (x: Series, reflected: Series) => Series,
): Model {
  return composite((x) => (ball.estimate(x[0]) > 1 ? mirrored(x, negativeSide(series.negate(x))) : negativeSide(x)));
}

function logistic(x: Series): Series {
  const growth = apply(exp, x);
  return series.divide(growth, series.plus(growth, ONE));
}

/** Near zero, 1/2 + tanh(x/2)/2 keeps the small part. */
function sigmoidOfSmall(x: Series): Series {
  if (!isSmall(x[0])) return logistic(x);
  const half = ball.of(0.5);
  return series.plus(series.times(apply(ELEMENTARY_MODELS.tanh, series.times(x, half)), half), half);
}

export const ELEMENTARY_MODELS: Readonly<Record<string, Model>> = {
  exp,
  exp2: exponential(ln2),
  exp10: exponential(ln10),
  expm1: withSlope(elementary.expm1, (x) => apply(exp, x)),
  log,
  log2: logarithm(ln2),
  log10: logarithm(ln10),
  log1p,
  sqrt: power(ball.sqrt, 1, 2),
  rsqrt,
  cbrt: power(
    odd((x) => elementary.exp(multiply(elementary.log(x), inverseOf(3)))),
    1,
    3,
  ),
  reciprocal: power((x) => divide(ONE, x), -1, 1),
  sin,
  cos,
  tan: composite((x) => series.divide(apply(sin, x), apply(cos, x))),
  sinpi,
  cospi,
  tanpi: composite((x) => series.divide(apply(sinpi, x), apply(cospi, x))),
  asin: withSlope(asinValue, (x) => apply(rsqrt, oneLessSquare(x))),
  acos: withSlope(acosValue, (x) => series.negate(apply(rsqrt, oneLessSquare(x)))),
  atan: withSlope(elementary.atan, (x) => series.reciprocal(onePlusSquare(x))),
  sinh: cyclic(sinhValue, (x) => [sinhValue(x), coshValue(x)]),
  cosh,
  tanh: withSlope(tanhValue, (x) => squared(series.reciprocal(apply(cosh, x)))),
  asinh: withSlope(asinhValue, (x) => apply(rsqrt, onePlusSquare(x))),
  acosh: withSlope(acoshValue, (x) => apply(rsqrt, series.negate(oneLessSquare(x)))),
  atanh: withSlope(atanhValue, (x) => series.reciprocal(oneLessSquare(x))),
  sigmoid: byReflection(sigmoidOfSmall, (_, reflected) => series.plus(series.negate(reflected), ONE)),
  silu: byReflection((x) => series.multiply(x, sigmoidOfSmall(x)), series.add),
  softplus: byReflection((x) => apply(log1p, apply(exp, x)), series.add),
};
