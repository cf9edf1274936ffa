import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { InputError } from '../errors/input-error.ts';
import { EXIT_STATUS } from './exit-status.ts';
import { addGeometryCommands } from './geometry-commands.ts';
import { addStudyCommands } from './study-commands.ts';
import { fileError } from '../errors/file-error.ts';
import { guardOutput } from './guard-output.ts';

const program = new Command('edgewise')
  .description('A desktop CFD workbench')
  .version(version)
  .exitOverride();

const GMSH_HELP = 'mesh a .geo or STEP file with Gmsh without asking';

// Each command imports its code only when it runs: start-up counts in a short run.

const meshPathFor = async (file: string, options: { gmsh?: boolean }): Promise<string> =>
  (await import('./mesh-geometry.ts')).meshPathFor(file, options);

program
  .command('mesh')
  .description('read a mesh and report on its size, patches and quality')
  .argument('<file>', 'a Gmsh, SU2, CGNS, Fluent, OpenFOAM, UGRID, Plot3D, UNV or VTU mesh')
  .option('--json', 'print the report as JSON')
  .option('--gmsh', GMSH_HELP)
  .action(async (file, options) =>
    (await import('./mesh-command.ts')).meshCommand(await meshPathFor(file, options), options),
  );

program
  .command('convert')
  .description('convert a mesh to another format')
  .argument('<in>', 'a mesh of any format that is read, or a run folder, with its solution')
  .argument('<out>', 'a name that ends in .msh, .su2, .cgns, .vtu, .msh.gz or .su2.gz')
  .option('--gmsh', GMSH_HELP)
  .action(async (input, output, options) =>
    (await import('./convert-command.ts')).convertCommand(input, output, options),
  );

program
  .command('layers')
  .description('add wall layers to a mesh of tetrahedra or triangles')
  .argument('<mesh>', 'the mesh file')
  .requiredOption('-o, --output <file>', 'the new mesh, such as layered.msh')
  .requiredOption(
    '--patches <a,b>',
    'the walls that get layers',
    (value, earlier: string[] = []) => [...earlier, value],
  )
  .requiredOption('--first <height>', "of the layer at the wall, in the mesh's unit")
  .option('--growth <ratio>', "each layer's height over that of the one below (default: 1.25)")
  .option('--layers <count>', 'the most layers (default: until they blend into the cells outside)')
  .option('--thickness <length>', 'the most that the layers may measure together')
  .option('--json', 'print the coverage as JSON')
  .action(async (file, options) =>
    (await import('./layers-command.ts')).layersCommand(file, options),
  );

program
  .command('serve')
  .description('serve the window on loopback and print its address')
  .argument('[case]', 'a case, mesh or run folder to open')
  .option('--port <n>', 'the port to listen on; 0 takes a free one', '0')
  .option(
    '--allow <folder>',
    'another folder that the window may reach; can be repeated',
    (value, earlier: string[] = []) => [...earlier, value],
  )
  .action(async (path, options) =>
    (await import('./serve-command.ts')).serveCommand(path, options),
  );

program
  .command('aerofoil')
  .alias('airfoil')
  .description('mesh an aerofoil, and write a case that is ready to run')
  .argument(
    '<section...>',
    'a NACA number of four or five digits, or a Selig or Lednicer .dat file',
  )
  .option('--reynolds <number>', 'on the chord; it sets the height of the cells at the wall')
  .option('--inviscid', 'in place of --reynolds: mesh for inviscid flow')
  .option('--transition', 'let the layers start laminar (default: at --reynolds 5e4 up to 5e5)')
  .option('--no-transition', 'take them as turbulent from the nose')
  .option('--mach <number>', 'of the case (default: 0.15)')
  .option('--alpha <degrees>', "the case's angle of attack (default: 4)")
  .option('--size <size>', 'coarse, medium, fine or finest (default: medium)')
  .option(
    '--trailing-edge <kind>',
    'sharp or blunt (default: sharp for a NACA number, and as the file has it)',
  )
  .option('--far-field <chords>', 'the distance of the far field (default: 500)')
  .option(
    '-o, --out <folder>',
    'the folder for mesh.msh and case.yaml (default: a new one, named after the section)',
  )
  .option('--json', 'print what was written as JSON')
  .action(async (words, options) =>
    (await import('./aerofoil-command.ts')).aerofoilCommand(words, options),
  );

