import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { Pace } from '#dist/harness/running/pace.js';

const drawn = (place) => ({ start: place * 4096, count: 4096, inMeans: true });

/** The jobs as [first block, blocks], after one of so many samples has taken at least so long. */
async function jobsAfter(count, milliseconds, chunks) {
  const pace = new Pace(2);
  await pace.timed({ count }, () => sleep(milliseconds));
  const jobs = [];
  for await (const job of pace.joined(chunks)) jobs.push([job.start / 4096, job.count / 4096]);
  return jobs;
}

describe('the pace of a long run', () => {
  const QUICK = [1e12, 1];

  it('joins up to eight quick chunks, and loses none', async () => {
    const chunks = Array.from({ length: 19 }, (_, place) => drawn(place));
    expect(await jobsAfter(...QUICK, chunks)).to.deep.equal([
      [0, 8],
      [8, 8],
      [16, 3],
    ]);
  });

  it('leaves slow chunks apart', async () => {
    expect(await jobsAfter(1, 5, [0, 1].map(drawn))).to.deep.equal([
      [0, 1],
      [1, 1],
    ]);
  });

  it('joins neither across a gap nor with listed arguments', async () => {
    const chunks = [drawn(0), drawn(2), { ...drawn(3), arguments: [] }, drawn(4)];
    expect(await jobsAfter(...QUICK, chunks)).to.deep.equal([
      [0, 1],
      [2, 1],
      [3, 1],
      [4, 1],
    ]);
  });
});
