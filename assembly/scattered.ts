// As `evaluateCells`, to the last bit, but two rows at a time whatever their cells. The work is cut into short loops,
// of which the processor overlaps many rounds.
import { BRANCH, CENTRE, childOf, FLAT_RADIUS, HEAD_VALUE, PERIODIC, QUANTISER, rootOf } from './cell-layout';
import { oddAndEven } from './cells';
import { ARGUMENT, CELLS, HEAD, OPEN_ROWS, RADIUS, SCALE, TAIL } from './columns';

/** So many rows' cells stay in the first cache from one loop to the next. */
const STRIP: usize = 128;

/** Puts in CELLS each row's link after one branch at most. False if all of them are cells. */
function descendOnce(block: usize, roots: usize, count: usize): bool {
  // Taking 4 from a link leaves its tag, and sets the top bit of one that is not built.
  let marks: u32 = 0;
  let cells = block;
  for (let at = block; at < block + count * 8; at += 8) {
    const bits = load<u64>(at, ARGUMENT);
    let link = load<u32>(inline.always(rootOf(roots, bits)));
    if (link & BRANCH) link = load<u32>(inline.always(childOf(link, bits)));
    store<u32>(cells, link, CELLS);
    marks |= link - 4;
    cells += 4;
  }
  return (marks & (BRANCH | PERIODIC | 0x80000000)) !== 0;
}

/** Takes the rows that lie deeper a level at a time, listed in OPEN_ROWS, so that no jump depends on a row's depth. */
function descendToCells(block: usize, count: usize): bool {
  let deep: usize = 0;
  for (let row: usize = 0; row < count; row++) {
    const link = load<u32>(block + row * 4, CELLS);
    if (link === 0 || link & PERIODIC) return false;
    store<u32>(block + deep * 4, row, OPEN_ROWS);
    deep += link & BRANCH;
  }
  while (deep > 0) {
    const listed = deep;
    deep = 0;
    for (let k: usize = 0; k < listed; k++) {
      const row = load<u32>(block + k * 4, OPEN_ROWS);
      const bits = load<u64>(block + row * 8, ARGUMENT);
      const link = load<u32>(inline.always(childOf(load<u32>(block + row * 4, CELLS), bits)));
      if (link === 0) return false;
      store<u32>(block + row * 4, link, CELLS);
      store<u32>(block + deep * 4, row, OPEN_ROWS);
      deep += link & BRANCH;
    }
  }
  return true;
}

function firsts(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 0, 2);
}

function seconds(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 1, 3);
}

/** Leaves the small terms in TAIL, and the place t in RADIUS, for `findTails`. */
function findHeads(block: usize, first: usize, end: usize): void {
  const stop = block + end * 8;
  for (let at = block + first * 8, cells = block + first * 4; at < stop; at += 16, cells += 8) {
    const one = load<u32>(cells, CELLS);
    const other = load<u32>(cells, CELLS + 4);
    let a = v128.load(one, CENTRE);
    let b = v128.load(other, CENTRE);
    const t = f64x2.mul(f64x2.sub(v128.load(at, ARGUMENT), firsts(a, b)), seconds(a, b));
    v128.store(at, t, RADIUS);
    a = v128.load(one, QUANTISER);
    b = v128.load(other, QUANTISER);
    const highWords = firsts(a, b);
    const quantiser = i64x2.shl(highWords, 32);
    const coarse = f64x2.sub(f64x2.add(t, quantiser), quantiser);
    const constant = seconds(a, b);
    a = v128.load(one, HEAD_VALUE);
    b = v128.load(other, HEAD_VALUE);
    v128.store(at, f64x2.add(firsts(a, b), f64x2.mul(seconds(a, b), coarse)), HEAD);
    v128.store(at, f64x2.add(constant, f64x2.mul(seconds(a, b), f64x2.sub(t, coarse))), TAIL);
    v128.store(at, i64x2.shl(i64x2.shr_u(highWords, 32), 32), SCALE);
  }
}

function findTails(block: usize, first: usize, end: usize): void {
  const stop = block + end * 8;
  for (let at = block + first * 8, cells = block + first * 4; at < stop; at += 16, cells += 8) {
    const one = load<u32>(cells, CELLS);
    const other = load<u32>(cells, CELLS + 4);
    const t = v128.load(at, RADIUS);
    const square = f64x2.mul(t, t);
    let a = inline.always(oddAndEven(one, firsts(square, square)));
    let b = inline.always(oddAndEven(other, seconds(square, square)));
    const small = f64x2.add(v128.load(at, TAIL), f64x2.mul(firsts(a, b), t));
    v128.store(at, f64x2.add(small, f64x2.mul(seconds(a, b), square)), TAIL);
    a = v128.load(one, FLAT_RADIUS);
    b = v128.load(other, FLAT_RADIUS);
    v128.store(at, f64x2.add(firsts(a, b), f64x2.mul(seconds(a, b), square)), RADIUS);
  }
}

/** False, with nothing done, if a cell is periodic or not built yet, or the arguments seem to come in runs. */
export function evaluateScattered(block: usize, roots: usize, count: usize): bool {
  const start = load<u64>(block, ARGUMENT);
  const isRun = ((start ^ load<u64>(block, ARGUMENT + 8)) | (start ^ load<u64>(block, ARGUMENT + 16))) >> 42 === 0;
  if (isRun || (descendOnce(block, roots, count) && !descendToCells(block, count))) return false;
  if (count & 1) store<u32>(block + count * 4, load<u32>(block, CELLS), CELLS);
  for (let first: usize = 0; first < count; first += STRIP) {
    const end = first + STRIP < count ? first + STRIP : count;
    findHeads(block, first, end);
    findTails(block, first, end);
  }
  return true;
}
