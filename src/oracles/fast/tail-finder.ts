/** Finds the tails of a formula, by asking the slow oracle about a whole stretch of arguments at once. */
import type { Exact } from '../../numbers/exact.js';
import * as exact from '../../numbers/exact.js';
import { exponentOf } from '../../numbers/float64.js';
import type { Interval } from '../../numbers/interval.js';
import * as interval from '../../numbers/interval.js';
import type { Evaluator } from '../catalogue.js';
import { compileFormula, type Formula, literal } from '../formula.js';
import { type EnclosureWriter, HUGE, OVERFLOW, SPECIAL } from './enclosures.js';
import type { Tail } from './tails.js';

/** Enough to see a part of 2^-402 ulp. */
const PRECISION = 512;
const NEGLIGIBLE = -402;

type Line = Omit<Tail, 'from' | 'to'>;

/** One of the codes of enclosures.ts, with its head. */
interface Coded {
  readonly code: number;
  readonly head: number;
}

/** The formula over x, if x is one of its factors. Intervals cannot see that x g(x) is nearly x, only that g(x) is nearly 1. */
function withoutFactorX(formula: Formula): Formula | undefined {
  if (formula.kind !== 'call') return formula.kind === 'argument' ? literal('1') : undefined;
  const factors = { multiply: [0, 1], divide: [0], negate: [0] }[formula.name] ?? [];
  for (const k of factors) {
    const rest = withoutFactorX(formula.operands[k]);
    if (rest) return { ...formula, operands: formula.operands.with(k, rest) };
  }
  return undefined;
}

/** The side of `anchor` on which all the values lie, if they are within `distance` of it; else 0. */
function sideBeside(values: Interval, anchor: Exact, distance: Exact): number {
  const side = interval.compare(values, anchor) ?? 0;
  const beyond = exact.add(anchor, side > 0 ? distance : exact.negate(distance));
  return interval.compare(values, beyond) === -side ? side : 0;
}

export class TailFinder {
  readonly #oracle: Evaluator;
  readonly #slopeOracle: Evaluator | undefined;

  constructor(
    formula: Formula,
    readonly writer: EnclosureWriter,
  ) {
    this.#oracle = compileFormula(formula);
    const slope = withoutFactorX(formula);
    this.#slopeOracle = slope && compileFormula(slope);
  }

  /** What holds strictly between two numbers of one sign. */
  over(from: number, to: number): Tail | Coded | undefined {
    if (!Number.isFinite(from + to)) return undefined;
    const stretch = { lower: exact.fromNumber(from), upper: exact.fromNumber(to) };
    const values = this.#oracle([stretch], PRECISION);
    const { writer } = this;
    if (values === 'nan') return { code: SPECIAL, head: NaN };
    if (interval.sign(values) === 0) return writer.isZeroSigned ? undefined : { code: SPECIAL, head: 0 };
    if (!interval.isInterval(values)) return undefined;
    const reaches = (exponent: number): boolean =>
      interval.compare(interval.abs(values), exact.dyadic(1n, exponent)) === 1;
    const head = interval.sign(values) as number;
    if (reaches(writer.huge)) return { code: HUGE, head };
    if (writer.format.kind === 'float' && reaches(writer.overflow)) return { code: OVERFLOW, head };
    const line = this.#constant(values) ?? this.#proportional(stretch, Math.max(-from, to));
    return line && { from, to, ...line };
  }

  #constant(values: Interval): Line | undefined {
    const { format } = this.writer;
    for (const end of [values.lower, values.upper]) {
      const constant = end ? exact.toNumber(format.decode(format.round(end))) : NaN;
      if (!Number.isFinite(constant)) continue;
      const anchor = exact.fromNumber(constant);
      const side = sideBeside(values, anchor, exact.scale(exact.min(format.spacing(anchor), exact.ONE), NEGLIGIBLE));
      if (side !== 0) return { constant, slope: 0, side };
    }
    return undefined;
  }

  /** x or -x, as an activation function is for large x. `largest` is the greatest |x|. */
  #proportional(stretch: Interval, largest: number): Line | undefined {
    // The part beside x must be negligible absolutely, and beside an ulp, which is at least 2^-53 |x|.
    const bits = Math.max(exponentOf(largest) + 1, 53) - NEGLIGIBLE;
    const slopes = this.#slopeOracle?.([stretch], bits + 64);
    if (!slopes || !interval.isInterval(slopes)) return undefined;
    const slope = interval.sign(slopes) ?? 1;
    const side = sideBeside(slopes, exact.fromNumber(slope), exact.dyadic(1n, -bits));
    return side === 0 ? undefined : { constant: 0, slope, side: side * (interval.sign(stretch) as number) };
  }
}
