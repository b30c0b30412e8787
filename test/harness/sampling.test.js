import { expect } from 'chai';
import { measure } from 'ulpgate';
import { Random } from '#dist/harness/sampling/random.js';

/** The arguments that a plan gives a kernel. */
async function drawn(options, name = 'atan') {
  const calls = [];
  await measure((...numbers) => calls.push(numbers) && 1, { function: name, ...options });
  return name === 'atan' ? calls.flat() : calls;
}

const share = (list, test) => list.filter(test).length / list.length;

describe('ranges', () => {
  const all = (range, format = 'e3m2') => drawn({ range, format, sampler: 'exhaustive' });

  it('hold exactly the values between their ends', async () => {
    expect(await all('1:2')).to.deep.equal([1, 1.25, 1.5, 1.75, 2]);
    expect(await all('(1,2)')).to.deep.equal([1.25, 1.5, 1.75]);
    expect(await all('[pi/4, pi/2)')).to.deep.equal([0.875, 1, 1.25, 1.5]);
    expect(await all('-0.07:0.07')).to.deep.equal([-0.0625, -0, 0, 0.0625]);
    expect(await all('(0,2^-3]')).to.deep.equal([0.0625, 0.125]);
    expect(await all('11:inf')).to.deep.equal([12, 14, Infinity]);
    expect(await all('[11,inf)')).to.deep.equal([12, 14]);
    expect(await all('-9:-1.4', 'q2.2')).to.deep.equal([-2, -1.75, -1.5]);
    expect(await all('0.3:0.3', 'binary64')).to.deep.equal([0.3]);
  });
});

describe('samplers', () => {
  it('take every pattern of a small format by default', async () => {
    expect(await measure('math:atan', { format: 'binary16' })).to.deep.include({
      samples: 65536,
      exhaustive: true,
      specialsMatched: 2046,
    });
    expect(new Set((await drawn({ format: 'q2.2' }, 'hypot')).map(String)).size).to.equal(256);
  });

  it('spread uniformly, with random low bits near zero', async () => {
    const xs = await drawn({ range: '-1:3', sampler: 'uniform', samples: 20_000 });
    expect(xs.every((x) => x >= -1 && x <= 3)).to.equal(true);
    expect(share(xs, (x) => x < 0)).to.be.closeTo(0.25, 0.01);
    expect(
      share(
        xs.filter((x) => x > 1 / 64 && x < 1 / 32),
        (x) => (x * 2 ** 58) % 2 === 1,
      ),
    ).to.be.closeTo(0.5, 0.15);
    expect(share(await drawn({ sampler: 'uniform', samples: 5000 }), (x) => x > 0 && x < Infinity)).to.be.closeTo(
      0.5,
      0.03,
    );
  });

  it("take a block's uniform samples from its random stream in order, though four lanes make it", async () => {
    const random = new Random(7, 0, 0);
    const due = Array.from({ length: 4000 }, () => random.word() / 2 ** 32 + random.word() / 2 ** 64);
    expect(await drawn({ range: '0:1', sampler: 'uniform', samples: due.length, seed: 7 })).to.deep.equal(due);
  });

  it('spread logarithmically, on both sides of zero', async () => {
    expect(share(await drawn({ range: '1:1e8', sampler: 'log', samples: 20_000 }), (x) => x < 100)).to.be.closeTo(
      0.25,
      0.01,
    );
    // binary16 has 24 octaves below 1.
    const xs = await drawn({ range: '-1:4096', format: 'binary16', sampler: 'log', samples: 20_000 });
    expect(share(xs, (x) => x < 0)).to.be.closeTo(24 / 60, 0.015);
  });

  it('give each bit pattern the same chance', async () => {
    for (const format of ['binary32', 'binary64', 'e11m40']) {
      const xs = await drawn({ range: '-16:-1', format, sampler: 'bits', samples: 8000 });
      expect(
        [xs.every((x) => x >= -16 && x <= -1), Math.abs(share(xs, (x) => x > -2) - 0.25) < 0.02],
        format,
      ).to.deep.equal([true, true]);
    }
  });

  it('put one stratified point in each equal part', async () => {
    const xs = await drawn({ range: '0:9000', sampler: 'stratified', samples: 9000 });
    expect(xs.map(Math.floor).sort((a, b) => a - b)).to.deep.equal([...Array(9000).keys()]);
  });

  it('try the special values and the ends of the range as edges', async () => {
    expect(await drawn({ sampler: 'edges' })).to.include.deep.members([
      NaN,
      -0,
      0,
      Infinity,
      -Infinity,
      5e-324,
      Number.MAX_VALUE,
      1,
    ]);
    expect(await drawn({ sampler: 'edges', range: '(3.3,7.7]' })).to.include.members([
      3.3000000000000003, 7.699999999999999, 7.7,
    ]);
  });

  it('depend on the seed, and draw two arguments independently', async () => {
    const options = { range: ['0:1', '0:1'], sampler: 'uniform', samples: 4000 };
    const pairs = await drawn(options, 'hypot');
    expect(share(pairs, ([x, y]) => x < 0.5 && y < 0.5)).to.be.closeTo(0.25, 0.025);
    expect(await drawn(options, 'hypot')).to.deep.equal(pairs);
    expect((await drawn({ ...options, seed: 2 }, 'hypot'))[0]).to.not.deep.equal(pairs[0]);
  });
});
