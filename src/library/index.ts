// The package's entry. api.d.ts is its promise, so nothing is handed out that it does not state.
export { InputError } from '../errors/input-error.ts';
export { addLayers } from './layers.ts';
export { meshBody, surveyBody } from './bodies.ts';
export { loadMesh } from './meshes.ts';
export { exportRun, loadFields, measureRun, writeReport } from './results.ts';
export { runCase } from './runs.ts';
export { meshAerofoil, meshWing } from './sections.ts';
export { solveSensitivities } from './sensitivities.ts';
export { adaptMesh, runGridStudy, runSweep } from './studies.ts';
