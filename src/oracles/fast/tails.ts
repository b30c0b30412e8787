/** The stretches on which a function needs no evaluating: it is NaN, or huge, or a straight line but for a negligible part. */
import { nextDown, nextUp, powerOfTwo } from '../../numbers/float64.js';

/**
 * On `from` to `to` the function is `constant` + `slope` x, plus a part of the sign `side` that is below 2^-400 of an
 * ulp in binary64, and below 2^-400 absolutely. An infinite constant stands for any value beyond 2^2200.
 */
export interface Tail {
  readonly from: number;
  readonly to: number;
  readonly constant: number;
  readonly slope: number;
  readonly side: number;
}

const [LEAST, MOST] = [Number.MIN_VALUE, Number.MAX_VALUE];
const tail = (from: number, to: number, constant: number, slope = 0, side = 0): Tail => ({
  from,
  to,
  constant,
  slope,
  side,
});
const above = (from: number, constant: number, side = 0): Tail => tail(from, MOST, constant, 0, side);
const below = (to: number, constant: number, side = 0): Tail => tail(-MOST, to, constant, 0, side);

function mirrored(parity: 1 | -1, ...tails: Tail[]): Tail[] {
  return tails.flatMap((one) => [
    one,
    tail(-one.to, -one.from, parity * one.constant + 0, -parity * one.slope + 0, parity * one.side),
  ]);
}

/** Where the next term is at most 4 |x| times the leading one, which leaves 2^-468. */
function firstOrder(constant: number, slope: number, sideAbove: number, sideBelow: number): Tail[] {
  const reach = powerOfTwo(-470);
  return [tail(LEAST, reach, constant, slope, sideAbove), tail(-reach, -LEAST, constant, slope, sideBelow)];
}

/** Where the next term is at most 5 x^2 times the leading one, which leaves 2^-467. */
const secondOrder = (constant: number, slope: number, side: number): Tail =>
  tail(LEAST, powerOfTwo(-235), constant, slope, side);

const outside = (start: number, end?: number): Tail[] => [
  below(nextDown(start), NaN),
  ...(end === undefined ? [] : [above(nextUp(end), NaN)]),
];

// e^-1024 and 2^-1536 are below 2^-1474, which is 2^-400 of the smallest subnormal; e^-(40^2) and e^-(48^2/2) are too.
// Beside 1, e^-512 and e^-(20^2) are below 2^-453. e^2048, 2^3072 and gamma(512) exceed 2^2200.
const exponential = (reach: number): Tail[] => [
  above(2 * reach, Infinity),
  below(-reach, 0, 1),
  ...firstOrder(1, 0, 1, -1),
];
const gate = (reach: number): Tail[] => [
  tail(reach, MOST, 0, 1, -1),
  below(-reach, 0, -1),
  ...firstOrder(0, 0.5, 1, 1),
];

export const TAILS: Readonly<Record<string, readonly Tail[]>> = {
  exp: exponential(1024),
  exp2: exponential(1536),
  exp10: exponential(512),
  expm1: [above(2048, Infinity), below(-512, -1, 1), ...firstOrder(0, 1, 1, 1)],
  log: outside(0),
  log2: outside(0),
  log10: outside(0),
  log1p: [...outside(-1), ...firstOrder(0, 1, -1, -1)],
  sqrt: outside(0),
  rsqrt: outside(0),
  sin: mirrored(-1, secondOrder(0, 1, -1)),
  cos: mirrored(1, secondOrder(1, 0, -1)),
  tan: mirrored(-1, secondOrder(0, 1, 1)),
  cospi: mirrored(1, secondOrder(1, 0, -1)),
  asin: [...outside(-1, 1), ...mirrored(-1, secondOrder(0, 1, 1))],
  acos: outside(-1, 1),
  atan: mirrored(-1, secondOrder(0, 1, -1)),
  sinh: mirrored(-1, above(2048, Infinity), secondOrder(0, 1, 1)),
  cosh: mirrored(1, above(2048, Infinity), secondOrder(1, 0, 1)),
  tanh: mirrored(-1, above(256, 1, -1), secondOrder(0, 1, -1)),
  asinh: mirrored(-1, secondOrder(0, 1, -1)),
  acosh: outside(1),
  atanh: [...outside(-1, 1), ...mirrored(-1, secondOrder(0, 1, 1))],
  erf: mirrored(-1, above(20, 1, -1)),
  erfc: [above(40, 0, 1), below(-20, 2, -1), ...firstOrder(1, 0, -1, 1)],
  erfinv: outside(-1, 1),
  probit: outside(0, 1),
  tgamma: [above(512, Infinity)],
  j0: mirrored(1, secondOrder(1, 0, -1)),
  j1: mirrored(-1, secondOrder(0, 0.5, -1)),
  y0: outside(0),
  y1: outside(0),
  gelu: gate(48),
  sigmoid: [above(512, 1, -1), below(-1024, 0, 1), ...firstOrder(0.5, 0, 1, -1)],
  silu: gate(1536),
  softplus: [tail(1024, MOST, 0, 1, 1), below(-1024, 0, 1)],
};

export const PERIODS: Readonly<Record<string, 'turn' | 'two'>> = {
  sin: 'turn',
  cos: 'turn',
  tan: 'turn',
  sinpi: 'two',
  cospi: 'two',
  tanpi: 'two',
};

/** The value at an even integer x where it does not depend on which: an exact number, or NaN, or a pole. */
export function valueAtEvenInteger(name: string, x: number): number | undefined {
  if (PERIODS[name] === 'two') return name === 'cospi' ? 1 : 0 * Math.sign(x);
  return x < 0 ? ({ tgamma: NaN, lgamma: Infinity } as Record<string, number>)[name] : undefined;
}
