import { expect } from 'chai';
import { defineKernel } from 'ulpgate';
import { host } from '#dist/api/host.js';
import { sumOf } from '#dist/harness/judging/tally.js';
import { withPlan } from '#dist/harness/measure.js';
import * as exact from '#dist/numbers/exact.js';
import { parseFormat } from '#dist/numbers/format.js';
import { CATALOGUE } from '#dist/oracles/catalogue.js';
import { correctlyRounded } from '#dist/oracles/reference.js';
import { compareTiers, SCALE } from '../support/tiers.js';

/** Correctly rounded, but for every eighth argument or so, where it is a step or two off. */
function nearlyRight({ name, arity, evaluate, wholeSecondArgument }, formatName, rounding) {
  const format = parseFormat(formatName);
  const formats = [format, wholeSecondArgument ? parseFormat('q32.0') : format].slice(0, arity);
  const known = new Map();
  const compute = (words) => {
    const values = words.map((word, k) => formats[k].decode(BigInt.asUintN(formats[k].width, word)));
    const bits = correctlyRounded(evaluate, values, format, rounding);
    return bits === 'nan' ? 0n : bits + ([1n, -1n, 2n][Number(words[0] % 23n)] ?? 0n);
  };
  const computeBits = (...words) => known.get(`${words}`) ?? known.set(`${words}`, compute(words)).get(`${words}`);
  return defineKernel({
    function: name,
    format,
    arguments: formats.map((own, k) => ({ name: 'xy'[k], format: own })),
    computeBits,
  });
}

describe('the fast tier against --oracle mpfr', () => {
  const settings = [
    ['binary64', 'nearest'],
    ['binary32', 'down'],
    ['q8.16', 'nearest'],
    ['bfloat16', 'zero'],
    ['binary32', 'nearest'],
    ['binary64', 'up'],
    ['e4m3', 'nearest'],
    ['q4.28', 'zero'],
  ];
  for (const [k, entry] of CATALOGUE.entries()) {
    it(`gives the same result for ${entry.name}`, async () => {
      for (const [format, rounding] of settings.filter((_, s) => SCALE > 1 || (s + k) % 4 === 0)) {
        const range = entry.wholeSecondArgument ? ['all', '-9:9'] : undefined;
        await compareTiers(nearlyRight(entry, format, rounding), {
          rounding,
          range,
          sampler: 'bits',
          samples: 150 * SCALE,
          ftz: k % 5 === 0,
        });
      }
    });
  }

  // A long run has the widest cells. Their roundings are about 1e-5 ulp, which 16,384 samples average down to 1e-7.
  it("keeps a long run's roundings out of the bias, even within one cell, a part of it, or one across two binades", async () => {
    const count = 16_384;
    const wholeCells = ['[0.5,0.515625)', '[3,3.015625)', '[12.25,12.265625)'].map((range) => ['math:exp', range]);
    const parts = ['0.5:0.5001', '3:3.0001', '100:100.0001', '17.1:17.1001'].map((range) => ['math:sin', range]);
    for (const [kernel, range] of [...wholeCells, ...parts, ['math:exp', '[3.453125,3.46875)']]) {
      const [fast, slow] = await withPlan(host, kernel, { range, samples: 1e9 }, async (crew, plan) => {
        const sums = [];
        for (const oracle of ['fast', 'mpfr']) {
          const { tallies } = await crew.station().run({ ...plan, oracle }, { start: 0, count, inMeans: true });
          sums.push(exact.toNumber(sumOf(tallies[0], 'ulp')));
        }
        return sums;
      });
      expect(fast / count, range).to.be.closeTo(slow / count, 3e-7);
    }
  });

  const runs = [
    ['math:exp', { format: 'binary32', range: '-110:90' }],
    ['math:exp', { range: '-746:-707' }],
    ['math:exp', { range: '709:710' }],
    ['math:exp', { format: 'binary32', range: '-1e30:-200', sampler: 'log' }],
    ['math:log', { format: 'binary32', range: '0.999:1.001', sampler: 'stratified' }],
    ['math:sin', { format: 'binary32', range: '1e-20:1.001e-20', sampler: 'exhaustive' }],
    ['math:sin', { format: 'binary32', range: '16:1e38', sampler: 'log', samples: 60_000 }],
    ['math:tanh', { format: 'binary32', range: '9:12' }],
    ['math:tanh', { format: 'binary32', range: '300:1e30' }],
    ['math:atan', { format: 'binary32', range: '1e25:1e26' }],
    ['math:cos', { format: 'q16.16', range: '-4:4', rounding: 'up' }],
    ['math:sqrt', { format: 'binary32', range: '-1:4', rounding: 'zero' }],
    ['math:pow', { range: ['0.1:10', '-300:300'] }],
    [() => 1 - 2 ** -24, { function: 'tanh', format: 'binary32', range: '20:1e4', sampler: 'log' }],
    [() => 1, { function: 'erf', range: '3:4', format: 'binary32' }],
    [() => 0, { function: 'sinpi', range: '1e-300:1e-290', format: 'binary64', outFormat: 'binary32' }],
    ['math:hypot', { range: ['1:2', '1e-60:1e-20'], sampler: 'log' }],
    [() => 0, { function: 'exp', format: 'binary32', range: '-80:-70' }],
    [(x) => 1 / (1 + Math.exp(-x)), { expr: '1/(1+exp(-x))', format: 'binary32', range: '-30:30' }],
    [() => 1, { expr: '1/(1+exp(-x))', format: 'binary32', range: '1e4:1e6' }],
    [(x) => x, { expr: 'x/(1+exp(-x))', format: 'binary32', range: '1e4:1e30', sampler: 'log' }],
    [(x) => -x, { expr: '-x/2*(1+erf(x^2))', range: '1e200:1e201', samples: 1000 }],
    [(x) => Math.max(x, 0), { expr: 'max(x,0)', format: 'binary32', range: '-3:1' }],
    [() => 2 ** -1022, { function: 'tan', range: '-3e-34:-2e-34', samples: 1000 }],
    [() => NaN, { function: 'tanh', format: 'binary32', range: '44:1e30', sampler: 'log' }],
    [() => -Infinity, { function: 'sin', range: '1:9' }],
    [() => 3, { function: 'log', format: 'binary32', range: '-9:-1' }],
    [() => 1e38, { function: 'exp', format: 'binary32', range: '2e3:1e30', sampler: 'log' }],
    [() => 2e-38, { function: 'exp', format: 'binary32', range: '-2000:-150' }],
    [() => 2 ** -126, { function: 'exp', format: 'binary32', range: '-2001:-150' }],
    [() => Number.MAX_VALUE, { function: 'cosh', range: '711:1e4', rounding: 'zero' }],
    ['math:exp', { format: 'binary32', outFormat: 'e4m3', range: '7:1e4' }],
  ];
  for (const [kernel, options] of runs) {
    it(`seldom asks MPFR about ${options.function ?? options.expr ?? kernel} on ${options.range}`, async () => {
      expect(await compareTiers(kernel, { samples: 8000, sampler: 'uniform', ...options })).to.be.below(0.02);
    });
  }
});
