#!/usr/bin/env node
/** The `ulpgate` command. Exit status: 0 passed, 1 a gate or the kernel failed, 2 bad usage or input. */
import { readFileSync } from 'node:fs';
import type { ToolError } from '../harness/kernels/tools.js';
import { delivering, interrupt } from '../harness/running/ending.js';
import { Command, CommanderError } from './commander.js';
import { commandsFor } from './commands.js';
import { addLongRunOptions } from './options.js';
import { complain } from './output.js';

/** A queue's URL in the wrong place is quoted like any other bad argument, so its credentials are cut out. */
function withoutSecrets(text: string): string {
  const secrets = process.argv.flatMap((word) => /rediss?:\/*(.*)@/is.exec(word)?.[1] || []);
  return secrets.reduce((rest, secret) => rest.replaceAll(`${secret}@`, '***@'), text);
}

const { version, description } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));

const program = new Command('ulpgate')
  .description(description)
  .version(version)
  .exitOverride()
  .configureOutput({
    outputError: (text) =>
      complain(
        withoutSecrets(text)
          .replace(/^error: /, '')
          .trim(),
      ),
  });

for (const { declare } of commandsFor(process.argv[2])) declare(program);
for (const command of program.commands) if (['search', 'sweep'].includes(command.name())) addLongRunOptions(command);

// A reader such as `head` may close the pipe early. That must not turn a failed gate into a pass.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') complain(`cannot write the output: ${error.message}`);
  process.exit(error.code === 'EPIPE' ? undefined : 2);
});
/** How long an interrupted command may take to save its checkpoint, or to finish its jobs. */
const FAREWELL_MS = 5000;
// Exiting, unlike dying of the signal, stops the workers and restores the cursor.
for (const [signal, status] of [
  ['SIGINT', 130],
  ['SIGTERM', 143],
  ['SIGHUP', 129],
] as const) {
  process.on(signal, async () => {
    process.exitCode = status;
    setTimeout(() => process.exit(status), FAREWELL_MS);
    await interrupt().catch((error) => complain(error.message));
    process.exit(status);
  });
}

try {
  await delivering(() => program.parseAsync());
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else {
    const { name, message, stack, toolOutput } = error as ToolError;
    if (toolOutput) process.stderr.write(toolOutput);
    if (name === 'UsageError' || name === 'KernelError') complain(withoutSecrets(message));
    else process.stderr.write(`ulpgate: internal error, please report it: ${withoutSecrets(String(stack))}\n`);
    process.exitCode = name === 'UsageError' ? 2 : 1;
  }
}
// All output is out by then. Left to itself, Node would go on to take its heap apart.
process.once('beforeExit', () => process.exit());
