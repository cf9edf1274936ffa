import { statSync } from 'node:fs';
import { join } from 'node:path';
import { loadCase } from '../case/load-case.ts';
import { RUN_FILES } from '../run-folder/files.ts';
import { isRunFolder, listRuns, readRunInfo, type RunInfo } from '../run-folder/run-info.ts';
import type { CaseDefinition } from '../case/schema/case-schema.ts';
import { InputError } from '../errors/input-error.ts';
import type { OutputName } from '../problem/sensitivities.ts';
import { readSensitivity, type SensitivityRecord } from '../run-folder/sensitivity.ts';
import { adjointRefusal, keyOutputs } from '../run/adjoint-requests.ts';

export interface RunEntry extends RunInfo {
  /** The case as it was run. Undefined if that copy is damaged. */
  readonly definition?: CaseDefinition;
  /** Of a run that has ended: the key results that can have an adjoint, or why none can. */
  readonly adjoints?: { readonly outputs: readonly OutputName[]; readonly refusal?: string };
  readonly sensitivity?: SensitivityRecord;
}

function adjointsOf(run: RunInfo): Pick<RunEntry, 'adjoints' | 'sensitivity' | 'revision'> {
  const { folder, summary, revision } = run;
  if (!summary) return { revision };
  const refusal = adjointRefusal(run);
  const sensitivity = readSensitivity(folder);
  return {
    adjoints: refusal
      ? { outputs: [], refusal: `${refusal.fault} ${refusal.remedy}` }
      : { outputs: keyOutputs(summary) },
    sensitivity,
    // Their maps join the fields, which the window then reads again.
    revision: revision && sensitivity ? revision + Date.parse(sensitivity.savedAt) : revision,
  };
}

/**
 * Lists runs for a window that asks several times a second, so it parses each run's case only once.
 */
export class RunList {
  readonly #definitions = new Map<string, { modified?: number; definition?: CaseDefinition }>();

  /** The runs of a case, oldest first, and the open run even if it is kept elsewhere. */
  list(casePath?: string, openFolder?: string): RunEntry[] {
    const runs = casePath ? listRuns(casePath) : [];
    if (
      openFolder &&
      isRunFolder(openFolder) &&
      !runs.some(({ folder }) => folder === openFolder)
    ) {
      runs.push(readRunInfo(openFolder));
    }
    return runs.map((run) => ({
      ...run,
      ...adjointsOf(run),
      definition: this.#definitionOf(join(run.folder, RUN_FILES.case)),
    }));
  }

  #definitionOf(path: string): CaseDefinition | undefined {
    const modified = statSync(path, { throwIfNoEntry: false })?.mtimeMs;
    if (this.#definitions.get(path)?.modified !== modified) {
      try {
        this.#definitions.set(path, { modified, definition: loadCase(path).definition });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        this.#definitions.set(path, { modified });
      }
    }
    return this.#definitions.get(path)?.definition;
  }
}
