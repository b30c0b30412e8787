// The inner loops of the uniform and the exhaustive sampler.
import { ROWS } from './columns';
import { drawWords, WORDS } from './random';

// A request holds the generator's four words, then these doubles.
export const LAYOUT: usize = 16;
export const REQUEST_BYTES: usize = 64;

const WORD_UNIT = 1.0 / 4294967296.0;
const QUARTER = ROWS / 4;
/** What is loaded stays in a register, where the engine would build a literal anew in every round. */
const TWO_TO_52 = memory.data<f64>([4503599627370496.0]);

/**
 * Draws a whole block. Sample i lies at (start + i stride + a random fraction) share of the way from first to last. The second random word is
 * added last, so that a sample near zero still has random low bits. `halving` is 2 where the width would overflow.
 */
export function spreadUniformly(request: usize, out: usize): void {
  drawWords(request);
  const last = v128.load64_splat(request, LAYOUT + 8);
  const halving = v128.load64_splat(request, LAYOUT + 16);
  const origin = f64x2.div(v128.load64_splat(request, LAYOUT), halving);
  const width = f64x2.sub(f64x2.div(last, halving), origin);
  const coarse = f64x2.splat(load<f64>(request, LAYOUT + 40) * WORD_UNIT);
  const fine = f64x2.mul(coarse, f64x2.splat(WORD_UNIT));
  const start = load<f64>(request, LAYOUT + 24) / WORD_UNIT;
  const stride = load<f64>(request, LAYOUT + 32) / WORD_UNIT;
  const strides = f64x2.splat(stride);
  const twoTo52 = v128.load64_splat(TWO_TO_52);

  // The two lanes are one row of a quarter and the same row of the next.
  for (let quarter: usize = 0; quarter < 4; quarter += 2) {
    let parts = f64x2(start + stride * <f64>(quarter * QUARTER), start + stride * <f64>((quarter + 1) * QUARTER));
    let at = out + quarter * QUARTER * 8;
    let words = WORDS + quarter * 4;
    do {
      // A word below the exponent of 2^52 is that word plus 2^52.
      const first = f64x2.sub(v128.or(v128.load32x2_u(words), twoTo52), twoTo52);
      const second = f64x2.sub(v128.or(v128.load32x2_u(words, 16), twoTo52), twoTo52);
      const rough = f64x2.add(origin, f64x2.mul(f64x2.mul(f64x2.add(parts, first), coarse), width));
      const sum = f64x2.add(rough, f64x2.mul(f64x2.mul(second, fine), width));
      const x = f64x2.pmin(f64x2.mul(sum, halving), last);
      v128.store64_lane(at, x, 0);
      v128.store64_lane(at, x, 1, QUARTER * 8);
      at += 8;
      words += 32;
      parts = f64x2.add(parts, strides);
    } while (words < WORDS + ROWS * 8);
  }
}

/** Rounds a block of doubles to binary32, in place. */
export function narrow(numbers: usize): void {
  for (let row: usize = 0; row < ROWS; row += 2) {
    v128.store64_lane(numbers + row * 4, f32x4.demote_f64x2_zero(v128.load(numbers + row * 8)), 0);
  }
}

/** Writes a block of words, from `first` on in steps of `step`. */
export function countWords(out: usize, first: i32, step: i32): void {
  const stride = i32x4.splat(4 * step);
  let words = i32x4(first, first + step, first + 2 * step, first + 3 * step);
  for (let at = out; at < out + ROWS * 4; at += 16) {
    v128.store(at, words);
    words = i32x4.add(words, stride);
  }
}
