import { buildDual, type Dual } from '../../mesh/dual.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import {
  summariseMeasures,
  verdictOn,
  type MeasureSummary,
  type Verdict,
} from '../../mesh/quality/judge-quality.ts';
import {
  measureCells,
  measureDuals,
  type CellMeasureName,
} from '../../mesh/quality/measure-quality.ts';
import type { Finding } from './checks.ts';

export interface JudgedMesh {
  readonly mesh: Mesh;
  /** If the scheme has built it. */
  readonly dual?: Dual;
}

export const findingOf = ({ grade, summary, findings }: Verdict): Finding => ({
  grade,
  text: [summary, ...findings.map(({ text }) => text)].join(' '),
});

/**
 * Judges a run's mesh. One thread can begin on the cells while another still builds their duals.
 */
export class MeshJudge {
  private cells?: Record<CellMeasureName, MeasureSummary>;

  begin(mesh: Mesh): void {
    this.cells = summariseMeasures(mesh, measureCells(mesh));
  }

  finish({ mesh, dual = buildDual(mesh) }: JudgedMesh): Finding {
    const cells = this.cells ?? summariseMeasures(mesh, measureCells(mesh));
    this.cells = undefined;
    return findingOf(verdictOn({ ...cells, ...summariseMeasures(mesh, measureDuals(mesh, dual)) }));
  }
}
