/** Judges one result against the oracle, tightening the enclosure until every question about it is settled. */
import type { Exact, Rounding, Value } from '../../numbers/exact.js';
import * as exact from '../../numbers/exact.js';
import { FloatFormat, type Format, isSignalling } from '../../numbers/format.js';
import type { Enclosure } from '../../numbers/interval.js';
import { compileFormula } from '../../oracles/formula.js';
import { type Ends, innerEnds } from '../../oracles/inner-ends.js';
import { type Oracle, precisionLadder, type Reference } from '../../oracles/reference.js';
import { FIGURE_BITS, figureOf, RESOLUTION, SMALLEST_ERROR } from './figure.js';

export const MISMATCH_KINDS = ['nan-for-number', 'number-for-nan', 'wrong-infinity', 'zero-sign', 'no-result'] as const;
export type MismatchKind = (typeof MISMATCH_KINDS)[number];

export interface Measured {
  readonly kind: 'measured';
  /** Signed figures, as figure.ts defines them. */
  readonly ulp: number;
  readonly absolute: number;
  /** Undefined where the exact value is zero or underflows. */
  readonly relative: number | undefined;
  /** computed - exact, which unlike `absolute` cannot leave the range of doubles. */
  readonly difference: Exact;
  readonly misrounded: boolean;
  /** There is no relative error, and the result is off by more than underflow could explain. */
  readonly stray: boolean;
}

export type Judgement =
  | Measured
  | { readonly kind: 'mismatch'; readonly mismatch: MismatchKind }
  /** `special`: the NaN, infinity or flushed zero that was due. `skipped`: the rules give no right answer. */
  | { readonly kind: 'special' | 'skipped' | 'undecided' };

export interface Rules {
  readonly rounding: Rounding;
  /** Subnormal arguments may be read as zero, and results that underflow may be zero. */
  readonly ftz: boolean;
  /** Whether NaN, infinities and the signs of zeros are judged. */
  readonly judgeSpecials: boolean;
  /** What is due in place of the function's value, where the kernel has rules of its own. */
  readonly promised?: (values: readonly Value[]) => Value | undefined;
}

const SPECIAL: Judgement = { kind: 'special' };
const SKIPPED: Judgement = { kind: 'skipped' };
const UNDECIDED: Judgement = { kind: 'undecided' };
const mismatch = (kind: MismatchKind): Judgement => ({ kind: 'mismatch', mismatch: kind });

/** The error must be known to this many bits; the fast tier's bounds leave room for the difference. */
const ERROR_BITS = 54;

function isNarrow(width: Exact, size: Exact): boolean {
  return size.numerator !== 0n && exact.floorLog2(width) < exact.floorLog2(size) - ERROR_BITS;
}

function badness(judgement: Judgement): number {
  if (judgement.kind === 'measured') return Math.abs(judgement.ulp) * (judgement.misrounded ? 1 : SMALLEST_ERROR);
  return judgement.kind === 'special' || judgement.kind === 'skipped' ? 0 : Infinity;
}

export class Judge {
  readonly oracle: Oracle;
  readonly judgesZeroSign: boolean;
  readonly #ladder: number[];
  readonly #overflow: Exact | undefined;
  readonly #topBinade: Exact | undefined;

  constructor(
    readonly reference: Reference,
    readonly argumentFormats: readonly Format[],
    readonly format: Format,
    readonly rules: Rules,
  ) {
    const evaluate = compileFormula(reference.formula);
    this.oracle = (values, precision) => rules.promised?.(values) ?? evaluate(values, precision);

    this.judgesZeroSign = format.kind === 'float' && rules.judgeSpecials && reference.kind === 'function';
    this.#ladder = precisionLadder(format);
    this.#overflow = format instanceof FloatFormat ? format.overflowThreshold : undefined;
    this.#topBinade = this.#overflow && exact.divide(this.#overflow, exact.fromNumber(format.base));
  }

