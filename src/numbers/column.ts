/** Columns of bit patterns, the form in which arguments and results travel. A signalling NaN survives in them. */
import * as exact from './exact.js';
import { exponentOf, powerOfTwo } from './float64.js';
import { binary32, binary64, FixedFormat, FloatFormat, type Format } from './format.js';

/** Up to 32 bits, up to 64 bits, and wider. */
export type Column = Uint32Array | BigUint64Array | bigint[];

export function createColumn(format: Format, length: number): Column {
  if (format.width <= 32) return new Uint32Array(length);
  return format.width <= 64 ? new BigUint64Array(length) : new Array<bigint>(length).fill(0n);
}

export function columnOf(format: Format, patterns: readonly bigint[]): Column {
  if (format.width <= 32) return Uint32Array.from(patterns, Number);
  return format.width <= 64 ? BigUint64Array.from(patterns) : [...patterns];
}

export function bitsAt(column: Column, index: number): bigint {
  return BigInt(column[index]);
}

export function setBits(column: Column, index: number, bits: bigint): void {
  if (column instanceof Uint32Array) column[index] = Number(bits);
  else column[index] = bits;
}

/** Copies `count` patterns between columns of one format. */
export function copyBits(source: Column, start: number, count: number, target: Column): void {
  if (Array.isArray(source)) for (let i = 0; i < count; i++) target[i] = source[start + i];
  else if (source instanceof Uint32Array) (target as Uint32Array).set(source.subarray(start, start + count));
  else (target as BigUint64Array).set(source.subarray(start, start + count));
}

export type NumberArray = Float32Array | Float64Array;

/** The first `count` rows. Making a view costs as much as copying a few hundred, so a whole array is passed on as it is. */
export function firstRows<Rows extends NumberArray | Uint32Array>(rows: Rows, count: number): Rows {
  return count === rows.length ? rows : (rows.subarray(0, count) as Rows);
}

/** The same memory read as numbers, for binary32 and binary64. */
export function numberView(format: Format, column: Column): NumberArray | undefined {
  if (Array.isArray(column)) return undefined;
  if (format === binary32) return new Float32Array(column.buffer, column.byteOffset, column.length);
  return format === binary64 ? new Float64Array(column.buffer, column.byteOffset, column.length) : undefined;
}

/** Converts between numbers and the patterns of a format, rounding to nearest. */
export interface NumberCodec {
  read(column: Column, index: number): number;
  write(column: Column, index: number, x: number): void;
}

const TWO_52 = powerOfTwo(52);

/** Ties to even: from 2^52 up doubles are integers, so the addition rounds. */
function nearestInteger(x: number): number {
  if (Math.abs(x) >= TWO_52) return x;
  return x < 0 ? x - TWO_52 + TWO_52 : x + TWO_52 - TWO_52;
}

function narrowFloatCodec(format: FloatFormat): NumberCodec {
  const { emin, emax, digits, hasInfinity } = format;
  const [signBit, highest, nan] = [format.signBit, format.highestOrdinal, format.nanBits].map(Number);
  const perBinade = powerOfTwo(digits - 1);
  return {
    read(column, index) {
      const bits = column[index] as number;
      const ordinal = bits >= signBit ? bits - signBit : bits;
      const binade = Math.max(0, (ordinal >>> (digits - 1)) - 1);
      let magnitude = (ordinal - binade * perBinade) * powerOfTwo(emin + binade - digits + 1);
      if (ordinal > highest) magnitude = hasInfinity && ordinal === highest + 1 ? Infinity : NaN;
      return bits >= signBit ? -magnitude : magnitude;
    },
    write(column, index, x) {
      const binade = x === 0 ? emin : Math.max(emin, Math.min(emax, exponentOf(x)));
      const significand = nearestInteger(Math.abs(x) / powerOfTwo(binade - digits + 1));
      const ordinal = Math.min(highest + 1, significand + (binade - emin) * perBinade);
      column[index] = Number.isNaN(x) ? nan : ordinal + (x < 0 || Object.is(x, -0) ? signBit : 0);
    },
  };
}

function narrowFixedCodec(format: FixedFormat): NumberCodec {
  const [lowest, highest] = [format.lowestOrdinal, format.highestOrdinal].map(Number);
  const [modulus, unit] = [powerOfTwo(format.width), powerOfTwo(-format.fractionBits)];
  return {
    read(column, index) {
      const bits = column[index] as number;
      return (bits > highest ? bits - modulus : bits) * unit;
    },
    write(column, index, x) {
      if (Number.isNaN(x)) throw new RangeError(`${format.name} has no NaN`);
      const ordinal = Math.max(lowest, Math.min(highest, nearestInteger(x / unit)));
      column[index] = ordinal < 0 ? ordinal + modulus : ordinal;
    },
  };
}

export function numberCodec(format: Format): NumberCodec {
  if (format.width <= 32 && format.fitsNumber) {
    if (format instanceof FixedFormat) return narrowFixedCodec(format);
    if (format instanceof FloatFormat) return narrowFloatCodec(format);
  }
  return {
    read: (column, index) => exact.toNumber(format.decode(bitsAt(column, index))),
    write: (column, index, x) => setBits(column, index, format.round(exact.valueOfNumber(x))),
  };
}

/** A column's numbers: a view of it where the format is the host's, else a converted copy. */
export class NumberWindow {
  readonly #codec: NumberCodec;
  #column: Column | undefined;
  #view: NumberArray | undefined;
  #copy = new Float64Array(0);

  constructor(readonly format: Format) {
    this.#codec = numberCodec(format);
  }

  /** Room for the column's numbers; `commit` stores what was put there. */
  open(column: Column): NumberArray {
    if (column !== this.#column) {
      this.#column = column;
      this.#view = numberView(this.format, column);
      if (!this.#view && this.#copy.length < column.length) this.#copy = new Float64Array(column.length);
    }
    return this.#view ?? this.#copy;
  }

  read(column: Column, count: number): NumberArray {
    const numbers = this.open(column);
    if (!this.#view) for (let i = 0; i < count; i++) numbers[i] = this.#codec.read(column, i);
    return numbers;
  }

  commit(column: Column, count: number): void {
    if (!this.#view) for (let i = 0; i < count; i++) this.#codec.write(column, i, this.#copy[i]);
  }
}
