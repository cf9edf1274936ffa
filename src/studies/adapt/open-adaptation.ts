import { join } from 'node:path';
import { loadCase } from '../../case/load-case.ts';
import { caseError, type LoadedCase } from '../../case/loaded-case.ts';
import { InputError } from '../../errors/input-error.ts';
import { isCellCentred } from '../../schemes/cell-centred/names.ts';
import { formatCount } from '../../text/amounts.ts';
import {
  findEarlierStudy,
  haveSameBytes,
  OpenStudy,
  requireSameCase,
  type StudyRequest,
} from '../open-study.ts';
import { readStudyRecord, studyCasePath } from '../study-folder.ts';
import { writeAdaptation, type AdaptRecord, type Aim } from './adapt-folder.ts';
import { surveyCase, type Survey } from './adapt-thread.ts';
import { keepBody } from './kept-body.ts';

export interface AdaptRequest extends StudyRequest {
  /** By default CD, or else the first of the case's key results. */
  readonly of?: readonly string[];
  /** No adapted mesh has more. */
  readonly nodes?: number;
  /** In percent of each output. It is 1 if neither this nor `nodes` is given. */
  readonly tolerance?: number;
}

const LEAST_BUDGET = 500;
const DEFAULT_TOLERANCE = 1;
/** Where a study with no budget gives up, by the dimension. */
const DEFAULT_LIMIT = { 2: 256_000, 3: 512_000 };

function checkRequest({ nodes, tolerance, of }: AdaptRequest): void {
  if (nodes !== undefined && !(Number.isInteger(nodes) && nodes >= LEAST_BUDGET)) {
    throw new InputError(
      `--nodes ${nodes}`,
      'This cannot be a budget of nodes.',
      `Give a whole number of at least ${LEAST_BUDGET}.`,
    );
  }
  if (tolerance !== undefined && !(tolerance > 0 && tolerance < 100)) {
    throw new InputError(
      `--tolerance ${tolerance}`,
      'This cannot be a tolerance.',
      'Give a percentage above 0 and below 100, as in --tolerance 0.5.',
    );
  }
  if (of && !(of.length && of.every(Boolean))) {
    throw new InputError('--of', 'An output has no name.', 'Give CD, or a list such as CD,CL.');
  }
}

function checkCase(loaded: LoadedCase): void {
  const { time, numerics } = loaded.definition;
  if (time) {
    throw caseError(loaded, {
      path: ['time'],
      fault: 'Only a steady flow has the adjoint that a mesh is adapted by.',
      remedy: 'Leave out "time", or use a grid study (edgewise refine).',
    });
  }
  if (isCellCentred(numerics?.scheme)) {
    throw caseError(loaded, {
      path: ['numerics', 'scheme'],
      fault: 'Only a node-centred scheme has the adjoint that a mesh is adapted by.',
      remedy: 'Leave out this key, or use a grid study (edgewise refine).',
    });
  }
}

/** The key results that a case can be adapted for, and those that it is by default. */
export async function offeredOutputs(casePath: string): Promise<Pick<Survey, 'of' | 'offered'>> {
  const loaded = loadCase(casePath);
  checkCase(loaded);
  const { of, offered } = await surveyCase({ loaded });
  return { of, offered };
}

/** A new budget or tolerance takes the place of the earlier aim as a whole. */
function aimOf(request: AdaptRequest, survey: Survey, earlier?: AdaptRecord): Aim {
  const isGiven = request.nodes !== undefined || request.tolerance !== undefined;
  const { nodes, tolerance } = isGiven ? request : (earlier ?? { tolerance: DEFAULT_TOLERANCE });
  // An estimate is made on the mesh with every edge halved.
  const fitting = Number((survey.room / 2 ** survey.dimension).toPrecision(2));
  if (nodes !== undefined && nodes > fitting) {
    throw new InputError(
      `--nodes ${nodes}`,
      `The memory here allows an error estimate on about ${formatCount(fitting)} nodes of this case.`,
      'Give a smaller budget.',
    );
  }
  const mostNodes = Math.min(fitting, Math.max(DEFAULT_LIMIT[survey.dimension], 4 * survey.nodes));
  return { of: survey.of, nodes, tolerance, mostNodes };
}

async function requireSameStudy(
  { of }: AdaptRequest,
  loaded: LoadedCase,
  folder: string,
  earlier: AdaptRecord,
): Promise<void> {
  const remedy =
    'Name that folder in place of the case file to go on as it was, or choose another with --out.';
  requireSameCase(loaded, folder);
  if (!(await haveSameBytes(loaded.meshPath, join(folder, earlier.cycles[0].mesh)))) {
    throw new InputError(loaded.meshPath, `The study in ${folder} began on another mesh.`, remedy);
  }
  if (of && [...new Set(of)].sort().join() !== earlier.of.toSorted().join()) {
    throw new InputError(
      `--of ${of.join()}`,
      `The study in ${folder} adapts for ${earlier.of.join(' and ')}.`,
      'Leave out --of to go on with it, or choose another folder with --out.',
    );
  }
}

/** Checks a request, and gives it a locked folder with its record, its case and its first mesh. */
export async function openAdaptation(
  request: AdaptRequest,
): Promise<{ study: OpenStudy; record: AdaptRecord }> {
  const { casePath, overrides, signal } = request;
  checkRequest(request);
  const folder = findEarlierStudy('adapt', request);
  const loaded = loadCase(folder === casePath ? studyCasePath(folder) : casePath, overrides);
  checkCase(loaded);
  const earlier = folder === undefined ? undefined : readStudyRecord<AdaptRecord>(folder, 'adapt');
  if (earlier) await requireSameStudy(request, loaded, folder!, earlier);
  const survey = await surveyCase({ loaded, of: earlier?.of ?? request.of }, signal);
  const aim = aimOf(request, survey, earlier);

  const study = new OpenStudy('adapt', request, folder);
  try {
    const { nodes, cells } = survey;
    const cycles = earlier?.cycles ?? [
      { mesh: await study.copyMesh(1, loaded.meshPath), nodes, cells, status: 'waiting' },
    ];
    const begun = earlier ?? {
      ...study.newRecord(request),
      ...keepBody(loaded.meshPath, study.folder),
    };
    const record = { ...begun, ...aim, cycles, outcome: undefined, reason: undefined };
    writeAdaptation(study.folder, record);
    study.writeCase(loaded, cycles[0].mesh);
    request.onOpen?.(study.folder, earlier !== undefined);
    return { study, record };
  } catch (error) {
    study.abandon();
    throw error;
  }
}
