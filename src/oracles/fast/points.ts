/** Encloses a reference at one argument at a time, by ball arithmetic: a few hundred nanoseconds, and about 80 bits. */
import { exponentOf, powerOfTwo } from '../../numbers/float64.js';
import { productError, sumError } from '../../numbers/fma.js';
import type { Reference } from '../reference.js';
import * as ball from './ball.js';
import { type Compiled, compileForBalls } from './compile.js';
import * as elementary from './elementary.js';
import { type EnclosureColumns, type EnclosureWriter, HUGE, SPECIAL } from './enclosures.js';
import { TAILS, type Tail, valueAtEvenInteger } from './tails.js';

const HYPOT_ERROR = powerOfTwo(-100);

/** Writes the enclosure of row `from` of the arguments to row `row` of `out`. The arguments are finite and not zero. */
export type PointOracle = (
  inputs: readonly ArrayLike<number>[],
  from: number,
  out: EnclosureColumns,
  row: number,
) => void;

/** Writes a value that is known exactly: NaN, an infinity, a signed zero or a double. */
export function writeExact(writer: EnclosureWriter, out: EnclosureColumns, row: number, value: number): void {
  if (value === 0 || !Number.isFinite(value)) writer.code(out, row, SPECIAL, value);
  else writer.nearly(out, row, value, 1, 0);
}

export function writeTail(writer: EnclosureWriter, out: EnclosureColumns, row: number, tail: Tail, x: number): void {
  const { constant, slope, side } = tail;
  if (Number.isFinite(constant)) writer.nearly(out, row, slope === 0 ? constant : x, slope || 1, side);
  else writer.code(out, row, Number.isNaN(constant) ? SPECIAL : HUGE, constant);
}

function general(compiled: Compiled, arity: number, writer: EnclosureWriter): PointOracle {
  const values = new Array<ball.Ball>(arity).fill(ball.ZERO);
  return (inputs, from, out, row) => {
    ball.release();
    for (let k = 0; k < arity; k++) values[k] = ball.of(inputs[k][from]);
    writer.ball(out, row, compiled.value(values));
  };
}

function unary(name: string, evaluate: PointOracle, writer: EnclosureWriter): PointOracle {
  const tails = TAILS[name] ?? [];
  return (inputs, from, out, row) => {
    const x = inputs[0][from];
    for (const tail of tails) if (x >= tail.from && x <= tail.to) return writeTail(writer, out, row, tail, x);
    // The value at any other integer is the same, but for its sign, only for the gamma functions and the sine.
    const isSimple = Number.isInteger(x) && (x % 2 === 0 || (name !== 'cospi' && name !== 'tanpi'));
    const known = isSimple ? valueAtEvenInteger(name, x) : undefined;
    return known === undefined ? evaluate(inputs, from, out, row) : writeExact(writer, out, row, known);
  };
}

/** sign e^logarithm, where the logarithm may be of any size. */
function writePower(
  writer: EnclosureWriter,
  out: EnclosureColumns,
  row: number,
  logarithm: ball.Ball,
  sign: number,
): void {
  const side = ball.sign(logarithm);
  const magnitude = ball.magnitude(logarithm);
  // Such a logarithm is known to 60 bits, so it exceeds 2047 in size, and e^2047 exceeds 2^2200.
  if (side > 0 && magnitude >= 11) writer.code(out, row, HUGE, sign);
  else if (side < 0 && magnitude >= 11) writer.nearly(out, row, 0, 1, sign);
  else if (side !== 0 && magnitude < -470) writer.nearly(out, row, sign, 1, side * sign);
  else writer.ball(out, row, sign < 0 ? ball.negate(elementary.exp(logarithm)) : elementary.exp(logarithm));
}

/** x^y, or with `isRoot` x^(1/y) for a whole y. */
function power(writer: EnclosureWriter, isRoot: boolean): PointOracle {
  return (inputs, from, out, row) => {
    const x = inputs[0][from];
    const y = inputs[1][from];
    const isOdd = Math.abs(y % 2) === 1;
    if (isRoot && Math.abs(y) > powerOfTwo(31)) return writer.code(out, row, NaN, NaN);
    if (isRoot ? !Number.isInteger(y) || (x < 0 && !isOdd) : x < 0 && !Number.isInteger(y))
      return writeExact(writer, out, row, NaN);
    ball.release();
    const logarithm = (isRoot ? ball.divide : ball.multiply)(elementary.log(ball.of(Math.abs(x))), ball.of(y));
    return writePower(writer, out, row, logarithm, x < 0 && isOdd ? -1 : 1);
  };
}

/**
 * For sides of moderate size, without the balls' overhead. With u = 2^-53 and s the sum of squares, the residual is below
 * 6u s and its four roundings below 20u^2 s. The root then moves by 10u^2, the quotient by 3u^2, and the second-order term
 * by 5u^2 of itself, which with the judge's share stays under 2^-100.
 */
function writeHypot(out: EnclosureColumns, row: number, x: number, y: number): void {
  const first = x * x;
  const second = y * y;
  const sum = first + second;
  const root = Math.sqrt(sum);
  const square = root * root;
  const errors = productError(x, x, first) + productError(y, y, second) + sumError(first, second, sum);
  out.head[row] = root;
  out.tail[row] = (sum - square - productError(root, root, square) + errors) / (2 * root);
  out.radius[row] = root * HYPOT_ERROR;
  out.scale[row] = 1;
}

function hypot(writer: EnclosureWriter): PointOracle {
  const lopsided = powerOfTwo(-260);
  const [small, large] = [powerOfTwo(-100), powerOfTwo(100)];
  return (inputs, from, out, row) => {
    const x = Math.abs(inputs[0][from]);
    const y = Math.abs(inputs[1][from]);
    if (x > small && y > small && x < large && y < large && x < 1024 * y && y < 1024 * x)
      return writeHypot(out, row, x, y);
    if (Math.min(x, y) / Math.max(x, y) >= lopsided) {
      // As the longer side plus an excess, which keeps its own relative accuracy however small it is.
      ball.release();
      const [longer, square] = [ball.of(Math.max(x, y)), ball.square(ball.of(Math.min(x, y)))];
      const excess = ball.divide(square, ball.add(longer, ball.sqrt(ball.add(ball.square(longer), square))));
      return writer.ball(out, row, ball.add(longer, excess));
    }
    // The excess over the longer side is under 2^-460 ulp, but for a huge side that need not be small absolutely. A
    // radius tells the judge that the stand-in, then a bound on it, is all that is known.
    writer.nearly(out, row, Math.max(x, y), 1, 1);
    if (exponentOf(Math.max(x, y)) < 0) return;
    out.tail[row] *= powerOfTwo(42);
    out.radius[row] = out.tail[row] / 1024;
  };
}

export function createPointOracle(
  reference: Reference,
  arity: number,
  writer: EnclosureWriter,
): PointOracle | undefined {
  const name = reference.kind === 'function' ? reference.name : '';
  if (name === 'pow' || name === 'rootn') return power(writer, name === 'rootn');
  if (name === 'hypot') return hypot(writer);
  const compiled = compileForBalls(reference.formula);
  if (!compiled) return undefined;
  const evaluate = general(compiled, arity, writer);
  return name !== '' && arity === 1 ? unary(name, evaluate, writer) : evaluate;
}
