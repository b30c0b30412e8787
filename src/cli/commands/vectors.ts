import type { Command } from 'commander';
import { addArgumentOptions, addFormatOptions } from '../options.js';
import { complain, print } from '../output.js';

export function declare(program: Command): void {
  const command = program
    .command('vectors')
    .description('arguments with their correctly rounded results, as CSV')
    .argument('[function]', 'a function of the catalogue; leave it out with --expr');
  addFormatOptions(command);
  command.option('--words', 'bit patterns in hexadecimal for $readmemh, in place of CSV');
  addArgumentOptions(command);
  command.action(async (name: string | undefined, options) => {
    const [{ vectorTable }, { vectorTexts }] = await Promise.all([
      import('../../harness/vectors.js'),
      import('../../api/vectors.js'),
    ]);
    const table = await vectorTable(name, options);
    const [comment, separator] = options.words ? ['// ', ' '] : ['', ','];
    let header = `${comment}${table.columns.map((column) => column.name).join(separator)}\n`;
    let undecided = 0;
    for await (const block of table.blocks) {
      await print(header + block.map((row) => `${vectorTexts(table, row, options.words).join(separator)}\n`).join(''));
      header = '';
      undecided += block.filter((row) => row.includes('undecided')).length;
    }
    if (undecided === 0) return;
    complain(`${undecided} of the rows are undecided at the precision cap`);
    process.exitCode = 1;
  });
}
