#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { InputError } from '../kernel/input-error.ts';
import { EXIT_STATUS } from './exit-status.ts';

const program = new Command('edgewise').description('A desktop CFD workbench').version(version).exitOverride();

// Each command imports its code only when it runs: start-up counts in a short run.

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
