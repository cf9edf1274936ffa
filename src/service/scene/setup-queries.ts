import { z } from 'zod';
import { MODELS } from '../../case/schema/defaults.ts';
import { surveyMesh } from '../../case/survey-mesh.ts';
import { memoryLimit } from '../../run/memory-limit.ts';
import { estimateMemory } from '../../solver/memory.ts';
import { defineQuery } from './define-query.ts';

export const setupQueries = {
  survey: defineQuery(z.object({}), (scene) => scene.derived(surveyMesh)),

  /** In bytes. */
  memory: defineQuery(z.object({ model: z.enum(MODELS) }), ({ mesh }, { model }) => ({ needed: estimateMemory(mesh, model), limit: memoryLimit() })),
};
