// The inner loops of the fast tier and the samplers, in AssemblyScript for its SIMD. The build compiles this to dist/fast.wasm.
export {
  BRANCH,
  CELL_BYTES,
  CELL_SCALE,
  CENTRE,
  COEFFICIENTS,
  FLAT_RADIUS,
  HEAD_SLOPE,
  HEAD_VALUE,
  INVERSE_REACH,
  PERIODIC,
  QUANTISER,
  SQUARE_RADIUS,
  TURN_BITS,
} from './cell-layout';
export { evaluateCells, missingLink, missingTurn } from './cells';
export * from './columns';
export * from './judge';
export * from './sampling';
export * from './scattered';
export {
  BINADE_CAP,
  COUNTS,
  CUTOFFS,
  DIRECTION,
  EPSILON,
  FLUSHES,
  HIGHEST,
  INVERTER,
  LEAST_RIGHT,
  LOWEST,
  SETTINGS_BYTES,
  SIGN_MARGIN,
  SUMS,
  TOP_BINADE,
  TOWARD_ZERO,
  UNDERFLOW,
  ZERO_SIGN,
} from './settings';
export { SIFTED, sift, UNSUITED } from './sieve';

export const FREE_MEMORY: usize = (__heap_base + 63) & ~63;
