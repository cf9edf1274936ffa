import { version } from '../../package.json';
import { isRunFolder, readRunInfo } from '../run-folder/run-info.ts';
import { reachedGoal } from '../run-folder/summary.ts';
import { Recent } from '../kernel/recent.ts';
import { fileName } from '../text/format.ts';
import { caseFacts } from '../view/describe-case.ts';
import {
  MOST_COMPARED,
  SECTION_IDS,
  SECTION_TITLES,
  type SectionId,
} from '../view/report-options.ts';
import {
  bullets,
  figure,
  numbered,
  paragraph,
  type Block,
  type Report,
  type Section,
} from './document.ts';
import { dateText, typeset } from './numbers.ts';
import type { ReportPlan, SavedView } from './plan.ts';
import type { ReportRun } from './report-run.ts';
import { adaptationSection } from './sections/adaptation.ts';
import { conditionsSection } from './sections/conditions.ts';
import { convergenceSection, steadyRuns } from './sections/convergence.ts';
import { fieldsSection, flowRuns } from './sections/fields.ts';
import { forcesSection, hasOpenings } from './sections/forces.ts';
import { meshSection } from './sections/mesh.ts';
import { methodSection } from './sections/method.ts';
import { repeatSection } from './sections/repeat.ts';
import { savedViewFigure, type SavedViewFigure } from './sections/saved-views.ts';
import {
  derivedRuns,
  errorSection,
  estimatedRuns,
  sensitivitySection,
} from './sections/sensitivity.ts';
import { summarySection } from './sections/summary.ts';
import { surfaceSection, walledRuns } from './sections/surface.ts';
import { sweepSection } from './sections/sweep.ts';
import { timeSection, unsteadyRuns } from './sections/time.ts';
import { uncertaintySection } from './sections/uncertainty.ts';
import { warningsSection } from './sections/warnings.ts';
import { isOfStudy, runBeside, type Subject } from './subject.ts';

interface SectionWriter {
  write(subject: Subject, followsSummary: boolean): Block[];
  /** The section is left out if there are none of these. */
  needs?(subject: Subject): readonly unknown[];
}

const WRITERS: Readonly<Record<Exclude<SectionId, 'views'>, SectionWriter>> = {
  summary: { write: summarySection },
  polar: { write: sweepSection, needs: ({ sweeps }) => sweeps },
  uncertainty: { write: uncertaintySection, needs: ({ refinements }) => refinements },
  adaptation: { write: adaptationSection, needs: ({ adaptations }) => adaptations },
  mesh: { write: meshSection },
  conditions: { write: conditionsSection },
  method: { write: methodSection },
  convergence: { write: convergenceSection, needs: steadyRuns },
  time: { write: timeSection, needs: unsteadyRuns },
  forces: {
    write: forcesSection,
    needs: ({ runs }) =>
      runs.filter(({ keyNames, summary }) => keyNames.length > 0 || hasOpenings(summary)),
  },
  error: { write: errorSection, needs: estimatedRuns },
  sensitivity: { write: sensitivitySection, needs: derivedRuns },
  surface: { write: surfaceSection, needs: walledRuns },
  fields: { write: fieldsSection, needs: flowRuns },
  repeat: { write: repeatSection },
};

const KICKERS = {
  run: 'CFD report',
  comparison: 'CFD report: comparison of runs',
  sweep: 'CFD report: sweep',
  refine: 'CFD report: grid convergence',
  adapt: 'CFD report: mesh adaptation',
};
const MOST_KEPT_VIEWS = 64;

/** Paragraphs are parted by empty lines, and one whose lines all start with a dash is a list. */
function noteBlocks(notes: string): Block[] {
  const paragraphs = notes
    .replaceAll('\r', '')
    .split(/\n\s*\n/)
    .map((text) => text.trim())
    .filter(Boolean);
  return paragraphs.flatMap((text) => {
    const lines = text.split('\n');
    return lines.every((line) => /^[-*•] /.test(line))
      ? bullets(lines.map((line) => line.slice(2)))
      : [paragraph(text)];
  });
}

/**
 * Writes the reports of one subject. It keeps what it has drawn, so that a new title or note costs
 * little.
 */
export class Composer {
  private readonly subject: Subject;
  private readonly onProgress: (stage: string, fraction: number) => void;
  private readonly written = new Recent<Block[]>(SECTION_IDS.length + 1);
  private readonly drawn = new Recent<SavedViewFigure | undefined>(MOST_KEPT_VIEWS);
  private readonly besides = new Recent<ReportRun>(MOST_COMPARED);

  constructor(subject: Subject, onProgress: Composer['onProgress'] = () => {}) {
    this.subject = subject;
    this.onProgress = onProgress;
  }