program
  .command('wing')
  .description('mesh half a wing, and write a case that is ready to run')
  .argument('<section...>', 'a NACA number or a .dat file, as for aerofoil')
  .option('--span <metres>', 'from tip to tip')
  .option('--root <metres>', 'the chord at the root')
  .option('--tip <metres>', "the chord at the tip (default: the root's)")
  .option('--sweep <degrees>', 'of the leading edge (default: 0)')
  .option('--dihedral <degrees>', 'by how much the wing rises towards the tip (default: 0)')
  .option('--twist <degrees>', "the tip's incidence; washout is negative (default: 0)")
  .option('--reynolds <number>', 'on the mean aerodynamic chord')
  .option('--mach <number>', 'of the case (default: 0.15)')
  .option('--alpha <degrees>', "the root's angle of attack (default: 4)")
  .option('--size <size>', 'coarse, medium or fine (default: medium)')
  .option('--trailing-edge <kind>', 'sharp or blunt, as for aerofoil')
  .option(
    '-o, --out <folder>',
    'the folder for mesh.msh and case.yaml (default: a new one, named after the section)',
  )
  .option('--json', 'print what was written as JSON')
  .action(async (words, options) =>
    (await import('./aerofoil-command.ts')).wingCommand(words, options),
  );

program
  .command('init')
  .description("write a commented case file for a mesh's patches")
  .argument('<mesh>', 'the mesh file')
  .option('-o, --output <case>', 'the case file to write (default: case.yaml beside the mesh)')
  .option('--unit <unit>', "the mesh's unit of length: m, cm, mm, um, in or ft (default: m)")
  .option('--fluid <name>', 'a liquid or a gas, such as water or helium (default: air)')
  .option('--speed <speed>', "the speed of the wind, or at a duct's inlet, in m/s")
  .option('--axisymmetric', 'the mesh is half a section of a round part, above the x axis')
  .option('--gmsh', GMSH_HELP)
  .action(async (file, options) =>
    (await import('./init-command.ts')).initCommand(await meshPathFor(file, options), options),
  );

program
  .command('check')
  .description('check a case against its mesh without solving it, and give its warnings')
  .argument('<case>', 'the case file')
  .option(
    '--set <key.path=value>',
    'change a value of the case; can be repeated',
    (value, earlier: string[] = []) => [...earlier, value],
  )
  .option('--json', 'print the warnings as JSON')
  .action(async (file, options) =>
    (await import('./check-command.ts')).checkCommand(file, options),
  );

program
  .command('run')
  .description('solve a case')
  .argument('<case>', 'the case file; with --resume, a run folder will do')
  .option('--out <folder>', 'the run folder (default: the next one in runs/ beside the case)')
  .option('--threads <count>', 'how many threads solve (default: one for each fast core)')
  .option(
    '--set <key.path=value>',
    'change a value of the case; can be repeated',
    (value, earlier: string[] = []) => [...earlier, value],
  )
  .option('--from <run>', 'start from the flow of an earlier run, on this mesh or another')
  .option('--resume', "go on from the checkpoint in --out, or in the case's latest run")
  .option('--json', 'print the summary as JSON')
  .optionsGroup('On many machines:')
  .option('--mpi', 'solve on the processes that mpirun or srun has started')
  .option('--parts <count>', 'solve in parts as under MPI, but on threads of this machine')
  .option('--slurm', 'submit the run as an MPI job and follow it; it goes on after a time limit')
  .option('--nodes <count>', 'how many machines the job gets (default: 1)')
  .option('--ranks-per-node <count>', 'the ranks on each (default: one for each core)')
  .option('--launcher <command>', 'what starts them, such as "srun --mpi=pmix" (default: mpirun)')
  .option('--partition <name>', 'the partition to run in')
  .option('--account <name>', 'the account to charge')
  .option('--time <limit>', 'the time limit of each job, such as 30 or 2:00:00')
  .option('--memory <size>', 'the memory on each machine, such as 200G')
  .option('--dry-run', 'write the job script, and submit nothing')
  .option('--detach', 'submit the job, and do not wait for it')
  .option('--cancel', "stop the run's job, which saves first")
  .action(async (file, options) => (await import('./run-command.ts')).runCommand(file, options));

