import type { Command } from 'commander';
import { asNumber, collect } from '../options.js';
import { conclude, withProgress } from '../output.js';

const PROBLEMS_SHOWN = 20;

export function declare(program: Command): void {
  program
    .command('verify')
    .description('recheck a certificate or a stored result')
    .argument('<file>', 'the JSON of certify, measure or search')
    .option('--full', 'repeat the whole run')
    .option('--kernel <kernel>', 'your kernel that the result is of; verify loads none by itself')
    .option('--suite <file>', 'your suite file that the certificate is of; may be repeated', collect)
    .option('--inputs <file>', "with --full: the run's file of arguments")
    .option('--cflags <words>', "with --full: the run's compiler flags")
    .option('--vflags <words>', "with --full: the run's simulator flags")
    .option('--threads <count>', 'how many cores to use (default: all)', asNumber)
    .option('--json', 'print the result as JSON')
    .action(async (file: string, { json, ...options }) => {
      const { verify } = await import('../../api/verify.js');
      const result = await withProgress('steps', (onProgress) => verify(file, { ...options, onProgress }));
      await conclude(result, json, async () => {
        const { plural, printable } = await import('../../harness/render/wording.js');
        const { cases, confirmed, claims, problems, notes } = result;
        const recorded = result.recordsPass ? '' : ' The run that it records failed its own gates.';
        const lines = [
          `Judged ${plural(cases, 'case')} again with MPFR, ${confirmed.toLocaleString('en-US')} with mathjs too${claims > 0 ? `, and recomputed ${plural(claims, 'verdict')}` : ''}.${result.full ? ' Repeated the whole run.' : ''}`,
          ...notes.map((note) => `Not checked: ${note}.`),
          ...problems.slice(0, PROBLEMS_SHOWN).map((problem) => `  ${problem}`),
          result.passed ? `PASS: ${file} is sound.${recorded}` : `FAIL: ${plural(problems.length, 'problem')}.`,
        ];
        return `${lines.map(printable).join('\n')}\n`;
      });
    });
}
