import type { Command } from 'commander';
import { conclude } from '../output.js';

export function declare(program: Command): void {
  program
    .command('merge')
    .description('join the shards of a run, and apply its gates')
    .argument('<file...>', 'what measure or certify gave with --shard, in any order')
    .option('--json', 'print the result as JSON')
    .option('--out <folder>', 'write report files there')
    .action(async (files: string[], { json, out }) => {
      const result = await (await import('../../api/merge.js')).merge(files, { out });
      if (!('suites' in result)) return (await import('../measurement-output.js')).concludeMeasurement(result, json);
      return conclude(result, json, async () => {
        const { toText } = await import('../../harness/render/document.js');
        return toText((await import('../../harness/render/scoreboard.js')).summaryBlocks(result));
      });
    });
}
