/** The WebAssembly loops of assembly/, and typed views of the memory that they share with this code. */
import { readFileSync } from 'node:fs';
import { firstRows, type NumberArray } from '../../numbers/column.js';

interface Exports {
  readonly memory: WebAssembly.Memory;
  spreadUniformly(request: number, out: number): void;
  narrow(numbers: number): void;
  countWords(out: number, first: number, step: number): void;
  widen(from: number, to: number, count: number): void;
  evaluateCells(block: number, roots: number, first: number, count: number): number;
  evaluateScattered(block: number, roots: number, count: number): number;
  sift(block: number, roots: number, settings: number, count: number, keepsErrors: boolean): number;
  judgeBlock(block: number, settings: number, count: number, isPlain: boolean, isLast: boolean): void;
}

const module = new WebAssembly.Module(readFileSync(new URL('../../fast.wasm', import.meta.url)));
export const machine = new WebAssembly.Instance(module).exports as unknown as Exports;

/** The memory never grows, so views of it stay valid. Pages that are never touched cost nothing. */
export const MEMORY_BYTES = machine.memory.buffer.byteLength;

/** The current value of a constant or variable that assembly/ exports. */
export function exported(name: string): number {
  return (machine as unknown as Record<string, WebAssembly.Global>)[name].value;
}

const { buffer } = machine.memory;
export const doubles = new Float64Array(buffer);
export const words = new Uint32Array(buffer);

/** Below this lie the module's own tables and scratch. */
let reserved = exported('FREE_MEMORY');

/** Sets bytes aside for good. The cells take all that is left, so this is for modules that are being loaded. */
export function reserve(bytes: number): number {
  const address = reserved;
  reserved += Math.ceil(bytes / 64) * 64;
  if (reserved > CELLS_START) throw new RangeError('the reserved memory is used up');
  return address;
}

export const CELLS_START = 2 << 20;

/** One set of the columns that assembly/columns.ts describes. */
export class Columns {
  readonly address = reserve(exported('BLOCK_BYTES'));
  readonly argument = this.#doubles('ARGUMENT');
  readonly computed = this.#doubles('COMPUTED');
  readonly head = this.#doubles('HEAD');
  readonly tail = this.#doubles('TAIL');
  readonly radius = this.#doubles('RADIUS');
  readonly scale = this.#doubles('SCALE');
  readonly error = this.#doubles('ERROR');
  readonly bound = this.#doubles('BOUND');
  readonly unit = this.#doubles('UNIT');
  readonly openRows = new Int32Array(buffer, this.address + exported('OPEN_ROWS'), exported('ROWS'));
  readonly contendingRows = new Int32Array(buffer, this.address + exported('CONTENDING_ROWS'), exported('ROWS'));
  readonly singleArgument = new Float32Array(buffer, this.address + exported('SINGLE_ARGUMENT'), exported('ROWS'));
  readonly singleComputed = new Float32Array(buffer, this.address + exported('SINGLE_COMPUTED'), exported('ROWS'));
  #hasSingleArgument = false;
  #hasSingleComputed = false;

  #doubles(name: string): Float64Array {
    return new Float64Array(buffer, this.address + exported(name), exported('ROWS'));
  }

  /** Copies in the arguments and results. Those in binary32 reach the columns of doubles only through `widen`. */
  load(inputs: NumberArray, results: NumberArray, count: number): void {
    this.#hasSingleArgument = inputs instanceof Float32Array;
    this.#hasSingleComputed = results instanceof Float32Array;
    (this.#hasSingleArgument ? this.singleArgument : this.argument).set(firstRows(inputs, count));
    (this.#hasSingleComputed ? this.singleComputed : this.computed).set(firstRows(results, count));
  }

  widen(count: number): void {
    if (this.#hasSingleArgument) machine.widen(this.singleArgument.byteOffset, this.argument.byteOffset, count);
    if (this.#hasSingleComputed) machine.widen(this.singleComputed.byteOffset, this.computed.byteOffset, count);
  }
}
