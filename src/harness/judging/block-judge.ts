/** Judges a block of one result column: the fast tier first, then MPFR for whatever it leaves open. */
import { parseFormat } from '../../numbers/format.js';
import type { Batch, Kernel } from '../../numbers/kernel.js';
import { formatsOf, type Plan, rangesOf } from '../plan.js';
import { parseRange } from '../sampling/range.js';
import { BLOCK } from '../sampling/sampler.js';
import { Block } from './block.js';
import { demandOf } from './demand.js';
import { FastJudge } from './fast-judge.js';
import { Judge, type Rules } from './judge.js';
import type { Recorder } from './recorder.js';
import { ecmascriptRule, ownRule } from './special-rules.js';

/** The kernel is needed only for a plan that follows its own special values. */
export function createJudge(plan: Plan, result: number, kernel?: Pick<Kernel, 'arguments' | 'specials'>): Judge {
  const { reference, format } = plan.results[result];
  let promised: Rules['promised'];
  if (plan.specials === 'ecmascript') promised = ecmascriptRule(reference);
  if (plan.specials === 'own' && typeof kernel?.specials === 'function') {
    promised = ownRule(
      kernel.specials,
      result,
      kernel.arguments.map((port) => parseRange(port.range, port.format)),
    );
  }
  const rules = { rounding: plan.rounding, ftz: plan.ftz, judgeSpecials: plan.specials !== 'none', promised };
  return new Judge(reference, formatsOf(plan.arguments), parseFormat(format), rules);
}

export class BlockJudge {
  readonly judge: Judge;
  /** As `JudgedBlock` describes them; filled only for a plan with inspections. */
  readonly errors = new Float64Array(BLOCK);
  readonly bounds = new Float64Array(BLOCK);
  readonly #fast: FastJudge | undefined;
  readonly #isInspected: boolean;

  constructor(
    plan: Plan,
    readonly result: number,
    kernel: Kernel,
  ) {
    this.judge = createJudge(plan, result, kernel);
    this.#isInspected = Object.keys(plan.inspections).length > 0;
    const domain = kernel.arguments.map(({ range, format }) =>
      parseRange(plan.specials === 'own' ? range : undefined, format),
    );
    const [first] = rangesOf(plan.arguments);
    const demand = first.format.fitsNumber ? demandOf(plan.sampling, first) : undefined;
    this.#fast = plan.oracle === 'fast' ? FastJudge.create(this.judge, domain, demand) : undefined;
  }

  run(batch: Batch, start: number, recorder: Recorder): void {
    const block = new Block(batch, this.result, start, recorder, this.#isInspected ? this : undefined);
    if (this.#fast) this.#fast.run(block);
    else for (let row = 0; row < batch.count; row++) block.judgeSlowly(row);
  }
}
