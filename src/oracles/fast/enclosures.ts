/**
 * How the fast tier states what it knows of a value: times `scale`, it lies within `radius` of `head + tail`. The radius
 * also covers 2^-51 |tail|, for the judge's own roundings.
 *
 * A part too small to be resolved (see figure.ts) has a stand-in tail of its sign, with radius 0. A negative radius is
 * one of the codes below, and NaN means that nothing is known.
 */
import * as exact from '../../numbers/exact.js';
import { exponentOf, powerOfTwo, scaleByPowerOfTwo } from '../../numbers/float64.js';
import type { Format } from '../../numbers/format.js';
import type { Ball } from './ball.js';
import * as ball from './ball.js';

/** The value is exactly the head: NaN, a pole's infinity, or a signed zero. The tail is NaN, which keeps the row open. */
export const SPECIAL = -1;
/** The value has the head's sign, and is finite but beyond the format's overflow threshold. */
export const OVERFLOW = -2;
/** As OVERFLOW, and so far beyond that the judge takes all such values for one (see inner-ends.ts). */
export const HUGE = -3;

export interface EnclosureColumns {
  readonly head: Float64Array;
  readonly tail: Float64Array;
  readonly radius: Float64Array;
  readonly scale: Float64Array;
}

const STAND_IN = powerOfTwo(-560);
const TAIL_SLACK = powerOfTwo(-51);
const { fields } = ball;

export class EnclosureWriter {
  /** The exponents of the smallest ulp, and of the least power of two that surely overflows. */
  readonly finest: number;
  readonly overflow: number;
  /** The exponent from which a value is HUGE. */
  readonly huge: number;

  /** `isZeroSigned`: the reference has rules for the sign of a zero, which balls do not track. */
  constructor(
    readonly format: Format,
    readonly isZeroSigned = true,
  ) {
    this.finest = exact.floorLog2(format.spacing(exact.ZERO));
    this.overflow = 1 + exact.floorLog2(exact.max(exact.ONE, format.decode(format.highestOrdinal) as exact.Exact));
    this.huge = this.overflow + 1102;
  }

  /** Values of moderate size are not scaled. Near the ends of binary64 they are, so that tail and radius stay normal. */
  shiftFor(magnitude: number): number {
    const size = Math.max(magnitude, this.finest);
    return Math.abs(size) < 300 ? 0 : Math.max(-1000, Math.min(1000, -size));
  }

  code(out: EnclosureColumns, row: number, code: number, head: number): void {
    out.head[row] = head;
    out.tail[row] = NaN;
    out.radius[row] = code;
    out.scale[row] = 1;
  }

  /** The scaled stand-in beside a value of this magnitude: under 2^-500 ulp. */
  standIn(magnitude: number, shift: number): number {
    return STAND_IN * powerOfTwo(Math.max(magnitude, this.finest) + shift);
  }

  /** `factor` times `x`, a power of two times a double, plus a negligible part of the sign `side`. */
  nearly(out: EnclosureColumns, row: number, x: number, factor: number, side: number): void {
    const magnitude = x === 0 ? -Infinity : exponentOf(x);
    const shift = this.shiftFor(magnitude);
    out.scale[row] = powerOfTwo(shift);
    out.head[row] = x * out.scale[row] * factor;
    out.tail[row] = side * this.standIn(magnitude, shift);
    out.radius[row] = 0;
  }

  ball(out: EnclosureColumns, row: number, value: Ball): void {
    const high = fields[value + ball.HIGH];
    const doubt = fields[value + ball.RADIUS];
    // A ball that is near zero for its width says too little.
    if (!(Math.abs(high) > 4 * doubt)) {
      if (value === ball.ZERO && !this.isZeroSigned) this.code(out, row, SPECIAL, 0);
      else this.code(out, row, NaN, NaN);
      return;
    }
    const exponent = fields[value + ball.EXPONENT];
    const magnitude = exponentOf(high) + exponent;
    const overflows =
      magnitude >= this.overflow && exponentOf((Math.abs(high) - doubt) * (1 - TAIL_SLACK)) + exponent >= this.overflow;
    if (magnitude > this.huge) this.code(out, row, HUGE, high);
    else if (overflows && this.format.kind === 'float') this.code(out, row, OVERFLOW, high);
    else if (magnitude < this.finest - 410) this.nearly(out, row, 0, 1, Math.sign(high));
    else {
      const shift = this.shiftFor(magnitude);
      const factor = scaleByPowerOfTwo(1, exponent + shift);
      const low = fields[value + ball.LOW];
      out.scale[row] = powerOfTwo(shift);
      out.head[row] = high * factor;
      out.tail[row] = low * factor;
      // The last term covers underflow in the scaling, and keeps an inexact value from looking exact.
      out.radius[row] =
        low === 0 && doubt === 0 ? 0 : (doubt + Math.abs(low) * TAIL_SLACK) * (1 + 4 * TAIL_SLACK) * factor + 1e-300;
    }
  }
}
