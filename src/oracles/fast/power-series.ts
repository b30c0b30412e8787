/** Sums a power series on a ball. Only the large terms take pairs of doubles; plain ones do for the rest. */
import { powerOfTwo } from '../../numbers/float64.js';
import type { Ball } from './ball.js';
import * as ball from './ball.js';

const U = Number.EPSILON / 2;
const TOLERANCE = powerOfTwo(-72);
const MAX_TERMS = 40;

export class PowerSeries {
  readonly #balls = new Int32Array(MAX_TERMS + 2);
  readonly #numbers = new Float64Array(MAX_TERMS + 2);

  /** The coefficients must be positive, kept, and never grow. */
  constructor(readonly coefficient: (k: number) => Ball) {}

  #load(): void {
    for (let k = 0; k < this.#balls.length; k++) {
      this.#balls[k] = this.coefficient(k);
      this.#numbers[k] = ball.estimate(this.#balls[k]);
    }
  }

  /** UNKNOWN unless |z| <= 1/2. */
  at(z: Ball): Ball {
    const numbers = this.#numbers;
    if (numbers[0] === 0) this.#load();
    const x = ball.estimate(z);
    const doubt = ball.radius(z, 0);
    const size = (Math.abs(x) + doubt) * (1 + 4 * U);
    if (!(size <= 0.5)) return ball.UNKNOWN;
    // Take c for the first coefficient that is summed in plain doubles. That sum's roundings cost 8U c, and its slope is
    // at most 4c. The larger factors allow for the rounding of z, of the coefficients and of the radius, and for underflow.
    const roughness = 13 * U + 5 * doubt;
    const tolerance = Math.max(TOLERANCE, doubt / 1024);
    let large = 1;
    for (let power = size; large < MAX_TERMS && power * numbers[large] * roughness > tolerance; power *= size) large++;
    let end = large + 1;
    let power = size;
    for (; end <= MAX_TERMS && power * numbers[end] > U * numbers[large]; power *= size) end++;
    let rough = 0;
    for (let k = end - 1; k >= large; k--) rough = rough * x + numbers[k];
    // The terms left out are at most twice the first of them.
    let sum = ball.make(rough, 0, numbers[large] * roughness + 3 * power * numbers[end], 0);
    for (let k = large - 1; k >= 0; k--) sum = ball.add(this.#balls[k], ball.multiply(sum, z));
    return sum;
  }
}
