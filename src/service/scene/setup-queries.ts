import { z } from 'zod';
import { surveyMesh } from '../../case/survey-mesh.ts';
import { defineQuery } from './define-query.ts';

export const setupQueries = {
  survey: defineQuery(z.object({}), (scene) => scene.derived(surveyMesh)),
};