  judge(patterns: readonly bigint[], result: bigint): Judgement {
    const values = patterns.map((bits, k) => this.argumentFormats[k].decode(bits));
    if (!this.rules.judgeSpecials && !values.every(exact.finite)) return SKIPPED;
    // Annex F leaves signalling NaNs open, and IEEE 754 lets them through even where pow(1, NaN) is 1.
    const signals = values.includes('nan') && patterns.some((bits, k) => isSignalling(this.argumentFormats[k], bits));
    if (signals && this.format.decode(result) === 'nan') return SPECIAL;
    if (!this.rules.ftz) return this.#judgeValues(values, result);
    let best = UNDECIDED;
    for (const [k, reading] of this.#flushedReadings(values).entries()) {
      const judgement = this.#judgeValues(reading, result);
      if (k === 0 || badness(judgement) < badness(best)) best = judgement;
      if (badness(best) === 0) break;
    }
    return best;
  }

  /** The arguments as given, and with each subnormal one taken as a zero of either sign. */
  #flushedReadings(values: readonly Value[]): Value[][] {
    return values.reduce<Value[][]>(
      (readings, value, k) => {
        const { kind, underflowThreshold } = this.argumentFormats[k];
        const isSubnormal =
          kind === 'float' &&
          typeof value !== 'string' &&
          value.numerator !== 0n &&
          exact.compare(exact.abs(value), underflowThreshold) < 0;
        const choices: Value[] = isSubnormal ? [value, exact.ZERO, '-0'] : [value];
        return readings.flatMap((reading) => choices.map((choice) => [...reading, choice]));
      },
      [[]],
    );
  }

  #judgeValues(values: readonly Value[], result: bigint): Judgement {
    const computed = this.format.decode(result);
    for (const precision of this.#ladder) {
      const isLast = precision === this.#ladder.at(-1);
      const judgement = this.#against(this.oracle(values, precision), computed, result, isLast);
      if (judgement) return judgement;
    }
    return UNDECIDED;
  }

  /** Undefined while a question is open. */
  #against(enclosure: Enclosure, computed: Value, result: bigint, isLast: boolean): Judgement | undefined {
    const { format } = this;
    if (enclosure === 'unknown') return undefined;
    if (enclosure === 'nan' || enclosure === 'inf' || enclosure === '-inf') {
      if (!this.rules.judgeSpecials || format.kind === 'fixed') return SKIPPED;
      const due = format.decode(format.round(enclosure));
      if (computed === due) return SPECIAL;
      if (enclosure === 'nan') return mismatch('number-for-nan');
      return mismatch(computed === 'nan' ? 'nan-for-number' : 'wrong-infinity');
    }
    const ends = innerEnds(enclosure === '-0' ? exact.ZERO : enclosure, format);
    if (!ends) return undefined;
    // This needs no rounding, which a formula's exact value may leave undecided.
    if (this.#topBinade && !exact.finite(computed) && this.#isBelow(ends, this.#topBinade))
      return mismatch(computed === 'nan' ? 'nan-for-number' : 'wrong-infinity');
    const isZero = ends.first.numerator === 0n && ends.last.numerator === 0n;
    const rounded = format.round(enclosure === '-0' ? enclosure : ends.first, this.rules.rounding);
    if (ends.first !== ends.last && !this.#isSame(rounded, format.round(ends.last, this.rules.rounding)))
      return undefined;
    // In a format without infinities, overflow gives NaN.
    if (computed === 'nan') return format.decode(rounded) === 'nan' ? SPECIAL : mismatch('nan-for-number');
    const misrounded = !this.#isSame(rounded, result);
    if (misrounded && exact.finite(computed)?.numerator === 0n) {
      if (isZero) return mismatch('zero-sign');
      if (this.rules.ftz && format.kind === 'float') {
        const underflows = this.#isBelow(ends, format.underflowThreshold);
        if (underflows !== false) return underflows && SPECIAL;
      }
    }
    return this.#measureNearOverflow(ends, computed, misrounded, isLast);
  }

  #isSame(a: bigint, b: bigint): boolean {
    if (a === b || this.judgesZeroSign) return a === b;
    return [a, b].every((bits) => exact.finite(this.format.decode(bits))?.numerator === 0n);
  }

  #isBelow({ first, last }: Ends, size: Exact): boolean | undefined {
    const isBelow = exact.compare(exact.abs(first), size) < 0;
    return isBelow === exact.compare(exact.abs(last), size) < 0 ? isBelow : undefined;
  }

  /** Infinity stands for base^(emax+1). From there up it is exact, as is the largest number if the direction asks for it. */
  #measureNearOverflow(ends: Ends, computed: Value, misrounded: boolean, isLast: boolean): Judgement | undefined {
    const [number, overflow] = [exact.finite(computed), this.#overflow];
    if (!overflow || (number && (misrounded || this.rules.rounding === 'nearest'))) {
      return this.#measure(ends, number as Exact, misrounded, isLast);
    }
    if (!number) {
      if (this.#isBelow(ends, this.#topBinade as Exact) === undefined) return undefined;
      if (exact.isNegative(computed) !== exact.isNegative(ends.first)) return mismatch('wrong-infinity');
    }
    const isInRange = this.#isBelow(ends, overflow);
    if (isInRange === undefined) return undefined;
    if (!isInRange)
      return { kind: 'measured', ulp: 0, absolute: 0, relative: 0, difference: exact.ZERO, misrounded, stray: false };
    return this.#measure(ends, number ?? (computed === 'inf' ? overflow : exact.negate(overflow)), misrounded, isLast);
  }

  #measure(ends: Ends, computed: Exact, misrounded: boolean, isLast: boolean): Measured | undefined {
    const { format } = this;
    const isNegative = ends.last.numerator < 0n;
    const [inner, outer] = isNegative ? [ends.last, ends.first] : [ends.first, ends.last];
    const spacing = format.spacing(inner);
    const least = exact.scale(exact.min(spacing, exact.ONE), RESOLUTION);
    const [above, below] = [exact.subtract(computed, ends.lower), exact.subtract(ends.upper, computed)];
    const isAbove = below.numerator <= 0n || (above.numerator > 0n && exact.compare(above, below) >= 0);
    const [far, near] = isAbove ? [above, exact.negate(below)] : [below, exact.negate(above)];
    const underflows = this.#isBelow(ends, format.underflowThreshold);
    const isNegligible = exact.compare(far, least) <= 0;
    if (ends.lower !== ends.upper && !(isNegligible && (near.numerator >= 0n || isLast))) {
      const width = exact.subtract(ends.upper, ends.lower);
      if (near.numerator <= 0n || !isNarrow(width, near) || underflows === undefined) return undefined;
      if (exact.compare(spacing, format.spacing(outer)) !== 0 || !(underflows || isNarrow(width, inner)))
        return undefined;
      // Where the error may lie on either side of a figure, as 2 - 1e-40 does, the fast tier may know which.
      const figure = exact.multiply(exact.roundToPrecision(exact.divide(far, spacing), FIGURE_BITS, 'down'), spacing);
      if (!isLast && exact.compare(near, figure) < 0 && exact.compare(figure, far) < 0) return undefined;
    }
    const size = isNegligible && far.numerator !== 0n ? least : far;
    const signed = (error: Exact, floor: number): number =>
      error.numerator === 0n ? 0 : Math.max(floor, figureOf(error)) * (isAbove ? 1 : -1);
    // The ratio is largest at the far end, unless the signs differ.
    const divisor =
      exact.sign(computed) * exact.sign(inner) < 0
        ? isNegative
          ? ends.upper
          : ends.lower
        : isAbove
          ? ends.lower
          : ends.upper;
    const hasRelative = underflows === false && inner.numerator !== 0n;
    return {
      kind: 'measured',
      ulp: signed(exact.divide(size, spacing), SMALLEST_ERROR),
      absolute: signed(size, 0),
      relative: hasRelative ? signed(exact.divide(size, divisor), SMALLEST_ERROR) : undefined,
      difference: isAbove ? size : exact.negate(size),
      misrounded,
      stray: !hasRelative && exact.compare(size, format.underflowThreshold) > 0,
    };
  }
}
