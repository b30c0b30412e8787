/** Samplers that draw a real number and round it to the format: uniform, stratified and logarithmic. */
import { type NumberArray, NumberWindow, setBits } from '../../numbers/column.js';
import type { Exact } from '../../numbers/exact.js';
import * as exact from '../../numbers/exact.js';
import { powerOfTwo, scaleByPowerOfTwo } from '../../numbers/float64.js';
import { spreadUniformly } from './drawing-loops.js';
import type { Filler } from './ordinals.js';
import type { Random } from './random.js';
import { type Range, sizeOf, valueAt } from './range.js';

const WORD_UNIT = powerOfTwo(-32);

function viaNumbers(
  range: Range,
  fill: (numbers: NumberArray, start: number, count: number, random: Random) => void,
): Filler {
  const window = new NumberWindow(range.format);
  return (column, start, count, random) => {
    fill(window.open(column), start, count, random);
    window.commit(column, count);
  };
}

function viaExact({ format, low, high }: Range, draw: (index: number, random: Random) => Exact): Filler {
  return (column, start, count, random) => {
    for (let row = 0; row < count; row++) {
      const ordinal = format.ordinalOf(format.round(draw(start + row, random)));
      setBits(column, row, format.fromOrdinal(ordinal < low ? low : ordinal > high ? high : ordinal));
    }
  };
}

/** With `parts`, sample i falls in the i-th of that many equal parts (Cody and Waite). */
export function uniformFiller(range: Range, parts?: number): Filler {
  const { format } = range;
  const [low, high] = [valueAt(format, range.low), valueAt(format, range.high)];
  const [stride, share] = parts ? [1, 1 / parts] : [0, 1];
  if (format.kind === 'fixed') {
    // Each word has the same chance, the two at the ends too.
    const size = sizeOf(range);
    return (column, start, count, random) => {
      for (let row = 0; row < count; row++) {
        const offset = (BigInt((start + row) * stride) * size + random.below(size)) / BigInt(parts ?? 1);
        setBits(column, row, format.fromOrdinal(range.low + offset));
      }
    };
  }
  if (!format.fitsNumber) {
    const [step, bits] = [exact.divide(exact.subtract(high, low), exact.fromNumber(parts ?? 1)), format.precision + 32];
    return viaExact(range, (index, random) => {
      const position = exact.add(exact.fromNumber(index * stride), exact.dyadic(random.bits(bits), -bits));
      return exact.add(low, exact.multiply(position, step));
    });
  }
  const [first, last] = [low, high].map(exact.toNumber);
  const halving = Number.isFinite(last - first) ? 1 : 2;
  return viaNumbers(range, (numbers, start, count, random) =>
    spreadUniformly(numbers, count, [first, last, halving, start * stride, stride, share], random),
  );
}

function log2Of(x: Exact): number {
  const exponent = exact.floorLog2(x);
  return exponent + Math.log(Math.abs(exact.toNumber(exact.scale(x, -exponent)))) / Math.LN2;
}

/** Equal chances for equal ratios. A range that reaches zero is sampled from the smallest magnitude, on each side. */
export function logFiller(range: Range): Filler {
  const { format, low, high } = range;
  const firstNegative = format.kind === 'float' ? -2n : -1n;
  const sides = [
    ...(low <= firstNegative ? [[high < firstNegative ? high : firstNegative, low]] : []),
    ...(high >= 1n ? [[low > 1n ? low : 1n, high]] : []),
  ].map((ordinals) => {
    const [near, far] = ordinals.map((ordinal) => valueAt(format, ordinal));
    const [least, most] = [near, far].map((end) => Math.abs(exact.toNumber(end)));
    const ratio = exact.divide(far, near);
    const octaves =
      exact.floorLog2(ratio) > 0
        ? log2Of(ratio)
        : Math.log1p(exact.toNumber(exact.subtract(ratio, exact.ONE))) / Math.LN2;
    const binade = exact.floorLog2(near);
    return { near, least, most, octaves, binade, significand: exact.toNumber(exact.scale(near, -binade)) };
  });
  const total = sides.reduce((sum, side) => sum + side.octaves, 0);
  // Over so narrow a range the two distributions are the same to 20 bits.
  if (total < powerOfTwo(-20)) return uniformFiller(range);
  // Math.exp only places a sample to 32 bits. The rest is random, or log(x) would be nearly a double for every x.
  const jitter = total * Math.LN2 * WORD_UNIT;
  const draw = <T>(random: Random, build: (side: (typeof sides)[0], growth: number, octave: number) => T): T => {
    const position = random.word() * WORD_UNIT * total;
    const [side, distance] =
      position < sides[0].octaves ? [sides[0], position] : [sides[1], position - sides[0].octaves];
    const octave = Math.floor(distance);
    return build(side, Math.exp((distance - octave) * Math.LN2) * (1 + jitter * random.fraction()), octave);
  };
  if (!format.fitsNumber) {
    const bits = format.precision + 32;
    return viaExact(range, (_index, random) =>
      draw(random, ({ near }, growth, octave) => {
        const factor = exact.add(exact.fromNumber(growth), exact.dyadic(random.bits(bits), -bits - 52));
        return exact.scale(exact.multiply(near, factor), octave);
      }),
    );
  }
  const toNumber = (
    { significand, binade, least, most }: (typeof sides)[0],
    growth: number,
    octave: number,
  ): number => {
    const size = Math.abs(scaleByPowerOfTwo(significand * growth, binade + octave));
    return Math.sign(significand) * Math.max(least, Math.min(most, size));
  };
  return viaNumbers(range, (numbers, _start, count, random) => {
    for (let row = 0; row < count; row++) numbers[row] = draw(random, toNumber);
  });
}
