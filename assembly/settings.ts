// What the judging loops are told, and what they hand back.

// The fields of the settings, as byte offsets. Each is a pair of equal doubles, or of sums.
export const UNDERFLOW: usize = 0;
export const TOP_BINADE: usize = 16;
export const BINADE_CAP: usize = 32;
export const EPSILON: usize = 48;
export const SIGN_MARGIN: usize = 64;
export const ZERO_SIGN: usize = 80;
// For any rules but a float's rounding to nearest. The error times DIRECTION is right from LEAST_RIGHT up to one ulp more.
export const DIRECTION: usize = 96;
export const TOWARD_ZERO: usize = 112;
export const LEAST_RIGHT: usize = 128;
export const LOWEST: usize = 144;
export const HIGHEST: usize = 160;
export const FLUSHES: usize = 176;
// The bits of a power of two, taken from this, give those of 1 / its ulp.
export const INVERTER: usize = 192;
// Six cutoffs: ULP, relative and absolute, each above and below.
export const CUTOFFS: usize = 208;
// Four sums: the error, and the squares of the ULP, relative and scaled absolute errors.
export const SUMS: usize = 304;
// What a pass counts, as 32-bit words: open rows, contending rows, misroundings, underflows, strays, and whether any was scaled.
export const COUNTS: usize = 368;
// Constants, since the engine would build a literal anew in every round of a loop.
export const MAGNITUDE: usize = 400;
export const EXPONENT: usize = 416;
export const ONE: usize = 432;
export const HALF: usize = 448;
export const ROUNDING: usize = 464;
export const MOST_DOUBT: usize = 480;
export const LEAST_ERROR: usize = 496;
export const LEAST_BINADE: usize = 512;
export const SIGN: usize = 528;
export const HALF_STEP: usize = 544;
export const SMALLEST_ERROR: usize = 560;
export const LARGEST_ERROR: usize = 576;
// For each metric, the lower of its two cutoffs.
export const LOWER_CUTOFFS: usize = 592;
export const SETTINGS_BYTES: usize = 640;

export function power(exponent: i64): v128 {
  return i64x2.splat((1023 + exponent) << 52);
}

export function prepareConstants(settings: usize): void {
  v128.store(settings, i64x2.splat(i64.MAX_VALUE), MAGNITUDE);
  v128.store(settings, i64x2.splat((<i64>2047) << 52), EXPONENT);
  v128.store(settings, power(0), ONE);
  v128.store(settings, power(-1), HALF);
  v128.store(settings, power(-50), ROUNDING);
  v128.store(settings, power(-8), MOST_DOUBT);
  v128.store(settings, i64x2.splat(i64.MIN_VALUE), SIGN);
  v128.store(settings, i64x2.splat((<i64>1) << 51), HALF_STEP);
  v128.store(settings, power(-400), SMALLEST_ERROR);
  v128.store(settings, power(400), LARGEST_ERROR);
  // Above this, a row's relative error is above SMALLEST_ERROR too.
  v128.store(settings, power(-340), LEAST_ERROR);
  // Normal in the format, and far enough from the subnormal doubles for the ulp to have an inverse.
  v128.store(settings, f64x2.pmax(v128.load(settings, UNDERFLOW), power(-900)), LEAST_BINADE);
  for (let metric: usize = 0; metric < 3; metric++) {
    const pair = settings + metric * 32;
    v128.store(
      settings + metric * 16,
      f64x2.pmin(v128.load(pair, CUTOFFS), v128.load(pair, CUTOFFS + 16)),
      LOWER_CUTOFFS,
    );
  }
}

/** Adds to a list the rows of a pair whose bit is set in `lanes`, and returns its new length. */
export function append(list: usize, length: usize, row: usize, lanes: i32): usize {
  store<u32>(list + length * 4, row);
  const next = length + (lanes & 1);
  store<u32>(list + next * 4, row + 1);
  return next + (lanes >> 1);
}

function laneSum(counts: v128): i32 {
  return <i32>(i64x2.extract_lane(counts, 0) + i64x2.extract_lane(counts, 1));
}

export function storeSums(
  settings: usize,
  sum: v128,
  squares: v128,
  relativeSquares: v128,
  absoluteSquares: v128,
): void {
  v128.store(settings, sum, SUMS);
  v128.store(settings, squares, SUMS + 16);
  v128.store(settings, relativeSquares, SUMS + 32);
  v128.store(settings, absoluteSquares, SUMS + 48);
}

export function addToSums(
  settings: usize,
  sum: v128,
  squares: v128,
  relativeSquares: v128,
  absoluteSquares: v128,
): void {
  storeSums(
    settings,
    f64x2.add(v128.load(settings, SUMS), sum),
    f64x2.add(v128.load(settings, SUMS + 16), squares),
    f64x2.add(v128.load(settings, SUMS + 32), relativeSquares),
    f64x2.add(v128.load(settings, SUMS + 48), absoluteSquares),
  );
}

export function storeCounts(settings: usize, opens: usize, contenders: usize, misroundings: v128): void {
  store<u32>(settings, opens, COUNTS);
  store<u32>(settings, contenders, COUNTS + 4);
  store<u32>(settings, laneSum(misroundings), COUNTS + 8);
  v128.store(settings, i32x4.splat(0), COUNTS + 12);
}

/** After `storeCounts`, which leaves these at zero. */
export function storeUnusualCounts(settings: usize, underflows: v128, strays: v128, isScaled: bool): void {
  store<u32>(settings, laneSum(underflows), COUNTS + 12);
  store<u32>(settings, laneSum(strays), COUNTS + 16);
  store<u32>(settings, <u32>isScaled, COUNTS + 20);
}

/** The cutoff of a metric (0 to 2) on each row's side. */
export function cutoff(settings: usize, metric: usize, isAbove: v128): v128 {
  return v128.bitselect(
    v128.load(settings + metric * 32, CUTOFFS),
    v128.load(settings + metric * 32, CUTOFFS + 16),
    isAbove,
  );
}