  /** A case that opens with a short comment is titled by it, as the examples are. */
  get defaultTitle(): string {
    const { main, studies, kind, name } = this.subject;
    const comment = /^#[ \t]*(\S.{0,78}[^.\s])[ \t]*\r?\n/.exec(main.case.text)?.[1];
    const stem = fileName(isOfStudy(this.subject) ? studies[0].source : main.info.source).replace(
      /\.ya?ml$/i,
      '',
    );
    // The conditions in "Wing at 3 degrees" need not be those of a sweep or of an override.
    const isChanged = kind === 'sweep' || kind === 'comparison' || main.info.overrides.length > 0;
    return (
      (isChanged ? comment?.replace(/ at .*\d.*/, '') : comment) ?? (stem === 'case' ? name : stem)
    );
  }

  /** Those that have something to say. */
  sectionsFor({ views }: ReportPlan): SectionId[] {
    return SECTION_IDS.filter(
      (id) => (id === 'views' ? views : (WRITERS[id].needs?.(this.subject) ?? [id])).length > 0,
    );
  }

  compose(plan: ReportPlan): Report {
    const ids = this.sectionsFor(plan).filter((id) => !plan.omit.includes(id));
    const hasSummary = ids.includes('summary');
    const sections = ids.map((id, index): Section => {
      const write = (): Block[] => {
        this.onProgress(`Writing the report: ${SECTION_TITLES[id]}`, index / ids.length);
        return id === 'views' ? this.viewBlocks(plan) : WRITERS[id].write(this.subject, hasSummary);
      };
      return {
        id,
        title: SECTION_TITLES[id],
        blocks:
          id === 'views' ? write() : this.written.get([id, id === 'fields' && hasSummary], write),
      };
    });
    if (!hasSummary) {
      const blocks = this.written.get('warnings', () => warningsSection(this.subject));
      sections.unshift({ id: 'warnings', title: 'Warnings', blocks });
    }
    sections.splice(1, 0, {
      id: 'notes',
      title: 'Notes',
      blocks: noteBlocks(plan.notes),
    });
    const author = plan.author.trim();
    return {
      kicker: KICKERS[this.subject.kind],
      title: plan.title.trim() || this.defaultTitle,
      subtitle: this.sharedFacts().join('  ·  '),
      author,
      byline: [
        author,
        dateText(Date.now()),
        this.subject.kind === 'comparison' ? '' : this.subject.name,
        `Edgewise ${version}`,
      ]
        .filter(Boolean)
        .join('  ·  '),
      sections: numbered(sections.filter(({ blocks }) => blocks.length > 0)),
    };
  }

  private sharedFacts(): string[] {
    const [first, ...others] = this.subject.runs.map((run) => caseFacts(run.case.definition));
    return first.filter((fact) => others.every((facts) => facts.includes(fact))).map(typeset);
  }

  /** The report's own runs, and then those that the view adds. `lacking` cannot be shown. */
  private runsOf({ beside = [] }: SavedView): { runs: ReportRun[]; lacking: string[] } {
    const own = flowRuns(this.subject);
    const added = beside.filter((folder) => !own.some(({ info }) => info.folder === folder));
    const others = added.map((folder) => {
      const info = isRunFolder(folder) ? readRunInfo(folder) : undefined;
      if (!info?.summary || info.revision === 0) return undefined;
      const run = this.besides.get(info, () => runBeside(this.subject, folder));
      return run.scene.mesh.dimension === this.subject.main.scene.mesh.dimension ? run : undefined;
    });
    return {
      runs: [...own, ...others.filter((run) => run !== undefined)],
      lacking: added.filter((_, index) => !others[index]).map(fileName),
    };
  }

  private viewBlocks({ views }: ReportPlan): Block[] {
    // The report's own runs have their warnings at its top.
    const isShortOfGoal = (run: ReportRun): boolean =>
      !this.subject.runs.includes(run) && !reachedGoal(run.summary);
    return views.map((view, index) => {
      const { runs, lacking } = this.runsOf(view);
      const key = [{ ...view, caption: '' }, runs.map(({ info }) => [info.folder, info.revision])];
      const drawn = this.drawn.get(key, () => savedViewFigure(runs, view));
      const caption = view.caption.trim() || `View ${index + 1}`;
      if (!drawn) return paragraph(`“${caption}” is left out, as the run has no such quantity.`);
      const remarks = [
        drawn.time && `The time is ${drawn.time}.`,
        ...runs
          .filter(isShortOfGoal)
          .map(({ label }) => `The run ${label} ended short of its goal.`),
        ...lacking.map((name) => `The run ${name} is left out, as it has no results to show here.`),
      ].filter(Boolean);
      const opening = remarks.length > 0 ? caption.replace(/(?<![.!?])$/, '.') : caption;
      return figure(drawn.draw, [opening, ...remarks].join(' '));
    });
  }
}
