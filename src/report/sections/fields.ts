import { defaultView } from '../../view/defaults.ts';
import type { SceneItem, ViewSettings } from '../../view/view-settings.ts';
import { figure, type Block } from '../document.ts';
import { pictureFigure, type Shot } from '../figures/picture.ts';
import { amount } from '../numbers.ts';
import { legendNames, type ReportRun } from '../report-run.ts';
import { isOfMeshes, type Subject } from '../subject.ts';
import { standardsOf, type Standard } from './standard-pictures.ts';
import { watchedTables } from './watched.ts';

const HEIGHT = { whole: 178, half: 122, least: 80 };

/** Several runs go side by side in the first framing. One that lacks the quantity is left out. */
export function standardFigure(
  runs: readonly ReportRun[],
  { caption, framings, view }: Standard,
  tallest = HEIGHT.whole,
): Block[] {
  const names = legendNames(runs);
  const shots = runs
    .flatMap((run, index): Shot[] => {
      const settings = { ...defaultView(run.layout), contourCount: 30, ...view(run) };
      return runs.length > 1
        ? [{ ...framings[0], run, view: settings, title: names[index] }]
        : framings.map((framing) => ({ ...framing, run, view: settings }));
    })
    .filter(({ run, view: { quantity, wallQuantity } }) => run.quantity(quantity || wallQuantity));
  if (shots.length === 0) return [];
  const [width, most] =
    shots.length === 1 ? [436, tallest] : [200, runs.length > 1 ? HEIGHT.half : tallest];
  const height = Math.max(
    HEIGHT.least,
    Math.min(
      shots.length > 6 ? 105 : most,
      framings[0].stretched ? 0.8 * most : width / framings[0].aspect,
    ),
  );
  const time = runs.length === 1 ? runs[0].time : undefined;
  return [
    figure(
      pictureFigure(shots, height),
      time === undefined ? caption : caption.replace(/\.(?= |$)/, `, at ${amount(time, 's')}.`),
    ),
  ];
}

/** Those that have a flow, in as many dimensions as the main one. */
export const flowRuns = ({ runs, main }: Subject): ReportRun[] =>
  runs.filter((run) => run.hasFlow && run.scene.mesh.dimension === main.scene.mesh.dimension);

/** For the summary of a single run, with the place marked where it got into trouble. */
export function leadingPicture(run: ReportRun): Block[] {
  if (!run.hasFlow) return [];
  const [standard] = standardsOf(run);
  const [x, y, z = 0] = run.summary.diagnosis?.point ?? [];
  const marks: SceneItem[] = run.summary.diagnosis
    ? [{ kind: 'probe', name: 'Furthest from balance', visible: true, at: [x, y, z] }]
    : [];
  const own = standard.view(run);
  const view = (): Partial<ViewSettings> => ({ ...own, items: [...(own.items ?? []), ...marks] });
  return standardFigure([run], { ...standard, view }, run.scene.mesh.dimension === 2 ? 150 : 175);
}

/** The leading picture at several times. */
export function sequencePictures(run: ReportRun, times: readonly number[]): Block[] {
  const moments = times.map((time) =>
    Object.assign(run.near(time), { label: `t = ${amount(time, 's')}` }),
  );
  return standardFigure(moments, standardsOf(run)[0]);
}

export function fieldsSection(subject: Subject, followsSummary: boolean): Block[] {
  const all = flowRuns(subject);
  const runs = isOfMeshes(subject) ? all.slice(-1) : all;
  const standards = standardsOf(runs[0]).slice(subject.kind === 'run' && followsSummary ? 1 : 0);
  // Pictures of many runs fill a page each, so they show only the first two quantities.
  return [
    ...standards
      .slice(0, runs.length > 2 ? 2 : undefined)
      .flatMap((standard) => standardFigure(runs, standard)),
    ...watchedTables(all),
  ];
}
