// Looks up each argument's cell and evaluates its polynomial. src/oracles/fast/cell-table.ts builds what is read here.
import {
  BRANCH,
  CENTRE,
  COEFFICIENTS,
  childOf,
  FLAT_RADIUS,
  freeBitsBelow,
  HEAD_SLOPE,
  HEAD_VALUE,
  INVERSE_REACH,
  PERIODIC,
  quantiserOf,
  rootOf,
  SQUARE_RADIUS,
  scaleOf,
  TURN_BITS,
} from './cell-layout';
import { ARGUMENT, HEAD, RADIUS, SCALE, TAIL } from './columns';

/**
 * The tail's odd terms over t, and its even terms from the second on over t^2. The constant joins the small terms
 * first: added to the largest, it would be rounded the same way all over the cell, and bias the mean.
 */
export function oddAndEven(cell: usize, squares: v128): v128 {
  let pair = f64x2.mul(v128.load(cell, COEFFICIENTS + 56), squares);
  pair = f64x2.mul(f64x2.add(pair, v128.load(cell, COEFFICIENTS + 40)), squares);
  pair = f64x2.mul(f64x2.add(pair, v128.load(cell, COEFFICIENTS + 24)), squares);
  return f64x2.add(pair, v128.load(cell, COEFFICIENTS + 8));
}

// `coarse + fine` is the place t in the cell, from -1 to 1. The head is exact by the choice of its two coefficients.
function evaluate(cell: usize, out: usize, t: f64, coarse: f64, fine: f64): void {
  const slope = load<f64>(cell, HEAD_SLOPE);
  const square = t * t;
  const pair = inline.always(oddAndEven(cell, f64x2.splat(square)));
  const small = load<f64>(cell, COEFFICIENTS) + slope * fine + f64x2.extract_lane(pair, 0) * t;
  store<f64>(out, load<f64>(cell, HEAD_VALUE) + slope * coarse, HEAD);
  store<f64>(out, small + f64x2.extract_lane(pair, 1) * square, TAIL);
  store<f64>(out, load<f64>(cell, FLAT_RADIUS) + load<f64>(cell, SQUARE_RADIUS) * square, RADIUS);
  store<f64>(out, inline.always(scaleOf(cell)), SCALE);
}

/** As `evaluate`, two rows at a time, while the arguments agree with `bits` above `freeBits`. Returns the next row. */
function evaluateRun(cell: usize, block: usize, first: usize, count: usize, bits: u64, freeBits: u64): usize {
  const prefix = i64x2.splat(bits);
  const mask = i64x2.splat((<i64>-1) << freeBits);
  const quantiser = f64x2.splat(inline.always(quantiserOf(cell)));
  const scale = f64x2.splat(inline.always(scaleOf(cell)));
  let row = first;
  for (; row + 1 < count; row += 2) {
    const out = block + row * 8;
    const x = v128.load(out, ARGUMENT);
    if (v128.any_true(v128.and(v128.xor(x, prefix), mask))) break;
    const t = f64x2.mul(f64x2.sub(x, v128.load64_splat(cell, CENTRE)), v128.load64_splat(cell, INVERSE_REACH));
    const coarse = f64x2.sub(f64x2.add(t, quantiser), quantiser);
    const slope = v128.load64_splat(cell, HEAD_SLOPE);
    const square = f64x2.mul(t, t);
    let even = f64x2.add(
      f64x2.mul(v128.load64_splat(cell, COEFFICIENTS + 64), square),
      v128.load64_splat(cell, COEFFICIENTS + 48),
    );
    let odd = f64x2.add(
      f64x2.mul(v128.load64_splat(cell, COEFFICIENTS + 56), square),
      v128.load64_splat(cell, COEFFICIENTS + 40),
    );
    even = f64x2.add(f64x2.mul(even, square), v128.load64_splat(cell, COEFFICIENTS + 32));
    odd = f64x2.add(f64x2.mul(odd, square), v128.load64_splat(cell, COEFFICIENTS + 24));
    even = f64x2.add(f64x2.mul(even, square), v128.load64_splat(cell, COEFFICIENTS + 16));
    odd = f64x2.add(f64x2.mul(odd, square), v128.load64_splat(cell, COEFFICIENTS + 8));
    const small = f64x2.add(v128.load64_splat(cell, COEFFICIENTS), f64x2.mul(slope, f64x2.sub(t, coarse)));
    v128.store(out, f64x2.add(v128.load64_splat(cell, HEAD_VALUE), f64x2.mul(slope, coarse)), HEAD);
    v128.store(out, f64x2.add(f64x2.add(small, f64x2.mul(odd, t)), f64x2.mul(even, square)), TAIL);
    v128.store(
      out,
      f64x2.add(v128.load64_splat(cell, FLAT_RADIUS), f64x2.mul(v128.load64_splat(cell, SQUARE_RADIUS), square)),
      RADIUS,
    );
    v128.store(out, scale, SCALE);
  }
  return row;
}

