// The generator of src/harness/sampling/random.ts, for a whole block. Each of four lanes makes a quarter of its stream.
import { ROWS } from './columns';

/** Two words a row. Word k of quarter q is at 16 k + 4 q. */
export const WORDS = memory.data(<i32>ROWS * 8, 16);

/** A step is linear in the state's 128 bits, so a leap of a quarter is the XOR of the leaps of the bits that are set. */
const LEAPS = memory.data(128 * 16, 16);
const SCRATCH = memory.data(64, 16);
let hasLeaps = false;

function rotated(words: v128, bits: i32): v128 {
  return v128.or(i32x4.shl(words, bits), i32x4.shr_u(words, 32 - bits));
}

/** Turns four states into four vectors that each hold one word of all of them, or back. */
function transpose(at: usize): void {
  for (let row: usize = 1; row < 4; row++) {
    for (let column: usize = 0; column < row; column++) {
      const word = load<u32>(at + row * 16 + column * 4);
      store<u32>(at + row * 16 + column * 4, load<u32>(at + column * 16 + row * 4));
      store<u32>(at + column * 16 + row * 4, word);
    }
  }
}

/** Moves the four states at `states` on by a quarter, and writes their words to WORDS. */
function advance(states: usize): void {
  transpose(states);
  let a = v128.load(states);
  let b = v128.load(states, 16);
  let c = v128.load(states, 32);
  let d = v128.load(states, 48);
  for (let at = WORDS; at < WORDS + ROWS * 8; at += 16) {
    const turned = inline.always(rotated(i32x4.add(b, i32x4.shl(b, 2)), 7));
    v128.store(at, i32x4.add(turned, i32x4.shl(turned, 3)));
    const shifted = i32x4.shl(b, 9);
    c = v128.xor(c, a);
    d = v128.xor(d, b);
    b = v128.xor(b, c);
    a = v128.xor(a, d);
    c = v128.xor(c, shifted);
    d = inline.always(rotated(d, 11));
  }
  v128.store(states, a);
  v128.store(states, b, 16);
  v128.store(states, c, 32);
  v128.store(states, d, 48);
  transpose(states);
}

function leap(from: usize): v128 {
  let state = i32x4.splat(0);
  for (let bit: usize = 0; bit < 128; bit++) {
    const isSet = i32x4.splat(-((<i32>load<u8>(from + (bit >> 3)) >> (<i32>bit & 7)) & 1));
    state = v128.xor(state, v128.and(isSet, v128.load(LEAPS + bit * 16)));
  }
  return state;
}

/** Fills WORDS from the stream that starts from the state at `state`. */
export function drawWords(state: usize): void {
  if (!hasLeaps) {
    for (let bit: usize = 0; bit < 128; bit++) store<u8>(LEAPS + bit * 16 + (bit >> 3), 1 << (<u8>(bit & 7)));
    for (let bit: usize = 0; bit < 128; bit += 4) advance(LEAPS + bit * 16);
    hasLeaps = true;
  }
  v128.store(SCRATCH, v128.load(state));
  for (let at = SCRATCH; at < SCRATCH + 48; at += 16) v128.store(at + 16, leap(at));
  advance(SCRATCH);
}
