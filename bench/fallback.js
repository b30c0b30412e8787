// For every function, how often the fast tier hands a sample to MPFR, with a kernel that is about as good as a libm's.
import { defineKernel } from 'ulpgate';
import { host } from '#dist/api/host.js';
import { withPlan } from '#dist/harness/measure.js';
import { workOf } from '#dist/harness/running/chunks.js';
import { runPlan } from '#dist/harness/running/run.js';
import { parseFormat } from '#dist/numbers/format.js';
import { CATALOGUE } from '#dist/oracles/catalogue.js';
import { EnclosureWriter, HUGE, OVERFLOW, SPECIAL } from '#dist/oracles/fast/enclosures.js';
import { createPointOracle } from '#dist/oracles/fast/points.js';
import { functionReference } from '#dist/oracles/reference.js';

const SAMPLES = 200_000;

/** `Math` lacks most of the catalogue, so the kernel is the middle of the tier's own enclosure. Only the count matters here. */
function standInKernel({ name, arity, wholeSecondArgument }, format) {
  const points = createPointOracle(functionReference(name), arity, new EnclosureWriter(parseFormat('binary64')));
  const out = { head: [0], tail: [0], radius: [0], scale: [1] };
  const compute = (...numbers) => {
    if (!numbers.every((x) => x !== 0 && Number.isFinite(x))) return NaN;
    points(
      numbers.map((x) => [x]),
      0,
      out,
      0,
    );
    if ([OVERFLOW, HUGE].includes(out.radius[0])) return out.head[0] * Infinity;
    return out.radius[0] === SPECIAL ? out.head[0] : (out.head[0] + out.tail[0]) / out.scale[0];
  };
  const ports = [{ name: 'x' }, { name: 'y', format: wholeSecondArgument ? 'q32.0' : format }].slice(0, arity);
  return defineKernel({ function: name, format, arguments: ports, compute });
}

function share(entry, format, sampling) {
  const options = { ...sampling, samples: SAMPLES };
  return withPlan(host, standInKernel(entry, format), options, async (crew, plan) => {
    const { outcome } = await runPlan(crew, plan, await workOf(plan, options), options);
    return `${((100 * outcome.oracleCalls) / SAMPLES).toFixed(2)}%`;
  });
}

export async function fallbackRows() {
  const rows = [];
  for (const entry of CATALOGUE) {
    const range = new Array(entry.arity).fill(/^\[(-1|0),1\]$/.test(entry.domain) ? '(0,1)' : '[0.0625,16)');
    const row = [entry.name];
    for (const format of ['binary32', 'binary64']) {
      row.push(
        await share(entry, format, { range, sampler: 'uniform' }),
        await share(entry, format, { sampler: 'bits' }),
      );
    }
    rows.push(row);
  }
  return [['function', 'binary32 uniform', 'whole format', 'binary64 uniform', 'whole format'], rows];
}
