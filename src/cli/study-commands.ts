import type { Command } from 'commander';

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function addStudy(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument('<case>', "the case file, or a study's folder to go on with")
    .option('--out <folder>', "the study's folder (default: the next one in runs/ beside the case)")
    .option('--set <key.path=value>', 'change a value of the case; can be repeated', collect)
    .option('--resume', "go on with the case's latest study of this kind")
    .option('--json', 'print the results as JSON');
}

/** Declares `sweep`, `refine` and `adapt`. Their code is loaded only when they run. */
export function addStudyCommands(program: Command): void {
  addStudy(program, 'sweep', 'solve a case for a range of values, such as a polar')
    .option(
      '--vary <key.path=values>',
      'FROM:TO:STEP or a,b,c; repeat it for every combination of several keys',
      collect,
    )
    .option(
      '--threads <count>',
      'for all points together (default: one for each fast core); with --slurm, for each task (default: 1)',
    )
    .option(
      '--at-once <count>',
      'how many points are solved side by side (default: as many as there is room for)',
    )
    .option('--cold', 'start every point from the free stream, not from its neighbours')
    .option('--status', 'show how far the sweep has come, and solve nothing')
    .option(
      '--point <number>',
      "solve just this point of a sweep's folder, as a task of a job array does",
    )
    .optionsGroup('On a cluster:')
    .option('--slurm', 'submit the points that are missing as a job array, and follow it')
    .option('--partition <name>', 'the partition to run in')
    .option('--account <name>', 'the account to charge')
    .option('--time <limit>', 'the time limit of each task, such as 30 or 2:00:00')
    .option('--memory <size>', 'the memory of each task, such as 8G')
    .option('--dry-run', 'write the job script, and submit nothing')
    .option('--detach', 'submit the job, and do not wait for it')
    .option('--cancel', "cancel the sweep's tasks")
    .action(async (path, options) =>
      (await import('./sweep-command.ts')).sweepCommand(path, options),
    );

  addStudy(program, 'refine', 'solve on finer and finer meshes, and put an error bar on the forces')
    .argument('[meshes...]', "three or more meshes (default: the case's own, refined twice)")
    .option('--levels <count>', 'refine the finest mesh until there are so many')
    .option('--threads <count>', 'the most threads that solve (default: one for each fast core)')
    .action(async (path, meshes, options) =>
      (await import('./refine-command.ts')).refineCommand(path, meshes, options),
    );

  addStudy(program, 'adapt', 'solve and remesh in turn, until an output meets a tolerance')
    .option('--of <outputs>', 'such as CD or CD,CL (default: CD, or else the first key result)')
    .option('--tolerance <percent>', 'of each output (default: 1, unless --nodes is given)')
    .option('--nodes <count>', 'the most nodes of an adapted mesh')
    .option('--threads <count>', 'the most threads that solve (default: one for each fast core)')
    .action(async (path, options) =>
      (await import('./adapt-command.ts')).adaptCommand(path, options),
    );
}
