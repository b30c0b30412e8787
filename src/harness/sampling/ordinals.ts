/** Samplers that count through a range's values, or pick among them with equal chances. */
import { type Column, setBits } from '../../numbers/column.js';
import { binary64, FloatFormat } from '../../numbers/format.js';
import { countWords } from './drawing-loops.js';
import type { Random } from './random.js';
import { type Range, sizeOf } from './range.js';

/** Fills a column with the arguments of samples `start` to `start + count`. */
export type Filler = (column: Column, start: number, count: number, random: Random) => void;

const TWO_32 = 4294967296;

type Writer = (column: Column, row: number, offset: number) => void;

/** Stores the value that lies `offset` places above the range's lowest. */
export function offsetWriter({ format, low }: Range): Writer {
  if (format.width > 32) return (column, row, offset) => setBits(column, row, format.fromOrdinal(low + BigInt(offset)));
  const first = Number(low);
  // A negative ordinal's pattern is base + direction * ordinal, in sign-magnitude and two's complement alike.
  const direction = format instanceof FloatFormat ? -1 : 1;
  const base = Number(format.fromOrdinal(-1n)) + direction;
  return (column, row, offset) => {
    const ordinal = first + offset;
    column[row] = ordinal < 0 ? base + direction * ordinal : ordinal;
  };
}

/** Each value in turn, `repeats` times over: the product of the later arguments' sizes. */
export function exhaustiveFiller(range: Range, repeats: number, isOnlyArgument: boolean): Filler {
  const { format, low } = range;
  if (isOnlyArgument && format.width <= 32) {
    return (column, start, count) => {
      const first = low + BigInt(start);
      const negatives = Math.max(0, Math.min(count, -Number(first)));
      countWords(
        column as Uint32Array,
        0,
        negatives,
        Number(format.fromOrdinal(first)),
        format.kind === 'float' ? -1 : 1,
      );
      countWords(column as Uint32Array, negatives, count, Number(first) + negatives, 1);
    };
  }
  const [write, size] = [offsetWriter(range), Number(sizeOf(range))];
  return (column, start, count) => {
    for (let row = 0; row < count; row++) write(column, row, Math.floor((start + row) / repeats) % size);
  };
}

/** Draws the two words of an ordinal, and tries again in the rare case that they fall outside. */
function binary64Filler({ low, high }: Range): Filler {
  const [[lowTop, lowRest], [highTop, highRest]] = [low, high].map((end) => [
    Number(end >> 32n),
    Number(end & 0xffffffffn),
  ]);
  return (column, _start, count, random) => {
    const words = new Uint32Array((column as BigUint64Array).buffer, (column as BigUint64Array).byteOffset);
    for (let row = 0; row < count; ) {
      const top = random.integer(lowTop, highTop);
      const rest = random.word();
      if ((top === lowTop && rest < lowRest) || (top === highTop && rest > highRest)) continue;
      words[2 * row] = top < 0 ? ~rest : rest;
      words[2 * row++ + 1] = top < 0 ? ~top | 0x80000000 : top;
    }
  };
}

export function bitsFiller(range: Range): Filler {
  const { format, low } = range;
  const size = sizeOf(range);
  if (size <= TWO_32) {
    const [write, last] = [offsetWriter(range), Number(size) - 1];
    return (column, _start, count, random) => {
      for (let row = 0; row < count; row++) write(column, row, random.integer(0, last));
    };
  }
  if (format === binary64) return binary64Filler(range);
  return (column, _start, count, random) => {
    for (let row = 0; row < count; row++) setBits(column, row, format.fromOrdinal(low + random.below(size)));
  };
}
