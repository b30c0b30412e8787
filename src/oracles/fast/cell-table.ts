/** The tree of cells in the machine's memory, by sign, exponent and leading fraction bits. It grows as arguments arrive. */
import { exponentOf, float64Bits, float64FromBits, highWord, powerOfTwo } from '../../numbers/float64.js';
import type { Cell } from './cell-fit.js';
import type { CellPlanner, Decision } from './cell-plan.js';
import { turnsOfPowerOfTwo } from './elementary.js';
import { CELLS_START, type Columns, doubles, exported, MEMORY_BYTES, machine, words } from './machine.js';
import { PERIODS } from './tails.js';

export const TURN_CELLS = 1 << Number(exported('TURN_BITS'));
const [BRANCH, PERIODIC, CELL_BYTES] = ['BRANCH', 'PERIODIC', 'CELL_BYTES'].map(exported);
const [QUANTISER, CELL_SCALE] = ['QUANTISER', 'CELL_SCALE'].map((field) => exported(field) / 4);
const slotOf = (field: string): number => exported(field) / 8;
const [CENTRE, INVERSE_REACH, COEFFICIENTS] = ['CENTRE', 'INVERSE_REACH', 'COEFFICIENTS'].map(slotOf);
const [HEAD_VALUE, HEAD_SLOPE] = ['HEAD_VALUE', 'HEAD_SLOPE'].map(slotOf);
const [FLAT_RADIUS, SQUARE_RADIUS] = ['FLAT_RADIUS', 'SQUARE_RADIUS'].map(slotOf);

/** Deeper than this a cell holds too few doubles, and nearer zero its reach has no inverse. */
const MOST_BITS = 40;
const LEAST_EXPONENT = -960;

/** All tables share the memory. When it is full they all start again, and build the same cells anew. */
const heap = { next: CELLS_START, generation: 0 };
/** More than any one step of building takes. */
const HEADROOM = 1 << 17;

const CACHE_LINE = 64;

function allocate(bytes: number): number {
  const address = heap.next;
  heap.next += Math.ceil(bytes / CACHE_LINE) * CACHE_LINE;
  words.fill(0, address / 4, heap.next / 4);
  return address;
}

function storeCell(cell: Cell): number {
  const address = allocate(CELL_BYTES);
  const at = address / 8;
  doubles[at + CENTRE] = cell.centre;
  doubles[at + INVERSE_REACH] = cell.inverseReach;
  words[2 * at + QUANTISER] = highWord(cell.quantiser);
  words[2 * at + CELL_SCALE] = highWord(cell.scale);
  doubles[at + HEAD_VALUE] = cell.headValue;
  doubles[at + HEAD_SLOPE] = cell.headSlope;
  doubles[at + FLAT_RADIUS] = cell.flatRadius;
  doubles[at + SQUARE_RADIUS] = cell.squareRadius;
  doubles.set(cell.tail, at + COEFFICIENTS);
  return address;
}

export class CellTable {
  #generation = -1;
  #roots = 0;
  #turns = 0;
  /** A cell whose radius is NaN, which leaves its rows open. */
  #pointwise = 0;

  constructor(readonly planner: CellPlanner) {}

  #makeRoom(): boolean {
    if (heap.next > MEMORY_BYTES - HEADROOM)
      Object.assign(heap, { next: CELLS_START, generation: heap.generation + 1 });
    if (this.#generation === heap.generation) return false;
    this.#generation = heap.generation;
    this.#roots = allocate(4096 * 4);
    this.#turns = allocate(TURN_CELLS * 4);
    this.#pointwise = allocate(CELL_BYTES);
    doubles[this.#pointwise / 8 + FLAT_RADIUS] = NaN;
    return true;
  }

  /** The address of the tree, for the sieve. It holds until the next cell of any table is built. */
  roots(): number {
    this.#makeRoom();
    return this.#roots;
  }

  /** Fills the enclosure columns for the first `count` arguments. */
  enclose(columns: Columns, count: number): void {
    if (machine.evaluateScattered(columns.address, this.roots(), count)) return;
    for (let row = 0; ; ) {
      row = machine.evaluateCells(columns.address, this.#roots, row, count);
      if (row === count) return;
      if (this.#makeRoom()) continue;
      const turn = exported('missingTurn');
      words[exported('missingLink') / 4] =
        turn < 0 ? this.#build(columns.argument[row]) : this.#link(this.planner.decidePeriodic(turn), 0, 0);
    }
  }

  #build(x: number): number {
    if (x === 0 || !Number.isFinite(x) || exponentOf(x) < LEAST_EXPONENT) return this.#pointwise;
    const bits = float64Bits(x);
    let freeBits = 52;
    for (let link = words[this.#roots / 4 + Number(bits >> 52n)]; link !== 0; ) {
      const branch = (link - BRANCH) / 4;
      freeBits = words[branch];
      link = words[branch + 2 + Number((bits >> BigInt(freeBits)) & BigInt(words[branch + 1]))];
    }
    const free = BigInt(freeBits);
    const centre = float64FromBits(((bits >> free) << free) | (1n << (free - 1n)));
    return this.#link(
      this.planner.decide(centre, powerOfTwo(exponentOf(x) + freeBits - 53), freeBits === 52),
      x,
      freeBits,
    );
  }

  #link(decision: Decision, x: number, freeBits: number): number {
    if (decision === 'pointwise') return this.#pointwise;
    if (decision === 'periodic') return this.#periodicNode(exponentOf(x) - 52) + PERIODIC;
    if (!('splitBits' in decision)) return storeCell(decision);
    const { splitBits } = decision;
    if (52 - freeBits + splitBits > MOST_BITS) return this.#pointwise;
    const branch = allocate(8 + (4 << splitBits));
    words.set([freeBits - splitBits, (1 << splitBits) - 1], branch / 4);
    return branch + BRANCH;
  }

  /** The fraction of a period in 2^exponent: its first 64 bits as one word, three more of 32, then the turn's table. */
  #periodicNode(exponent: number): number {
    const isRadians = PERIODS[this.planner.name] === 'turn';
    const fraction = isRadians ? turnsOfPowerOfTwo(exponent, 160) : BigInt.asUintN(160, 1n << BigInt(159 + exponent));
    const node = allocate(24);
    words.set(
      [...[96n, 128n, 64n, 32n, 0n].map((shift) => Number(BigInt.asUintN(32, fraction >> shift))), this.#turns],
      node / 4,
    );
    return node;
  }
}
