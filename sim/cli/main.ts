#!/usr/bin/env node
import { CommanderError } from 'commander';
import { buildProgram } from './program.js';
import { EXIT, inert, printJson } from './terminal.js';

const EXPECTED_ERRORS = ['InputError', 'DesignError', 'WaveError'];

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') return;
  process.stderr.write(`error: the output cannot be written (${error.code ?? error.message}).\n`);
  process.exitCode = EXIT.badInput;
});

buildProgram((status) => (process.exitCode = status))
  .parseAsync()
  .catch((error: unknown) => {
    const wasAskedFor = error instanceof CommanderError && error.exitCode === 0;
    if (!wasAskedFor) fail(error instanceof Error ? error : new Error(String(error)));
  });

function fail(error: Error): void {
  process.exitCode = EXIT.badInput;
  const isUsage = error instanceof CommanderError;
  const message =
    isUsage || EXPECTED_ERRORS.includes(error.name)
      ? error.message
      : `lcdsim itself failed: ${error.message}. Set LCDSIM_DEBUG=1 to see where.`;
  if (!isUsage) process.stderr.write(`error: ${inert(message)}\n`);
  if (process.env.LCDSIM_DEBUG) process.stderr.write(`${error.stack ?? ''}\n`);
  if (process.argv.includes('--json')) printJson({ ok: false, findings: [], error: message });
}
