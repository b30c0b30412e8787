import type { Command } from 'commander';
import type { WorkerOptions } from '../../harness/distribution/worker.js';
import { addKernelOptions, libraryOptions } from '../kernel-options.js';
import { asNumber } from '../options.js';
import { complain } from '../output.js';

export function declare(program: Command): void {
  const command = program
    .command('worker')
    .description('do the work of "measure --queue"')
    .argument('[kernel...]', 'the kernels that it may run, beside the built-in and math: ones')
    .requiredOption('--queue <url>', 'the redis:// URL')
    .option('--threads <count>', 'how many cores to use (default: all)', asNumber)
    .option('--lock <seconds>', 'the silence after which its jobs go to another worker (default: 30)', asNumber);
  addKernelOptions(command);
  command.action(async (kernels: string[], flags) => {
    const { worker } = await import('../../api/worker.js');
    const served = ['the built-in and math: kernels', ...kernels].join(', ');
    const onReady = (address: string): void => complain(`serving ${address} with ${served}`);
    await worker(kernels, { ...libraryOptions<WorkerOptions>(flags), onReady });
  });
}