// Where an unbuilt link was met, and for a periodic one, which of the turn's cells it stands for; else -1.
export let missingLink: usize = 0;
export let missingTurn: i32 = -1;

/**
 * Payne and Hanek's reduction. `node` holds the first 160 fraction bits of (the binade's ulp / the period), so the
 * product with the significand gives the fraction of a turn to within 2^-94: 2^-107 from the cut, 2^-95 from two shifts,
 * and 2^-96 from negating by complement.
 */
function evaluatePeriodic(node: usize, bits: u64, out: usize): bool {
  const significand = (bits & 0xfffffffffffff) | 0x10000000000000;
  const upper = significand >> 32;
  const lower = significand & 0xffffffff;
  const third = <u64>load<u32>(node, 8);
  const fourth = <u64>load<u32>(node, 12);
  const middle =
    ((lower * third) & 0xffffffff) + upper * fourth + ((lower * fourth) >> 32) + ((upper * load<u32>(node, 16)) >> 32);
  const sign = <u64>(<i64>bits >> 63);
  const top = (significand * load<u64>(node) + upper * third + ((lower * third) >> 32) + (middle >> 32)) ^ sign;
  const turn = <u32>((top + ((<u64>1) << (63 - TURN_BITS))) >> (64 - TURN_BITS));
  const link = load<u32>(node, 20) + turn * 4;
  const cell = load<u32>(link);
  if (cell === 0) {
    missingLink = link;
    missingTurn = turn;
    return false;
  }
  const place = <i64>(top << TURN_BITS);
  const coarse = <f64>(place >> 39) * (1.0 / 16777216.0);
  const rest = ((place & 0x7fffffffff) << (32 - TURN_BITS)) | <i64>((middle ^ sign) & 0xffffffff);
  const fine = <f64>rest * reinterpret<f64>((<i64>(1023 - 95 + TURN_BITS)) << 52);
  inline.always(evaluate(cell, out, coarse + fine, coarse, fine));
  return true;
}

/** Fills the enclosure columns from `first` on. Returns `count`, or the row whose cell must be built first. */
export function evaluateCells(block: usize, roots: usize, first: usize, count: usize): usize {
  for (let row = first; row < count; row++) {
    const out = block + row * 8;
    const bits = load<u64>(out, ARGUMENT);
    let address = inline.always(rootOf(roots, bits));
    let link = load<u32>(address);
    let freeBits: u64 = 52;
    while (link & BRANCH) {
      freeBits = inline.always(freeBitsBelow(link));
      address = inline.always(childOf(link, bits));
      link = load<u32>(address);
    }
    if (link & PERIODIC) {
      if (!inline.always(evaluatePeriodic(link - PERIODIC, bits, out))) return row;
    } else if (link === 0) {
      missingLink = address;
      missingTurn = -1;
      return row;
    } else if (row + 1 < count && (load<u64>(out, ARGUMENT + 8) ^ bits) >> freeBits === 0) {
      row = inline.always(evaluateRun(link, block, row, count, bits, freeBits)) - 1;
    } else {
      const t = (load<f64>(out, ARGUMENT) - load<f64>(link, CENTRE)) * load<f64>(link, INVERSE_REACH);
      const quantiser = inline.always(quantiserOf(link));
      const coarse = t + quantiser - quantiser;
      inline.always(evaluate(link, out, t, coarse, t - coarse));
    }
  }
  return count;
}
