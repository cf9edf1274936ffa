import { existsSync } from 'node:fs';
import { join, relative } from 'node:path';
import { loadCase } from '../../case/load-case.ts';
import type { LoadedCase } from '../../case/loaded-case.ts';
import type { Recipe } from '../../case/schema/recipe.ts';
import { InputError } from '../../errors/input-error.ts';
import { recipeOfMesh } from '../../geometry/recipe-file.ts';
import {
  findEarlierStudy,
  haveSameBytes,
  OpenStudy,
  requireSameCase,
  type StudyRequest,
} from '../open-study.ts';
import { readStudyRecord, studyCasePath } from '../study-folder.ts';
import { FEWEST_LEVELS, gridSizeOf, requireRoom, type GridSize } from './grid-size.ts';
import {
  compareLevels,
  refineMeshes,
  surveyMeshes,
  type GivenMesh,
  type SurveyedMesh,
} from './levels.ts';
import { FAMILY_RATIO, meshFamily } from './levels-of-recipe.ts';
import {
  writeRefinement,
  type LevelRecord,
  type RefineRecord,
  type RefineSetup,
} from './refine-folder.ts';

export interface RefineRequest extends StudyRequest {
  /** In any order. The case's own mesh joins them if they are fewer than three. */
  readonly meshes?: readonly string[];
  /**
   * The finest mesh is refined until there are so many. By default three, if no meshes are given.
   */
  readonly levels?: number;
  /** Is told how large the finest level will be, before any level is made or solved. */
  readonly onSize?: (size: GridSize) => void;
}

/** What a request comes to. */
interface RefinePlan {
  readonly loaded: LoadedCase;
  /** Of the study that goes on. */
  readonly folder?: string;
  readonly earlier?: RefineRecord;
  /** The meshes that the study has already. */
  readonly kept: readonly string[];
  /** Those and the new ones, from coarse to fine. Empty if the study gains no level. */
  readonly given: readonly GivenMesh[];
  readonly count: number;
  readonly size?: GridSize;
  /** Of the finest given mesh, if it was made from a body. */
  readonly recipe?: Recipe;
}

/** Those of `paths` that differ from all of `known`, and from each other. */
async function newAmong(paths: readonly string[], known: readonly string[]): Promise<string[]> {
  const all = [...known];
  for (const path of paths) {
    const matches = await Promise.all(all.map((other) => haveSameBytes(path, other)));
    if (!matches.includes(true)) all.push(path);
  }
  return all.slice(known.length);
}

/** With meshes given, the case's own may be missing. */
function loadWithMeshes(
  { casePath, overrides = [], meshes = [] }: RefineRequest,
  folder?: string,
): { loaded: LoadedCase; own: string[] } {
  for (const mesh of meshes) {
    if (!existsSync(mesh)) throw new InputError(mesh, 'There is no such mesh.', 'Check the path.');
  }
  const path = folder === casePath ? studyCasePath(folder) : casePath;
  if (meshes.length >= FEWEST_LEVELS) {
    const mesh = relative(join(path, '..'), meshes[0]);
    return { loaded: loadCase(path, [...overrides, `mesh.file=${JSON.stringify(mesh)}`]), own: [] };
  }
  const loaded = loadCase(path, overrides);
  return { loaded, own: [loaded.meshPath] };
}

