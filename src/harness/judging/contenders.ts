/** Bounds the errors of the rows that might be a chunk's largest, tightly enough to see ties, and offers the best. */
import { exponentOf, nextUp, powerOfTwo } from '../../numbers/float64.js';
import { sumError } from '../../numbers/fma.js';
import type { Columns } from '../../oracles/fast/machine.js';
import { BLOCK } from '../sampling/sampler.js';
import type { PlacedRows } from './block.js';
import { figureAbove, SMALLEST_ERROR } from './figure.js';
import type { Leaderboard } from './leaderboard.js';
import { type Metric, RANKING_NAMES, RANKINGS } from './tally.js';

const SLACK = powerOfTwo(-50);
const LEAST_NORMAL = powerOfTwo(-1022);

const column = (): Float64Array => new Float64Array(BLOCK);
const lows: Record<Metric, Float64Array> = { ulp: column(), relative: column(), absolute: column() };
const highs: Record<Metric, Float64Array> = { ulp: column(), relative: column(), absolute: column() };
const sides = column();

/** size / scale, rounded up even where it is subnormal. */
function unscaledUp(size: number, scale: number): number {
  const quotient = size / scale;
  return quotient < LEAST_NORMAL && quotient * scale < size ? nextUp(quotient) : quotient;
}

function boundRow(columns: Columns, row: number, k: number, underflow: number): void {
  const head = columns.head[row];
  const tail = columns.tail[row];
  const radius = columns.radius[row];
  const scale = columns.scale[row];
  const unit = columns.unit[row];
  const size = Math.abs(columns.error[row]);
  const side = size === 0 ? 0 : Math.sign(columns.error[row]);
  const valueSign = Math.sign(head + tail);
  const computed = columns.computed[row] * scale;
  const offset = computed - head;
  const isNegligible = size <= SMALLEST_ERROR;
  const floor = size === 0 ? 0 : SMALLEST_ERROR;
  const low = isNegligible ? 0 : size - columns.bound[row];
  let high = size + columns.bound[row];
  if (isNegligible) high = Math.min(high, ((Math.abs(offset - tail) + radius) / unit) * (1 + SLACK));
  // Where the offset is exact and the tail takes from it, as for 1 - 2^-24 against tanh 100, it is itself a bound.
  const isOffsetExact = sumError(computed, -head, offset) === 0 && (computed === 0) === (columns.computed[row] === 0);
  const isWithinOffset = isOffsetExact && side * tail >= radius && side * offset > 0;
  if (isWithinOffset) high = Math.min(high, Math.abs(offset) / unit);
  // A result beyond the value is off by less than its own size.
  if (side === valueSign) high = Math.min(high, Math.abs(computed) / unit);
  sides[k] = side;
  lows.ulp[k] = Math.max(low, floor);
  highs.ulp[k] = Math.max(high, floor);

  const value = Math.abs(head + tail);
  const isUnderflow =
    value < underflow * scale || (value === underflow * scale && (head - valueSign * value + tail) * valueSign < 0);
  // A result between zero and the exact value is off by at most all of it. The test takes only the value's sign,
  // since a product of two small numbers underflows.
  const isOnValueSide = columns.computed[row] * valueSign >= 0;
  let cap = side === -valueSign && isOnValueSide ? 1 : Infinity;
  if (isWithinOffset && computed * Math.sign(head) > 0 && Math.abs(head) === powerOfTwo(exponentOf(head)))
    cap = Math.min(cap, Math.abs(offset / head));
  lows.relative[k] = isUnderflow ? 0 : Math.max(((low * unit) / (value + radius)) * (1 - SLACK), floor);
  highs.relative[k] = isUnderflow
    ? 0
    : Math.max(Math.min(cap, ((high * unit) / (value - radius)) * (1 + SLACK)), floor);

  const absoluteFloor = floor * Math.min(unit, scale);
  lows.absolute[k] = size === 0 ? 0 : Math.max(Number.MIN_VALUE, Math.max(low * unit, absoluteFloor) / scale);
  highs.absolute[k] = unscaledUp(
    isNegligible && radius === 0 && tail !== 0 ? absoluteFloor : Math.max(high * unit, absoluteFloor),
    scale,
  );
}

/** The `length`-th largest lower bound among the rows that a ranking takes. */
function thresholdOf(low: Float64Array, count: number, side: number, length: number): number {
  const best = new Float64Array(length).fill(-1);
  for (let k = 0; k < count; k++) {
    if (low[k] <= best[length - 1] || (side !== 0 && sides[k] !== side)) continue;
    let place = length - 1;
    for (; place > 0 && best[place - 1] < low[k]; place--) best[place] = best[place - 1];
    best[place] = low[k];
  }
  return best[length - 1];
}

function offerBest(board: Leaderboard, metric: Metric, side: number, rows: PlacedRows, count: number): void {
  const [low, high] = [lows[metric], highs[metric]];
  const threshold = thresholdOf(low, count, side, board.length);
  // An error just under the threshold may round up to the same figure, and win by coming first.
  const least = Math.min(threshold * (1 - powerOfTwo(-40)), threshold - Number.MIN_VALUE);
  const figure = (size: number): number => (size > 0 ? figureAbove(Math.min(size, Number.MAX_VALUE)) : 0);
  for (let k = 0; k < count; k++) {
    if (high[k] < least || (side !== 0 && sides[k] !== side)) continue;
    const row = rows.blockRows[rows.columns.contendingRows[k]];
    if (high[k] > board.cutoff(rows.block.start + row))
      board.offer(rows.block.contenderOf(row), figure(low[k]), figure(high[k]));
  }
}

/** `count` rows are listed in `contendingRows`. `underflow` is the format's threshold. */
export function offerContenders(rows: PlacedRows, count: number, underflow: number): void {
  for (let k = 0; k < count; k++) boundRow(rows.columns, rows.columns.contendingRows[k], k, underflow);
  for (const name of RANKING_NAMES)
    offerBest(rows.block.recorder.boards[name], RANKINGS[name].metric, RANKINGS[name].side, rows, count);
}
