// Picks the loops that judge a block.
import { OPEN_ROWS, RADIUS } from './columns';
import { judgeRows } from './errors';
import { judgeOrdinaryRows } from './ordinary';
import { prepareConstants, storeCounts } from './settings';

/** Lists every row as open, if none has an enclosure. So it is for whole blocks outside a domain, or beyond overflow. */
function leaveAllOpen(block: usize, settings: usize, count: usize): bool {
  for (let row: usize = 0; row < count; row++) {
    if (load<f64>(block + row * 8, RADIUS) >= 0) return false;
    store<u32>(block + row * 4, row, OPEN_ROWS);
  }
  storeCounts(settings, count, 0, f64x2.splat(0));
  return true;
}

/** `isPlain`: a floating-point result, rounded to nearest, with no flushing. `isLast`: what stays open goes to MPFR. */
export function judgeBlock(block: usize, settings: usize, count: usize, isPlain: bool, isLast: bool): void {
  if (leaveAllOpen(block, settings, count)) return;
  // An odd count is made even with a row that stays open.
  if (count & 1) store<f64>(block + count * 8, NaN, RADIUS);
  prepareConstants(settings);
  if (isPlain && judgeOrdinaryRows(block, settings, count, (isLast ? 0 : count >> 5) + (count & 1))) return;
  judgeRows(block, settings, count, isPlain);
}
