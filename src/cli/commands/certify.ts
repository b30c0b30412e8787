import type { Command } from 'commander';
import { addBaselineOptions } from '../baseline-options.js';
import { addLongRunOptions, addRunOptions, asNumber, collect, collectPairs } from '../options.js';
import { conclude, withProgress } from '../output.js';

export function declare(program: Command): void {
  const command = program
    .command('certify')
    .description('check the claims of suites')
    .argument('[suite...]', 'built-in suites (default: all) or suite files')
    .option('--quick', 'fewer samples, with statistical tolerances twice as wide')
    .option('--full', 'the sample counts of the nightly run')
    .option('--seed <number>', 'of the random samples (default: 1)', asNumber)
    .option('--study <name>', 'only this study; may be repeated', collect)
    .option('--replace <builtin=kernel>', 'run another kernel in the place of a built-in one', collectPairs);
  addBaselineOptions(command);
  addRunOptions(command);
  addLongRunOptions(command);
  command.action(async (suites: string[], { json, ...options }) => {
    const { certify } = await import('../../api/certify.js');
    const certificate = await withProgress('studies', (onProgress) => certify(suites, { ...options, onProgress }));
    await conclude(certificate, json, async () => {
      const [{ toText }, { summaryBlocks }] = await Promise.all([
        import('../../harness/render/document.js'),
        import('../../harness/render/scoreboard.js'),
      ]);
      return toText([
        ...summaryBlocks(certificate),
        ...(options.out ? [{ paragraph: `The reports are in ${options.out}.` }] : []),
      ]);
    });
  });
}
