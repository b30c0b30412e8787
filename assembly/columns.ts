// The columns of one block, as byte offsets from its start. Each holds ROWS doubles, or ROWS 32-bit words from OPEN_ROWS on.

export const ROWS: usize = 4096;
// The spare bytes keep the columns of one row out of each other's cache sets.
const STRIDE: usize = ROWS * 8 + 192;

export const ARGUMENT: usize = 0;
export const COMPUTED: usize = STRIDE;
// The exact value, times SCALE, lies within RADIUS of HEAD + TAIL.
export const HEAD: usize = 2 * STRIDE;
export const TAIL: usize = 3 * STRIDE;
export const RADIUS: usize = 4 * STRIDE;
export const SCALE: usize = 5 * STRIDE;
// The error in ulps, how far that may be off, and the ulp times SCALE.
export const ERROR: usize = 6 * STRIDE;
export const BOUND: usize = 7 * STRIDE;
export const UNIT: usize = 8 * STRIDE;
export const OPEN_ROWS: usize = 9 * STRIDE;
export const CONTENDING_ROWS: usize = 10 * STRIDE;
// The address of each row's cell.
export const CELLS: usize = 11 * STRIDE;
// Arguments and results in binary32, before they are widened.
export const SINGLE_ARGUMENT: usize = 12 * STRIDE;
export const SINGLE_COMPUTED: usize = 13 * STRIDE;
export const BLOCK_BYTES: usize = 14 * STRIDE;

/** Widens a column of binary32 numbers. `from` and `to` are addresses. */
export function widen(from: usize, to: usize, count: usize): void {
  for (let row: usize = 0; row < count; row += 2) {
    v128.store(to + row * 8, f64x2.promote_low_f32x4(v128.load64_zero(from + row * 4)));
  }
}
