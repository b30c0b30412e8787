import { expect } from 'chai';
import { defineKernel } from 'ulpgate';
import { host } from '#dist/api/host.js';
import { BlockJudge } from '#dist/harness/judging/block-judge.js';
import { Recorder } from '#dist/harness/judging/recorder.js';
import { withPlan } from '#dist/harness/measure.js';
import { Random } from '#dist/harness/sampling/random.js';
import * as exact from '#dist/numbers/exact.js';
import { float32Bits, float32FromBits, float64Bits } from '#dist/numbers/float64.js';
import { binary32, binary64, parseFormat } from '#dist/numbers/format.js';
import { createBatch } from '#dist/numbers/kernel.js';
import { toHex } from '#dist/numbers/text.js';
import { CATALOGUE } from '#dist/oracles/catalogue.js';
import { EnclosureWriter, SPECIAL } from '#dist/oracles/fast/enclosures.js';
import { createPointOracle } from '#dist/oracles/fast/points.js';
import { functionReference } from '#dist/oracles/reference.js';
import { compareTiers, SCALE } from '../support/tiers.js';

const UNARY = CATALOGUE.filter(({ arity }) => arity === 1).map(({ name }) => name);
const pick = (random, choices) => choices[random.integer(0, choices.length - 1)];

/** Any kernel would do, since MPFR says what is right. This one is quick, and good enough for near ties to matter. */
function goodKernel(name) {
  const points = createPointOracle(functionReference(name), 1, new EnclosureWriter(binary64));
  const out = { head: [0], tail: [0], radius: [0], scale: [1] };
  return (x) => {
    if (x === 0 || !Number.isFinite(x)) return x;
    points([[x]], 0, out, 0);
    if (out.radius[0] < 0) return out.radius[0] === SPECIAL ? out.head[0] : out.head[0] * Infinity;
    return (out.head[0] + out.tail[0]) / out.scale[0];
  };
}

/** Wrong in every way that the judge tells apart, at about one argument in `rarity`. */
function withFaults(compute, format, rarity) {
  const largest = exact.toNumber(format.decode(format.fromOrdinal(format.highestOrdinal)));
  const [least, step] = [exact.toNumber(format.underflowThreshold), 2 ** (1 - format.precision)];
  return (x) => {
    const random = new Random(Number(float64Bits(x) % 2n ** 53n));
    const y = compute(x);
    const near = [y * (1 + step), y * (1 - 3 * step), y * 1.01, -y, 0, -0, least, 1.5 * least, -least, 1];
    const faults = [...near, largest, -largest, Infinity, -Infinity, NaN];
    const result = random.integer(1, rarity) === 1 ? pick(random, faults) : y;
    return format.kind === 'fixed' && Number.isNaN(result) ? 0 : result;
  };
}

/** Round numbers are where cells and binades end; the others are zeros, poles, and the ends of the range. */
function landmark(random) {
  const size = pick(random, [
    () => random.integer(1, 64) / 16,
    () => random.uniform(0, 4),
    () => pick(random, [Math.PI, Math.PI / 2, Math.LN2, Math.E, 2.404825557695773, 87.3365, 88.7228, 9.01, 103.972]),
    () => 2 ** random.integer(-30, 7),
    () => 2 ** random.uniform(-127, 127),
  ])();
  return size * pick(random, [1, 1, -1]);
}

function consecutiveRange(random, count) {
  const first = float32Bits(landmark(random)) - random.integer(0, count);
  const ends = [first, first + count - 1].map(float32FromBits).sort((a, b) => a - b);
  return ends.map((end) => toHex(exact.fromNumber(end))).join(':');
}

describe('faulty kernels, with the fast tier against --oracle mpfr', () => {
  for (const name of UNARY) {
    it(`give the same result for ${name} at consecutive binary32 arguments`, async () => {
      for (let round = 0; round < SCALE; round++) {
        const random = new Random('consecutive', name, round);
        const compute = withFaults(goodKernel(name), binary32, pick(random, [300, 1e9]));
        const range = consecutiveRange(random, pick(random, [512, 1028]));
        await compareTiers(compute, { function: name, format: 'binary32', range, sampler: 'exhaustive' });
      }
    });

    it(`give the same result for ${name} at scattered arguments`, async () => {
      for (let round = 0; round < SCALE; round++) {
        const random = new Random('scattered', name, round);
        const format = pick(random, ['binary32', 'binary64']);
        const outFormat = pick(random, [format, format, format, 'binary16', 'e4m3', 'q8.16']);
        const compute = withFaults(goodKernel(name), parseFormat(outFormat), pick(random, [1, 4, 200]));
        const middle = (landmark(random) * pick(random, [1, 1, 1, 1e3])) % 3e38;
        const ends = [1 - 2 ** -6, 1 + 2 ** -6].map((share) => middle * share);
        await compareTiers(compute, {
          ...{ function: name, format, outFormat, range: ends.sort((a, b) => a - b).join(':') },
          ...{ sampler: 'uniform', samples: 401, ftz: random.integer(0, 4) === 0 },
          rounding: pick(random, ['nearest', 'nearest', 'nearest', 'up', 'down', 'zero']),
        });
      }
    });
  }
});

describe('the errors that the fast tier shows to inspections', () => {
  /** The largest share of its bound by which a row's error differs from MPFR's. */
  function largestShare(name, first) {
    const kernel = defineKernel({ function: name, format: 'binary32', compute: (x) => Math[name](x) });
    return withPlan(host, kernel, { range: '-16:16', sampler: 'exhaustive' }, async (_, plan) => {
      const created = kernel.create();
      const batch = createBatch(created, 1024);
      batch.arguments[0].set(batch.arguments[0].map((_, row) => float32Bits(first) + row));
      created.run(batch);
      const [fast, slow] = ['fast', 'mpfr'].map((oracle) => {
        const judge = new BlockJudge({ ...plan, oracle, inspections: { any: {} } }, 0, created);
        judge.run(batch, 0, new Recorder(judge.judge, true));
        return judge;
      });
      const shareAt = (_, row) => Math.abs(fast.errors[row] - slow.errors[row]) / (fast.bounds[row] + slow.bounds[row]);
      return Math.max(...Array.from({ length: batch.count }, shareAt).filter((share) => !Number.isNaN(share)));
    });
  }

  it('lie within their bounds, which a thousandth of them would not do', async () => {
    const cases = { exp: [0.3, -15.9, 1e-9], log: [0.99997, 7.9999], sin: [3.15, -1e-5], tanh: [12.3], atan: [-1.5] };
    const shares = [];
    for (const [name, starts] of Object.entries(cases))
      for (const first of starts) shares.push(await largestShare(name, first));
    expect(Math.max(...shares)).to.be.within(1e-3, 1);
  });
});