/** Checks a request and reads its meshes, but writes nothing. */
export async function planRefinement(request: RefineRequest): Promise<RefinePlan> {
  const { meshes = [] } = request;
  const folder = findEarlierStudy('refine', request);
  const { loaded, own } = loadWithMeshes(request, folder);
  const earlier =
    folder === undefined ? undefined : readStudyRecord<RefineRecord>(folder, 'refine');
  if (folder !== undefined) requireSameCase(loaded, folder);
  const kept = earlier?.levels.map(({ mesh }) => join(folder!, mesh)) ?? [];
  if (kept.length && (await newAmong(own, kept)).length) {
    const remedy =
      'Name that folder in place of the case file to go on as it was, or choose another with --out.';
    throw new InputError(own[0], `This is not among the meshes of the study in ${folder}.`, remedy);
  }
  const paths = [...kept, ...(await newAmong([...own, ...meshes], kept))];
  const count = Math.max(paths.length, request.levels ?? (meshes.length ? 0 : FEWEST_LEVELS));
  if (count < FEWEST_LEVELS) {
    const remedy = 'Give three or more, or none to refine the mesh of the case.';
    throw new InputError(
      meshes[0] ?? '--levels',
      'An order of convergence needs three different meshes.',
      remedy,
    );
  }

  const plan = { loaded, folder, earlier, kept, count };
  if (count === kept.length) return { ...plan, given: [] };

  const given = await surveyMeshes(loaded, paths, request.signal);
  const coarser = given.slice(0, kept.length).find(({ path }) => !kept.includes(path));
  if (coarser) {
    throw new InputError(
      coarser.path,
      `The study in ${folder} can gain only finer meshes.`,
      'Choose another folder with --out.',
    );
  }
  const recipe = count > given.length ? recipeOfMesh(given[given.length - 1].path) : undefined;
  const size = recipe
    ? gridSizeOf(given, count - Number(given.length === 1), FAMILY_RATIO)
    : gridSizeOf(given, count);
  return { ...plan, given, size, recipe };
}

/** The meshes that are added, and all levels from coarse to fine. One mesh of a body gains a coarser too. */
async function makeLevels(
  study: OpenStudy,
  { loaded, given, count, recipe }: RefinePlan,
): Promise<{ refined: string[]; surveyed: SurveyedMesh[] }> {
  const pathOf = (level: number, kind: string): string =>
    join(study.folder, study.meshName(level, kind));
  const coarser = recipe && given.length === 1 ? [pathOf(1, 'coarser')] : [];
  const first = coarser.length + given.length + 1;
  const finer = Array.from({ length: count - first + 1 }, (_, i) => pathOf(first + i, 'refined'));
  const made = recipe
    ? await meshFamily(recipe, coarser, finer, study.signal)
    : await refineMeshes(loaded, given[given.length - 1].path, finer, study.signal);
  return { refined: [...coarser, ...finer], surveyed: made.toSpliced(coarser.length, 0, ...given) };
}

/**
 * Checks a request, and gives it a locked folder with its record, case and meshes. A study that
 * goes on can gain finer levels.
 */
export async function openRefinement(
  request: RefineRequest,
): Promise<{ study: OpenStudy; setup: RefineSetup }> {
  const plan = await planRefinement(request);
  const { loaded, folder, earlier, kept, count, size } = plan;
  if (size) {
    requireRoom(size);
    request.onSize?.(size);
  }
  const study = new OpenStudy('refine', request, folder);
  try {
    let setup: RefineSetup = earlier ?? {
      ...study.newRecord(request),
      levels: [],
      meshWarnings: [],
    };
    writeRefinement(study.folder, setup);
    request.onOpen?.(study.folder, earlier !== undefined);
    if (count > kept.length) {
      const { refined, surveyed } = await makeLevels(study, plan);
      const { sizes, warnings } = compareLevels(surveyed);
      const levels: LevelRecord[] = [];
      for (const [i, { path, nodes, cells }] of surveyed.entries()) {
        const isInside = kept.includes(path) || refined.includes(path);
        const mesh = isInside
          ? relative(study.folder, path).replaceAll('\\', '/')
          : await study.copyMesh(i + 1, path);
        levels.push({ mesh, nodes, cells, h: sizes[i] });
      }
      setup = {
        ...setup,
        levels,
        meshWarnings: [...new Set([...setup.meshWarnings, ...warnings])],
      };
      writeRefinement(study.folder, setup);
    }
    study.writeCase(loaded, setup.levels[0].mesh);
    return { study, setup };
  } catch (error) {
    study.abandon();
    throw error;
  }
}
