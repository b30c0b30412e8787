import type { Command } from 'commander';
import type { Listed } from '../../api/list.js';
import { print } from '../output.js';

function rowOf({ name, description, parameters = {} }: Listed): string[] {
  const settings = Object.entries(parameters).map(([parameter, { default: value }]) => `${parameter}=${value}`);
  return [name, settings.length > 0 ? `${description} [${settings.join(', ')}]` : description];
}

export function declare(program: Command): void {
  program
    .command('list')
    .description('the functions, formats, kernels, suites and profiles')
    .argument('[kind]', 'only one of those')
    .option('--json', 'print the list as JSON')
    .action(async (kind: string | undefined, { json }) => {
      const [{ list }, { toText }, { unknownName }] = await Promise.all([
        import('../../api/list.js'),
        import('../../harness/render/document.js'),
        import('../../numbers/errors.js'),
      ]);
      const listing = await list();
      if (kind !== undefined && !Object.hasOwn(listing, kind)) throw unknownName('list', kind, Object.keys(listing));
      const sections = Object.entries(listing).filter(([name]) => kind === undefined || name === kind);
      const blocks = sections.flatMap(([heading, entries]) => [
        { heading, level: 1 } as const,
        { columns: ['', ''], rows: entries.map(rowOf) },
      ]);
      await print(json ? `${JSON.stringify(Object.fromEntries(sections), undefined, 2)}\n` : toText(blocks));
    });
}
