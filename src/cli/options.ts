/** Groups of options that several commands share. Values are only parsed here; the library checks them. */
import type { Command } from 'commander';
import { InvalidArgumentError, Option } from './commander.js';

export function asNumber(text: string): number {
  const power = /^2\^(-?\d+)$/.exec(text);
  const value = power ? 2 ** Number(power[1]) : text.trim() === '' ? NaN : Number(text.replaceAll('_', ''));
  if (Number.isNaN(value)) throw new InvalidArgumentError('It is not a number.');
  return value;
}

/** An option whose value is optional has left `true` if it was given bare before. */
export function collect(text: string, earlier: string[] | true = []): string[] {
  return [...(earlier === true ? ['all'] : earlier), text];
}

export function collectPairs(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, name, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError('Write NAME=VALUE.');
  return { ...earlier, [name]: value };
}

export function addFormatOptions(command: Command): void {
  command
    .option('--expr <formula>', 'the reference as a formula in x and y; once for each result', collect)
    .option('--format <format>', 'binary64 (default), binary32, binary16, bfloat16, e4m3, q16.16, ...')
    .option('--out-format <format>', 'the format of the results, if it is another')
    .option('--rounding <direction>', 'nearest (default), up, down or zero')
    .option('--specials <rules>', 'whose special values are due: c, ecmascript or none');
}

export function addReferenceOptions(command: Command): void {
  command
    .optionsGroup('What the kernel should compute:')
    .option('--function <name>', "a function of the catalogue, by C's name");
  addFormatOptions(command);
  command
    .option('--ftz', 'allow subnormal arguments and results to be flushed to zero')
    .option('--oracle <tier>', 'fast (default), or mpfr to ask MPFR about every sample');
}

export function addArgumentOptions(command: Command): void {
  command
    .optionsGroup('Arguments:')
    .option('--range <range>', 'once for each argument: -1:1 or [0,pi/2)', collect)
    .option('--sampler <name>', 'uniform, log, bits, stratified, edges or exhaustive', collect)
    .option('--samples <count>', 'how many to draw; 1e7 is accepted (default: 100000)', asNumber)
    .option('--seed <number>', 'of the random samples (default: 1)', asNumber)
    .option('--at <x[,y]>', 'only this call; may be repeated', collect)
    .option('--inputs <file>', 'only the calls in this CSV, with columns x and y');
}

export function addGateOptions(command: Command): void {
  command
    .optionsGroup('Gates:')
    .option('--max-ulp <limit>', 'the largest error allowed, in ulps', asNumber)
    .option('--max-rel <limit>', 'the largest relative error allowed', asNumber)
    .option('--max-abs <limit>', 'the largest absolute error allowed', asNumber)
    .option('--correctly-rounded', 'every result must be correctly rounded')
    .option('--profile <name>', "a standard's rules: opencl, wgsl, java, ecmascript or correctly-rounded");
}

export function addRunOptions(command: Command): void {
  command
    .optionsGroup('Running and output:')
    .option('--threads <count>', 'how many cores to use (default: all)', asNumber)
    .option('--json', 'print the result as JSON')
    .option('--out <folder>', 'write report files there');
}

const LONG_RUN_OPTIONS = {
  '--shard <i/n>': 'do part I of N, and print it as JSON for "merge"',
  '--checkpoint <file>': 'save the progress there, and resume from it',
  '--queue <url>': 'let the workers on this redis:// URL do the work',
  '--queue-timeout <seconds>': 'give up after so long without a worker or Redis (default: 300)',
};

/** A command takes, but does not show, those that it cannot honour, so that the library can say why. */
export function addLongRunOptions(command: Command): void {
  const verb = command.name();
  command.optionsGroup('Long runs:');
  for (const [flags, description] of Object.entries(LONG_RUN_OPTIONS)) {
    const option = new Option(flags, description);
    if (flags.endsWith('<seconds>')) option.argParser(asNumber);
    command.addOption(option.hideHelp(verb !== 'measure' && !(verb === 'certify' && option.long === '--shard')));
  }
  if (verb !== 'measure' && verb !== 'certify') return;
  // A shard has no verdict, report or baseline, so it takes the place of the command's own action.
  command.on('option:shard', () => command.action(async () => (await import('./shard-action.js')).runShard(command)));
}
