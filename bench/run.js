// Times whole ulpgate processes beside a plain C loop over native MPFR. Usage: node bench/run.js [section...]
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { textTable } from '#dist/harness/render/document.js';
import { fallbackRows } from './fallback.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'ulpgate-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true }));

const UNARY = ['exp', 'log', 'sin', 'atan', 'tanh'];
const RANGE = '--range [0.0625,16)';
const SWEEP = `--format binary32 ${RANGE} --sampler exhaustive`;
const C_SAMPLES = 500_000;

/** The best seconds of each job. They take turns, so that a busy spell of the machine meets them all alike. */
function timed(jobs, rounds = 15) {
  const best = jobs.map(() => Infinity);
  for (let round = 0; round < rounds; round++) {
    for (const [k, job] of jobs.entries()) {
      const started = performance.now();
      job();
      best[k] = Math.min(best[k], (performance.now() - started) / 1000);
    }
  }
  return best;
}

const ulpgate = (words) =>
  execFileSync(process.execPath, [here('../dist/cli/main.js'), 'measure', ...words.split(' ')]);

let loop;
function loopInC(name, format, arity) {
  if (!loop) {
    loop = join(folder, 'mpfr-loop');
    if (spawnSync('cc', ['-O2', here('mpfr-loop.c'), '-o', loop, '-lmpfr', '-lm'], { stdio: 'inherit' }).status !== 0) {
      console.error('The yardstick needs a C compiler and MPFR: apt-get install gcc libmpfr-dev');
      process.exit(2);
    }
  }
  const words = [name, format, C_SAMPLES, ...new Array(arity).fill([0.0625, 16]).flat()].map(String);
  return () => execFileSync(loop, words);
}

const kernelAlone = (...words) =>
  Math.min(...[1, 2, 3].map(() => Number(execFileSync(process.execPath, [here('kernel-alone.js'), ...words]))));

function againstC(names, format, samples, words, target, arity = 1) {
  const jobs = names.flatMap((name) => [
    loopInC(name, format, arity),
    () => ulpgate(`math:${name} ${words} --threads 1`),
  ]);
  const seconds = timed(jobs, arity === 1 ? undefined : 3);
  const rows = names.map((name, k) => {
    const [theirs, ours] = [(1e9 * seconds[2 * k]) / C_SAMPLES, (1e9 * seconds[2 * k + 1]) / samples];
    const kernel = (1e9 * kernelAlone(name, format)) / 2 ** 26;
    return [name, theirs.toFixed(0), ours.toFixed(1), kernel.toFixed(1), (theirs / ours).toFixed(1), String(target)];
  });
  return [['function', 'C loop, ns', 'ulpgate, ns', 'of that the kernel', 'ratio', 'target'], rows];
}

/** Every process of the run reports its own peak. */
function peakMegabytes(words) {
  const env = { ...process.env, NODE_OPTIONS: `--require "${here('peak-memory.cjs')}"` };
  const { stderr } = spawnSync(process.execPath, [here('../dist/cli/main.js'), 'measure', ...words.split(' ')], {
    env,
    encoding: 'utf8',
  });
  const peaks = new Map(
    [...stderr.matchAll(/^peak (\d+) (\d+)$/gm)].map(([, pid, kilobytes]) => [pid, Number(kilobytes)]),
  );
  return [...peaks.values()].map((kilobytes) => Math.round(kilobytes / 1024));
}

const SECTIONS = {
  binary32: [
    'binary32, every argument in [2^-4, 16), one thread',
    () => againstC(UNARY, 'binary32', 2 ** 26, SWEEP, 50),
  ],
  binary64: [
    'binary64, 2e7 uniform samples in [2^-4, 16), one thread',
    () => againstC(UNARY, 'binary64', 2e7, `${RANGE} --sampler uniform --samples 2e7`, 30),
  ],
  pairs: [
    'binary64, 1e7 uniform pairs in [2^-4, 16), one thread',
    () =>
      againstC(['pow', 'atan2', 'hypot'], 'binary64', 1e7, `${RANGE} ${RANGE} --sampler uniform --samples 1e7`, 3, 2),
  ],
  threads: [
    'binary64, 1e9 samples: two threads against one (target 1.8)',
    () => {
      const words = `math:sin ${RANGE} --sampler uniform --samples 1e9`;
      const [one, two] = timed(
        [1, 2].map((threads) => () => ulpgate(`${words} --threads ${threads}`)),
        3,
      );
      return [['one, s', 'two, s', 'ratio'], [[one, two, one / two].map((x) => x.toFixed(2))]];
    },
  ],
  start: [
    'measure math:exp from a cold start (target about 1 s)',
    () => [['seconds'], [[timed([() => ulpgate('math:exp')])[0].toFixed(2)]]],
  ],
  memory: [
    'Peak memory, two threads (target: flat, under 500 MB in all)',
    () => [
      ['samples', 'each process, MB'],
      ['1e5', '1e7', '1e9'].map((samples) => [
        samples,
        peakMegabytes(`math:exp ${RANGE} --samples ${samples} --threads 2`).join(' + '),
      ]),
    ],
  ],
  fallback: ['Share of the samples that went to MPFR', fallbackRows],
  whole: [
    'All 2^32 binary32 arguments, two threads (target about 60 s beyond the kernel)',
    () => {
      const rows = UNARY.map((name) => {
        const [total] = timed([() => ulpgate(`math:${name} --format binary32 --sampler exhaustive --threads 2`)], 1);
        const kernel = (kernelAlone(name, 'whole') * 64) / 2;
        return [name, ...[total, kernel, total - kernel].map((x) => x.toFixed(0))];
      });
      return [['function', 'seconds', 'the kernel', 'beyond it'], rows];
    },
  ],
};

const asked = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);
if (!asked.every((name) => name in SECTIONS)) {
  console.error(`The sections are ${Object.keys(SECTIONS).join(', ')}`);
  process.exit(2);
}
console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}\n`);
for (const name of asked) {
  const [title, measure] = SECTIONS[name];
  console.log(`${title}\n${textTable(...(await measure()))}\n`);
}
