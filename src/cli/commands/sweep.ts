import type { Command } from 'commander';
import type { SweepOptions } from '../../harness/sweep/sweep.js';
import { addKernelOptions, KERNEL_HELP, libraryOptions } from '../kernel-options.js';
import { addArgumentOptions, addGateOptions, addReferenceOptions, addRunOptions, collect } from '../options.js';
import { complain, conclude, withProgress } from '../output.js';

export function declare(program: Command): void {
  const command = program
    .command('sweep')
    .description('error and cost over a grid of parameters: --param a=8..24 --param b=1,2,4')
    .argument('<kernel>', KERNEL_HELP)
    .option('--cost <name>', 'a counter, cost or parameter to count as cost, the most important first', collect);
  for (const add of [addReferenceOptions, addKernelOptions, addArgumentOptions, addGateOptions, addRunOptions])
    add(command);
  command.action(async (kernel: string, flags) => {
    const [{ sweep }, { failureTexts, sweepBlocks }, { toText }] = await Promise.all([
      import('../../api/sweep.js'),
      import('../../harness/sweep/report.js'),
      import('../../harness/render/document.js'),
    ]);
    const options = libraryOptions<SweepOptions>(flags);
    const result = await withProgress('settings', (onProgress) => sweep(kernel, { ...options, onProgress }));
    await conclude(result, flags.json, async () => toText(sweepBlocks(result)));
    for (const text of failureTexts(result)) complain(text);
  });
}
