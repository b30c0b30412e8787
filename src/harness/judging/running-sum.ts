/** An exact sum. Doubles gather in a pair of doubles, which spares nearly all of them the big integers. */
import type { Exact } from '../../numbers/exact.js';
import * as exact from '../../numbers/exact.js';
import { sumError } from '../../numbers/fma.js';

export class RunningSum {
  #rest = exact.ZERO;
  readonly #pair = new Float64Array(2);

  add(term: Exact): void {
    this.#rest = exact.add(this.#rest, term);
  }

  /** The terms must be far from overflow. */
  addNumber(term: number): void {
    const pair = this.#pair;
    const high = pair[0] + term;
    const carried = sumError(pair[0], term, high);
    const low = pair[1] + carried;
    const lost = sumError(pair[1], carried, low);
    pair[0] = high;
    pair[1] = low;
    if (lost !== 0) this.add(exact.fromNumber(lost));
  }

  total(): Exact {
    return this.#pair.reduce((sum, part) => exact.add(sum, exact.fromNumber(part)), this.#rest);
  }
}