program
  .command('sensitivity')
  .description("solve a run's adjoints, for its derivatives and an estimate of its mesh's error")
  .argument('<run>', 'the folder of a steady run that has converged')
  .option(
    '--of <a,b>',
    'the results, such as CD,CL or pressureLoss (default: the one or two that tell most)',
    (value, earlier: string[] = []) => [...earlier, value],
  )
  .option(
    '--only <a,b>',
    'some of derivatives, wall and error (default: all)',
    (value, earlier: string[] = []) => [...earlier, value],
  )
  .option('--threads <count>', 'the most threads that solve (default: as for a run)')
  .option('--json', 'print the results as JSON')
  .action(async (folder, options) =>
    (await import('./sensitivity-command.ts')).sensitivityCommand(folder, options),
  );

addStudyCommands(program);
addGeometryCommands(program);

program
  .command('verify')
  .description("check the orders of accuracy of the default scheme and of the papers' schemes")
  .argument(
    '[name]',
    'default, time, a paper (muscl, fsr, ngqi, ebv, splittings, duals) or one study (default: all)',
  )
  .option('--full', "use the papers' sizes, where they fit in memory")
  .option('--list', 'list the studies without running them')
  .option('--json', 'print the results as JSON')
  .option('--markdown', 'print the results as Markdown tables')
  .action(async (name, options) =>
    (await import('./verify-command.ts')).verifyCommand(name, options),
  );

program
  .command('report')
  .description('write a report of a run or a study, or compare several')
  .argument(
    '<folder...>',
    'a run folder, a sweep or a grid study, and any others to show beside it',
  )
  .requiredOption(
    '-o, --output <file>',
    'a name that ends in .pdf or .html; can be repeated',
    (value, earlier: string[] = []) => [...earlier, value],
  )
  .option('--title <text>', "the title (default: the case's opening comment, or its name)")
  .option('--author <text>', 'who made it')
  .option('--notes <text>', 'paragraphs to follow the summary')
  .option('--sections <a,b>', 'only these sections, such as summary,forces,surface')
  .option('--omit <a,b>', 'all sections but these')
  .option('--paper <size>', 'a4 or letter (default: a4)')
  .option(
    '--plan <file>',
    "the choices and views saved for another report (default: the folder's report.json)",
  )
  .action(async (folders, options) =>
    (await import('./report-command.ts')).reportCommand(folders, options),
  );

program
  .command('export')
  .description("write a run's volume, walls, a slice, a line, its duals or its history to a file")
  .argument('<folder>', 'a run folder; with --duals or --patch, a mesh file will do')
  .requiredOption('-o, --output <file>', 'a name that ends in .vtu, .vtp, .cgns, .csv or .msh')
  .option('--walls', 'all the walls (the default for .vtp; for the others it is the volume)')
  .option('--patch <name>', 'this patch; can be repeated', (value, earlier: string[] = []) => [
    ...earlier,
    value,
  ])
  .option(
    '--slice <plane>',
    'a plane, as y=0.5 or as a point and a normal, 0,0.5,0:0,1,0; with --walls or --patch, their section',
  )
  .option('--iso <field=value>', 'an iso-surface, such as Mach=1')
  .option('--line <from:to>', 'a line, such as 1.2,-0.5:1.2,0.5')
  .option('--points <count>', 'evenly spaced points on the line (default: about two in each cell)')
  .option('--duals', 'the dual cells: all, or those of --nodes, --walls or --patch')
  .option('--nodes <a,b>', 'the nodes whose duals are wanted, counted from 0')
  .option('--history', 'the history of the run')
  .option(
    '--time <seconds>',
    "an unsteady run's snapshot nearest this time (default: its latest flow)",
  )
  .option('--fields <a,b>', 'only these fields, such as Cp,Mach')
  .action(async (folder, options) =>
    (await import('./export-command.ts')).exportCommand(folder, options),
  );

program
  .command('measure')
  .description(
    'give the flows and means over patches and slices of a run, and the losses between them',
  )
  .argument('<folder>', 'a run folder')
  .argument(
    '[section...]',
    'patches, inner faces and planes such as x=0.5 (x=0.5/2 for its second part), in the order of the flow (default: the inflows and outflows)',
  )
  .option(
    '--time <seconds>',
    "an unsteady run's snapshot nearest this time (default: its latest flow)",
  )
  .option('--json', 'print all as JSON, with the means of every field')
  .action(async (folder, sections, options) =>
    (await import('./measure-command.ts')).measureCommand(folder, sections, options),
  );

guardOutput();
program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT_STATUS.done : EXIT_STATUS.badInput;
    return;
  }
  const explained = error instanceof InputError ? error : fileError(error);
  if (!explained) throw error;
  console.error(`error: ${explained.message}`);
  process.exitCode = EXIT_STATUS.badInput;
});
