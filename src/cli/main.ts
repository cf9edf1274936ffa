#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { InputError } from '../kernel/input-error.ts';
import { EXIT_STATUS } from './exit-status.ts';

const program = new Command('edgewise').description('A desktop CFD workbench').version(version).exitOverride();

// Each command imports its code only when it runs: start-up counts in a short run.

program
  .command('serve')
  .description('serve the window on loopback and print its address')
  .argument('[case]', 'a case, mesh or run folder to open')
  .option('--port <n>', 'the port to listen on; 0 takes a free one', '0')
  .action(async (path, options) => (await import('./serve-command.ts')).serveCommand(path, options));

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT_STATUS.done : EXIT_STATUS.badInput;
  } else if (error instanceof InputError) {
    console.error(`error: ${error.message}`);
    process.exitCode = EXIT_STATUS.badInput;
  } else {
    throw error;
  }
}
