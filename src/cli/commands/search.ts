import type { Command } from 'commander';
import type { SearchOptions } from '../../harness/search/search.js';
import { addBaselineOptions } from '../baseline-options.js';
import { addKernelOptions, KERNEL_HELP, libraryOptions } from '../kernel-options.js';
import { addArgumentOptions, addGateOptions, addReferenceOptions, addRunOptions, asNumber } from '../options.js';
import { complain, conclude, withProgress } from '../output.js';

export function declare(program: Command): void {
  const command = program
    .command('search')
    .description("hunt for a kernel's worst arguments")
    .argument('<kernel>', KERNEL_HELP)
    .option(
      '--budget <count>',
      'the most evaluations of the kernel; 1e7 is accepted (default: a few seconds)',
      asNumber,
    );
  for (const add of [
    addReferenceOptions,
    addKernelOptions,
    addArgumentOptions,
    addGateOptions,
    addBaselineOptions,
    addRunOptions,
  ])
    add(command);
  const samples = command.options.find((option) => option.long === '--samples');
  if (samples) samples.description = 'how many random ones the means cover (default: 4% of the budget, up to 100000)';
  command.action(async (kernel: string, flags) => {
    const [{ search }, { failureText }] = await Promise.all([
      import('../../api/search.js'),
      import('../../harness/render/wording.js'),
    ]);
    const options = libraryOptions<SearchOptions>(flags);
    const result = await withProgress('evaluations', (onProgress) => search(kernel, { ...options, onProgress }));
    await conclude(result, flags.json, async () => {
      const [{ toText }, { searchBlocks }] = await Promise.all([
        import('../../harness/render/document.js'),
        import('../../harness/search/report.js'),
      ]);
      return toText(searchBlocks(result));
    });
    if (result.failure) complain(failureText(result));
  });
}
