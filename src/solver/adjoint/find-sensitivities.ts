import { prepareProblem } from '../../flows/prepare.ts';
import type { Stage } from '../../jobs/job.ts';
import { createMemory } from '../../kernel/arena.ts';
import { share } from '../../kernel/share.ts';
import type { ContinuationControl } from '../../problem/control.ts';
import type { FlowProblem } from '../../problem/problem.ts';
import type { OutputName, OutputSensitivity, Variation } from '../../problem/sensitivities.ts';
import { Crew } from './crew.ts';
import { estimateErrors } from './error-estimate.ts';
import { sumOverSeats } from './seat.ts';
import { wallSensitivities } from './wall-sensitivity.ts';
import { teamIn } from './workspace.ts';

interface SensitivityWishes {
  readonly outputs: readonly OutputName[];
  readonly variations?: readonly Variation[];
  readonly wantsError?: boolean;
  readonly wantsWall?: boolean;
  /** As the run left it. It tells which preconditioner suits the mesh. */
  readonly continuation?: ContinuationControl;
  readonly crew?: Crew;
  /** The most that the kernels may have to address. */
  readonly expectedBytes?: number;
  readonly report?: (stage: Stage) => void;
}

/** For a steady, node-centred flow that has converged to `state`, which is by node. */
export async function findSensitivities(
  problem: FlowProblem,
  state: Float64Array,
  wishes: SensitivityWishes,
): Promise<OutputSensitivity[]> {
  const { outputs: names, variations = [], wantsWall, wantsError } = wishes;
  const { continuation: run, crew = new Crew() } = wishes;
  const begin = (stage: string): ((fraction: number) => void) => {
    wishes.report?.({ stage, fraction: 0 });
    return (fraction) => wishes.report?.({ stage, fraction });
  };
  const report = begin(names.length > 1 ? 'Solving the adjoints' : 'Solving the adjoint');
  const { mesh, settings } = share(problem);
  const { layout } = prepareProblem({ mesh, settings }, crew.size);
  if (!layout.dual) throw new Error('Only a node-centred scheme has an adjoint.');
  const memory = createMemory(wishes.expectedBytes);
  const given = { mesh, settings, layout, state: share(state), names, memory };
  // The estimate makes up for what the adjoint lacks, as it steps towards the finer flow.
  const accuracy = wantsError && !variations.length && !wantsWall ? 'rough' : 'full';
  const team = teamIn(memory, crew.size);
  const [{ outputs, peakRatio }] = await crew.ask(
    'solveOutputs',
    { solution: given, team, accuracy, run },
    report,
  );
  const solution = { ...given, peakRatio };

  const errors = wantsError
    ? await estimateErrors(crew, { solution, outputs, run }, begin('Estimating the error'))
    : undefined;
  const order = { solution, outputs, variations };
  const slopes = variations.length
    ? sumOverSeats(await crew.ask('slopesOfShare', order, begin('Taking the derivatives')))
    : [];
  const walls = wantsWall
    ? await wallSensitivities(crew, solution, outputs, begin('Mapping the walls'))
    : undefined;
  return outputs.map(({ name, value, yardstick, shown }, index) => ({
    name,
    value,
    yardstick,
    derivatives: Object.fromEntries(
      variations.map(({ parameter }, i) => [parameter.name, slopes[index][i]]),
    ),
    wall: walls?.[index],
    error: errors?.[index],
    adjoint: { ...shown, values: shown.values.slice() },
  }));
}
