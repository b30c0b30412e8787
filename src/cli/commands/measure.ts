import type { Command } from 'commander';
import type { MeasureOptions } from '../../harness/options.js';
import { addBaselineOptions } from '../baseline-options.js';
import { addKernelOptions, KERNEL_HELP, libraryOptions } from '../kernel-options.js';
import {
  addArgumentOptions,
  addGateOptions,
  addLongRunOptions,
  addReferenceOptions,
  addRunOptions,
  collect,
} from '../options.js';
import { withProgress } from '../output.js';

export function declare(program: Command): void {
  const command = program
    .command('measure')
    .description("a kernel's error statistics")
    .argument('<kernel>', KERNEL_HELP);
  for (const add of [addReferenceOptions, addKernelOptions, addArgumentOptions, addGateOptions]) add(command);
  command.option(
    '--properties [names]',
    'all that apply, or some of symmetry, odd, even, monotone, range, exact, special, identities',
    collect,
  );
  addBaselineOptions(command);
  addRunOptions(command);
  command.option('--trace', "with --at: print a model's registers step by step");
  addLongRunOptions(command);
  command.action(async (kernel: string, flags) => {
    const [{ measure }, { concludeMeasurement }] = await Promise.all([
      import('../../api/measure.js'),
      import('../measurement-output.js'),
    ]);
    const options = libraryOptions<MeasureOptions>(flags);
    await concludeMeasurement(
      await withProgress('samples', (onProgress) => measure(kernel, { ...options, onProgress })),
      flags.json,
    );
  });
}
