/** The samplers' inner loops, which assembly/sampling.ts runs a block at a time. */
import { firstRows, type NumberArray } from '../../numbers/column.js';
import { doubles, exported, machine, reserve, words } from '../../oracles/fast/machine.js';
import type { Random } from './random.js';

const [ROWS, LAYOUT] = ['ROWS', 'LAYOUT'].map(exported);
const [REQUEST, DRAWN] = [reserve(exported('REQUEST_BYTES')), reserve(8 * ROWS)];
const [drawnDoubles, drawnSingles, drawnWords] = [
  new Float64Array(doubles.buffer, DRAWN, ROWS),
  new Float32Array(doubles.buffer, DRAWN, ROWS),
  new Uint32Array(doubles.buffer, DRAWN, ROWS),
];

type Spread = readonly [first: number, last: number, halving: number, start: number, stride: number, share: number];

export function spreadUniformly(numbers: NumberArray, count: number, spread: Spread, random: Random): void {
  words.set(random.state(), REQUEST / 4);
  doubles.set(spread, (REQUEST + LAYOUT) / 8);
  machine.spreadUniformly(REQUEST, DRAWN);
  const isSingle = numbers instanceof Float32Array;
  if (isSingle) machine.narrow(DRAWN);
  numbers.set(firstRows(isSingle ? drawnSingles : drawnDoubles, count));
}

/** Fills rows `from` to `to` with words from `first` on, modulo 2^32. */
export function countWords(column: Uint32Array, from: number, to: number, first: number, step: number): void {
  if (from === to) return;
  machine.countWords(DRAWN, first, step);
  column.set(firstRows(drawnWords, to - from), from);
}
