/** A command's module only declares its options; what it runs is loaded when it runs. */
import * as certify from './commands/certify.js';
import * as list from './commands/list.js';
import * as measure from './commands/measure.js';
import * as merge from './commands/merge.js';
import * as search from './commands/search.js';
import * as sweep from './commands/sweep.js';
import * as vectors from './commands/vectors.js';
import * as verify from './commands/verify.js';
import * as worker from './commands/worker.js';

/** In the order of the help. */
const COMMANDS = { measure, search, vectors, sweep, certify, verify, merge, worker, list };

/** Declaring a command takes time, so where the first word names one, the others are left out. */
export function commandsFor(firstWord: string | undefined): (typeof measure)[] {
  const named = Object.entries(COMMANDS).find(([name]) => name === firstWord);
  return named ? [named[1]] : Object.values(COMMANDS);
}
