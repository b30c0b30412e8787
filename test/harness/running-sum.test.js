import { expect } from 'chai';
import fc from 'fast-check';
import { RunningSum } from '#dist/harness/judging/running-sum.js';
import * as exact from '#dist/numbers/exact.js';

describe('a running sum', () => {
  it('equals the sum in big integers, whatever the sizes of its terms', () => {
    const property = fc.property(fc.array(fc.double({ min: -1e290, max: 1e290, noNaN: true })), (terms) => {
      const sum = new RunningSum();
      for (const term of terms) sum.addNumber(term);
      expect(exact.compare(sum.total(), terms.map(exact.fromNumber).reduce(exact.add, exact.ZERO))).to.equal(0);
    });
    fc.assert(property, { seed: 3, numRuns: 500 });
  });
});
