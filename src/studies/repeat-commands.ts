import type { Study } from './read-study.ts';
import { isMeshKey, valueAsYaml } from './sweep/points.ts';
import type { Sweep, SweepValue } from './sweep/sweep-folder.ts';

type Points = readonly (readonly SweepValue[])[];

/** Quoted for a POSIX shell, unless it needs none. */
export const shellQuoted = (text: string): string =>
  /^[\w.,:=+/-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;

const options = (values: Readonly<Record<string, string | number | undefined>>): string[] =>
  Object.entries(values).flatMap(([flag, value]) =>
    value === undefined ? [] : `--${flag} ${shellQuoted(String(value))}`,
  );

const valuesOf = (points: Points, key: number): SweepValue[] => [
  ...new Set(points.map((values) => values[key])),
];

/**
 * `--vary` gives every combination of its values. A sweep that gained points later may lack some,
 * and is then split into parts that each have all of theirs.
 */
function fullGrids(points: Points): Points[] {
  const counts = points[0].map((_, key) => valuesOf(points, key).length);
  if (counts.reduce((product, count) => product * count) === points.length) return [points];
  const key = counts.indexOf(Math.min(...counts.filter((count) => count > 1)));
  return valuesOf(points, key).flatMap((value) =>
    fullGrids(points.filter((values) => values[key] === value)),
  );
}

function sweepCommands(sweep: Sweep): string[][] {
  const { keys, meshes, cold, slurm } = sweep;
  const grids = fullGrids(sweep.points.map(({ values }) => values));
  const { threads, atOnce } = slurm ?? sweep;
  const { partition, account, time, memory } = slurm ?? {};
  const variation = (points: Points, at: number): string => {
    const values = valuesOf(points, at).map((value) =>
      isMeshKey(keys[at]) ? (meshes[String(value)] ?? value) : valueAsYaml(value),
    );
    return `--vary ${shellQuoted(`${keys[at]}=${values.join(',')}`)}`;
  };
  return grids.map((points) => [
    'edgewise sweep case.yaml',
    ...keys.map((_, at) => variation(points, at)),
    ...(cold ? ['--cold'] : []),
    ...options({ threads, 'at-once': atOnce, out: grids.length > 1 ? 'again' : undefined }),
    ...(slurm ? ['--slurm', ...options({ partition, account, time, memory })] : []),
  ]);
}

/**
 * The commands that solve a study again from within its folder, each as a list of its options. The
 * folder's case has the changes of `--set` in it, and meshes go by the study's own copies.
 */
export function repeatCommands(study: Study): string[][] {
  if (study.kind === 'sweep') return sweepCommands(study);
  if (study.kind === 'adapt') {
    const { of, tolerance, nodes, threads } = study;
    return [['edgewise adapt case.yaml', ...options({ of: of.join(), tolerance, nodes, threads })]];
  }
  const meshes = study.levels.map(({ mesh }) => shellQuoted(mesh));
  return [['edgewise refine case.yaml', ...meshes, ...options({ threads: study.threads })]];
}
