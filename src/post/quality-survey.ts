import { describeMesh, type MeshReport } from '../mesh/describe-mesh.ts';
import { buildDual, type Dual } from '../mesh/dual.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { measureQuality } from '../mesh/quality/measure-quality.ts';
import { MEASURES, type MeasureName } from '../mesh/quality/measures.ts';
import { histogramOf, type Histogram } from './histogram.ts';

export const PLOTTED: readonly MeasureName[] = ['aspectRatio', 'skewness', 'volumeRatio'];

/** What a report says of a mesh. The values of each cell are dropped once they are summed up. */
export interface QualitySurvey {
  readonly report: MeshReport;
  readonly histograms: readonly (Omit<Histogram, 'bins'> & { readonly name: MeasureName })[];
}

export function surveyQuality(mesh: Mesh, dual: Dual = buildDual(mesh)): QualitySurvey {
  const quality = measureQuality(mesh, dual);
  return {
    report: describeMesh(mesh, dual, quality),
    histograms: PLOTTED.map((name) => {
      const { ends, counts } = histogramOf(quality[name], MEASURES[name].logarithmic);
      return { name, ends, counts };
    }),
  };
}
