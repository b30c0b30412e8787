// How src/oracles/fast/cell-table.ts lays out its tree of cells.

// A link is 0 (not built yet), a cell's address, or an address with one of these in its two low bits.
export const BRANCH: u32 = 1;
export const PERIODIC: u32 = 2;

// A cell's fields, as byte offsets. It fills two cache lines, and scattered.ts reads it 16 bytes at a time.
export const CENTRE: usize = 0;
export const INVERSE_REACH: usize = 8;
export const HEAD_VALUE: usize = 16;
export const HEAD_SLOPE: usize = 24;
export const FLAT_RADIUS: usize = 32;
export const SQUARE_RADIUS: usize = 40;
// These two are only the high word of a double, whose low word is zero.
export const QUANTISER: usize = 48;
export const CELL_SCALE: usize = 52;
// The nine coefficients of the tail, lowest first.
export const COEFFICIENTS: usize = 56;
export const CELL_BYTES: usize = 128;

export function quantiserOf(cell: usize): f64 {
  return reinterpret<f64>((<u64>load<u32>(cell, QUANTISER)) << 32);
}

export function scaleOf(cell: usize): f64 {
  return reinterpret<f64>((<u64>load<u32>(cell, CELL_SCALE)) << 32);
}

export const TURN_BITS: i64 = 10;

/** Where the link for a sign and exponent is. */
export function rootOf(roots: usize, bits: u64): usize {
  return roots + <usize>(bits >> 52) * 4;
}

// A branch holds a shift and a mask that pick bits of the argument, then a link for each value of those bits.

/** How many low bits of an argument are left to vary below a branch. */
export function freeBitsBelow(branch: u32): u64 {
  return load<u32>(branch - BRANCH);
}

/** Where a branch holds the link for an argument. */
export function childOf(branch: u32, bits: u64): usize {
  return branch + (8 - BRANCH) + (<u32>(bits >> load<u32>(branch - BRANCH)) & load<u32>(branch, 4 - BRANCH)) * 4;
}
