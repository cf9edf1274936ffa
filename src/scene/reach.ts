import type { Reach, Scene } from './scene.ts';
import type { ShapeSpec } from './specs.ts';

/** The scene in which a question can be answered. Only a run that is seen in parts gives another. */
export const within = (scene: Scene, reach: Reach): Scene => scene.parts?.within(reach) ?? scene;

/** That in which `shapeOf` gives its stencils. */
export const sceneOfShape = (scene: Scene, shape: ShapeSpec): Scene =>
  shape.kind === 'patch' || shape.kind === 'domain' ? scene : within(scene, shape);

export const nodeCountOf = ({ mesh, parts }: Scene): number =>
  parts?.survey.report.nodes ?? mesh.nodeCount;
