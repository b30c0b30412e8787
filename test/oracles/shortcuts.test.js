// Each case aims at one condition under which the sieve, or the loop for ordinary rows, may settle a row.
import { expect } from 'chai';
import { host } from '#dist/api/host.js';
import { figureBefore } from '#dist/harness/judging/figure.js';
import { floorsOf, RANKING_NAMES } from '#dist/harness/judging/tally.js';
import { withPlan } from '#dist/harness/measure.js';
import { float32Bits, float32FromBits } from '#dist/numbers/float64.js';
import { compareTiers } from '../support/tiers.js';

/** So many binary32 numbers, with this one near their middle. */
function around(x, count = 1024) {
  const ends = [-count / 2 + 3, count / 2 + 2].map((offset) => float32FromBits(float32Bits(x) + offset));
  const range = ends.sort((a, b) => a - b).map((end) => end.toPrecision(100));
  return { format: 'binary32', range: range.join(':'), sampler: 'exhaustive' };
}

const scattered = { sampler: 'uniform', samples: 2000 };
const square = (x) => x * x;
const squareWithTiesUp = (x) => x * x * (1 + 2 ** -50);
const TIE = 1 + 2 ** -12;

describe("the fast tier's shortcuts", () => {
  const cases = {
    'an exact tie among consecutive arguments': [square, { expr: 'x*x', ...around(TIE) }],
    'an exact tie among scattered arguments': [squareWithTiesUp, { expr: 'x*x', ...around(TIE, 200), ...scattered }],
    'values that cross a power of two': ['math:exp', around(Math.LN2)],
    'values that cross a power of two downward': ['math:log', around(Math.exp(-0.5))],
    'values that cross the underflow threshold': ['math:exp', around(-87.33654)],
    'subnormal values': ['math:exp', around(-90)],
    'a result that is off by the scale of its cell': [
      (x) => Math.exp(x) * 2 ** -577,
      { function: 'exp', range: '400:400.1', ...scattered },
    ],
  };
  for (const [name, [kernel, options]] of Object.entries(cases)) {
    it(`give MPFR's result for ${name}`, async () => {
      await compareTiers(kernel, options);
    });
  }

  it("give MPFR's result for arguments that are consecutive but for two that changed places", async () => {
    await withPlan(host, 'math:exp', around(3.3), async (crew, plan) => {
      const column = Uint32Array.from({ length: 256 }, (_, row) => float32Bits(3.3) + row);
      [column[100], column[101]] = [column[101], column[100]];
      const chunk = { start: 0, count: column.length, inMeans: true, arguments: [column] };
      const [fast] = (await crew.station().run(plan, chunk)).tallies;
      const [slow] = (await crew.station().run({ ...plan, oracle: 'mpfr' }, chunk)).tallies;
      expect({ ...fast, sums: {} }).to.deep.equal({ ...slow, sums: {} });
    });
  });

  const plans = {
    'consecutive arguments': around(5.3, 2048),
    'scattered arguments': { range: '5.3:5.4', ...scattered },
    'another rounding': { range: '5.3:5.4', rounding: 'up', ...scattered },
  };
  for (const [name, options] of Object.entries(plans)) {
    it(`find an error that beats the earlier chunks' by the last digit, for ${name}`, async () => {
      await withPlan(host, 'math:exp', options, async (crew, plan) => {
        const chunk = { start: 0, count: plan.sampling.count, inMeans: true };
        const [due] = (await crew.station().run({ ...plan, oracle: 'mpfr' }, chunk)).tallies;
        const unbeatable = Object.fromEntries(RANKING_NAMES.map((ranking) => [ranking, 1e9]));
        for (const [ranking, floor] of Object.entries(floorsOf(due))) {
          const floors = { ...unbeatable, [ranking]: figureBefore(floor) };
          const [found] = (await crew.station().run(plan, chunk, [floors])).tallies;
          expect(found.rankings[ranking], ranking).to.deep.equal(due.rankings[ranking]);
        }
        expect(floorsOf(due)).to.have.keys(RANKING_NAMES);
      });
    });
  }
});
