// Runs one plan with the fast tier and with --oracle mpfr, which shares none of its bounds.
import { expect } from 'chai';
import { host } from '#dist/api/host.js';
import { withPlan } from '#dist/harness/measure.js';
import { summarise } from '#dist/harness/results/summarise.js';
import { workOf } from '#dist/harness/running/chunks.js';
import { runPlan } from '#dist/harness/running/run.js';

/** ULPGATE_FUZZ_RUNS=600 makes the seeded tests ten times as wide. */
export const SCALE = Number(process.env.ULPGATE_FUZZ_RUNS ?? 60) / 60;

function run(kernel, options) {
  return withPlan(host, kernel, { threads: 1, ...options }, async (crew, plan) => {
    const result = await runPlan(crew, plan, await workOf(plan, options), options);
    const { samples, edgeSamples, oracleCalls } = result.outcome;
    return { measurement: summarise(plan, result, options), fallback: oracleCalls / (samples + edgeSamples) };
  });
}

/** Everything but the means must be identical. Returns the share of samples that the fast run gave to MPFR. */
export async function compareTiers(kernel, options) {
  const fast = await run(kernel, options);
  const slow = await run(kernel, { ...options, oracle: 'mpfr' });
  const exactPart = (m) => ({ ...m, options: {}, ulp: { max: m.ulp.max, at: m.ulp.at }, rmsre: 0, rmsae: 0 });
  const label = JSON.stringify(options);
  expect(exactPart(fast.measurement), label).to.deep.equal(exactPart(slow.measurement));
  for (const figureOf of [(m) => m.ulp.rms, (m) => m.ulp.mean, (m) => m.rmsre, (m) => m.rmsae]) {
    const due = figureOf(slow.measurement);
    const slack = 1e-8 * (figureOf(slow.measurement) === slow.measurement.ulp.mean ? slow.measurement.ulp.rms : 0);
    expect(figureOf(fast.measurement), `${figureOf} ${label}`).to.be.closeTo(due, 5e-5 * Math.abs(due) + slack);
  }
  return fast.fallback;
}
