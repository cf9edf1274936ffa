import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Argument, Command } from 'commander';
import { COST_COLUMNS, judgeCost } from './costs.ts';
import { DIFFERENCE_COLUMNS, DIFFERENCED_CASES, judgeDerivatives } from './differences.ts';
import { ERROR_COLUMNS, judgeEstimates } from './errors.ts';
import { KNOWN_CASES } from './known-cases.ts';
import { heading, type StudyCase } from './study-case.ts';

/** The share of the cases whose estimates must hold. */
const ENOUGH_ESTIMATES = 0.8;

/** Prints a table of docs/validation.md, and returns the exit status: 1 if a target is missed. */
export async function main(args: readonly string[]): Promise<number> {
  const command = new Command('npm run study:adjoint --')
    .addArgument(new Argument('<table>').choices(['derivatives', 'errors', 'cost']))
    .argument('[case...]', 'some of its cases (default: all)')
    .option('--out <folder>', 'keep the meshes, cases and runs in this new folder')
    .parse(args, { from: 'user' });
  const [table, ...names] = command.args;
  const { out } = command.opts<{ out?: string }>();

  async function shareThatHolds<Case extends StudyCase>(
    cases: readonly Case[],
    columns: string[],
    judge: (study: Case, folder: string) => Promise<boolean> | boolean,
  ): Promise<number> {
    const known = cases.map(({ name }) => name);
    const unknown = names.find((name) => !known.includes(name));
    if (unknown) {
      const message = `error: There is no case "${unknown}". Choose from ${known.join(', ')}.`;
      command.error(message, { exitCode: 2 });
    }
    const chosen = cases.filter(({ name }) => !names.length || names.includes(name));
    const folder = out ?? mkdtempSync(join(tmpdir(), 'edgewise-adjoint-'));
    let held = 0;
    heading(...columns);
    try {
      for (const study of chosen) held += Number(await judge(study, join(folder, study.name)));
    } finally {
      if (!out) rmSync(folder, { recursive: true });
    }
    console.log(`\n${held} of ${chosen.length} cases hold.`);
    return held / chosen.length;
  }

  if (table === 'errors') {
    const share = await shareThatHolds(KNOWN_CASES, ERROR_COLUMNS, judgeEstimates);
    return Number(share < ENOUGH_ESTIMATES);
  }
  const share = await (table === 'cost'
    ? shareThatHolds(DIFFERENCED_CASES, COST_COLUMNS, judgeCost)
    : shareThatHolds(DIFFERENCED_CASES, DIFFERENCE_COLUMNS, judgeDerivatives));
  return Number(share < 1);
}
