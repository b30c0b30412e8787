/** MPFR, as WebAssembly, on exact values. Importing this module loads it. */
import type { Exact, Value } from './exact.js';
import * as exact from './exact.js';
import type { Interval } from './interval.js';
import { startMpfr } from './mpfr-module.js';

const binding = startMpfr();

export type MpfrFunction =
  | `const_${'pi' | 'log2' | 'euler'}`
  | `exp${'' | '2' | '10' | 'm1'}`
  | `log${'' | '2' | '10' | '1p'}`
  | `${'' | 'a'}${'sin' | 'cos' | 'tan'}${'' | 'h'}`
  | `${'j' | 'y'}${0 | 1}`
  | ('sqrt' | 'rec_sqrt' | 'cbrt' | 'pow' | 'hypot' | 'atan2' | 'erf' | 'erfc' | 'gamma' | 'lgamma' | 'digamma');

/** MPFR's exponents end at 2^30. Magnitudes beyond 2^±EXPONENT_LIMIT, far past every format, are only bounded. */
export const EXPONENT_LIMIT = 1 << 28;

const TOWARD_ZERO = 1;
const LIMB_BITS = 64;

function variable(): number {
  const pointer = binding.r_t();
  binding.r_init2(pointer, 64);
  return pointer;
}

const operands = [variable(), variable()];
const result = variable();
const scratchWord = binding.g_malloc(4);

let view = new DataView(binding.memory.buffer);

/** A view's buffer is emptied when the memory grows. */
function memory(): DataView {
  if (view.buffer.byteLength === 0) view = new DataView(binding.memory.buffer);
  return view;
}

export function mpfrVersion(): string {
  const rest = Buffer.from(memory().buffer, binding.r_get_version());
  return rest.toString('latin1', 0, rest.indexOf(0));
}

function loadWhole(target: number, whole: bigint): void {
  const text = `${whole.toString(16)}\0`;
  const address = binding.g_malloc(text.length);
  Buffer.from(memory().buffer).write(text, address, 'latin1');
  binding.r_set_str(target, address, 16, TOWARD_ZERO);
  binding.g_free(address);
}

function load(target: number, value: Value): number {
  if (typeof value === 'string' || value.numerator === 0n) {
    binding.r_set_d(target, exact.toNumber(value), TOWARD_ZERO);
    return target;
  }
  const { numerator, denominator, exponent } = value.denominator === 1n ? value : exact.lowestTerms(value);
  if (denominator !== 1n) throw new RangeError('MPFR takes only binary fractions');
  const length = exact.bitLength(numerator);
  binding.r_set_prec(target, Math.max(53, length));
  if (length <= 53) binding.r_set_d(target, Number(numerator), TOWARD_ZERO);
  else loadWhole(target, numerator);
  binding.r_mul_2si(target, target, exponent, TOWARD_ZERO);
  return target;
}

/** Reads `result`, which was rounded toward zero. */
function enclosure(precision: number, inexact: boolean): Value | Interval {
  const negative = binding.r_signbit(result) !== 0;
  const between = (near: Exact, far: Exact | undefined): Interval =>
    negative ? { lower: far && exact.negate(far), upper: exact.negate(near) } : { lower: near, upper: far };
  const isRegular = binding.r_regular_p(result) !== 0;
  if (!isRegular && !inexact) return exact.valueOfNumber(binding.r_get_d(result, TOWARD_ZERO));
  const magnitude = isRegular ? binding.r_get_exp(result) : binding.r_zero_p(result) ? -Infinity : Infinity;
  if (magnitude > EXPONENT_LIMIT + 1) return between(exact.dyadic(1n, EXPONENT_LIMIT), undefined);
  if (magnitude < -EXPONENT_LIMIT) return between(exact.ZERO, exact.dyadic(1n, -EXPONENT_LIMIT));
  // The fourth word of mpfr_t points to the limbs: lowest first, and filled from the top.
  const limbs = memory().getUint32(result + 12, true);
  let significand = 0n;
  const limbCount = Math.ceil(precision / LIMB_BITS);
  for (let k = limbCount - 1; k >= 0; k--) {
    significand = (significand << 64n) | memory().getBigUint64(limbs + 8 * k, true);
  }
  significand >>= BigInt(limbCount * LIMB_BITS - precision);
  const exponent = magnitude - precision;
  if (!inexact) return exact.dyadic(negative ? -significand : significand, exponent);
  return between(exact.dyadic(significand, exponent), exact.dyadic(significand + 1n, exponent));
}

/**
 * The function at binary fractions: the value itself if it has at most `precision` bits, else an open interval one
 * unit wide. Special values follow C's Annex F.
 */
export function mpfr(name: MpfrFunction, values: readonly Value[], precision: number): Value | Interval {
  binding.r_set_prec(result, precision);
  const inputs = values.map((value, k) => load(operands[k], value));
  if (name === 'lgamma') inputs.unshift(scratchWord);
  const inexact = binding[`r_${name}`](result, ...inputs, TOWARD_ZERO) !== 0;
  return enclosure(precision, inexact);
}

/** As `mpfr`, for the root of a degree below 2^31. */
export function mpfrRoot(value: Value, degree: number, precision: number): Value | Interval {
  binding.r_set_prec(result, precision);
  return enclosure(precision, binding.r_rootn_ui(result, load(operands[0], value), degree, TOWARD_ZERO) !== 0);
}

/** A finite value to within a relative 2^(1-precision), for making tables and constants. */
export function approximate(name: MpfrFunction, values: readonly Value[], precision: number): Exact {
  const outcome = mpfr(name, values, precision);
  const value = typeof outcome === 'string' ? exact.finite(outcome) : 'lower' in outcome ? outcome.lower : outcome;
  if (!value) throw new RangeError(`${name} is not finite there`);
  return value;
}
