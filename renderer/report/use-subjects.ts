import { computed, shallowRef, type ComputedRef } from 'vue';
import type { Study } from '../../src/studies/read-study.ts';
import { fileName } from '../../src/text/format.ts';
import { caseFacts } from '../../src/view/describe-case.ts';
import { useProject } from '../project/project-store.ts';
import { useRuns } from '../run/run-store.ts';
import { api, call } from '../service/client.ts';
import { follow } from '../service/follow.ts';
import { rowsOf } from '../studies/members.ts';

/** A run or a study that a report can be about. */
export interface SubjectEntry {
  readonly folder: string;
  readonly name: string;
  readonly facts: string;
  readonly isStudy: boolean;
  /** A run has no report until it has ended. */
  readonly isReady: boolean;
}

export interface Subjects {
  /** The runs and studies of the open case, the latest first. */
  readonly entries: ComputedRef<SubjectEntry[]>;
  /** The runs of the open study that have ended. */
  readonly members: ComputedRef<SubjectEntry[]>;
}

export function useSubjects(): Subjects {
  const project = useProject();
  const runs = useRuns();
  const studies = shallowRef<[folder: string, kind: Study['kind']][]>([]);
  const current = shallowRef<Study>();

  follow({
    failureTitle: 'Could not follow the studies',
    subject: () => ({ casePath: project.casePath, studyPath: project.studyPath }),
    read: (query) => call(api.studies.overview.$get({ query })),
    show(overview) {
      const listed = [...overview.studies, ...(overview.current ? [overview.current] : [])];
      studies.value = [...new Map(listed.map(({ folder, kind }) => [folder, kind]))];
      current.value = overview.current as Study | undefined;
    },
  });

  const entries = computed(() => [
    ...runs.runs.toReversed().map(({ folder, name, definition, summary }) => ({
      folder,
      name,
      facts: definition ? caseFacts(definition).join(' · ') : '',
      isStudy: false,
      isReady: summary !== undefined,
    })),
    ...studies.value.toReversed().map(([folder, kind]) => ({
      folder,
      name: fileName(folder),
      facts: { sweep: 'Sweep', refine: 'Grid convergence', adapt: 'Adaptation' }[kind],
      isStudy: true,
      isReady: true,
    })),
  ]);
  const members = computed(() =>
    (current.value ? rowsOf(current.value) : [])
      .filter(({ member }) => member.summary)
      .map(({ member: { folder }, name }) => ({
        folder,
        name,
        facts: current.value?.name ?? '',
        isStudy: false,
        isReady: true,
      })),
  );
  return { entries, members };
}
