import { parentPort } from 'node:worker_threads';
import { InputError } from '../../kernel/input-error.ts';
import { packed } from '../packed.ts';
import { requestError } from '../request-error.ts';
import type { Query } from './define-query.ts';
import type { SceneAnswer, SceneFailure, SceneMessage, SceneRequest } from './messages.ts';
import { QUERIES } from './queries.ts';
import { SceneLibrary } from './scene-library.ts';

/** Bodies are copied, not transferred: once a thread has detached a buffer, V8 makes all its typed-array loops a third slower. */
const post = (message: SceneMessage): void => parentPort?.postMessage(message);
const library = new SceneLibrary((stage, fraction) => post({ progress: { stage, fraction } }));

async function answer({ name, source, input }: SceneRequest): Promise<SceneAnswer> {
  const query = Object.hasOwn(QUERIES, name) ? (QUERIES as Record<string, Query>)[name] : undefined;
  if (!query) throw new InputError(`Scene query ${name}`, 'There is no such query.', `Use one of ${Object.keys(QUERIES).join(', ')}.`);
  const parsed = query.input.safeParse(input);
  if (parsed.success) return { result: await query.run(library.open(source), parsed.data) };
  throw requestError(`Scene query ${name}`, parsed.error.issues, 'input');
}

function failureOf(thrown: unknown): SceneFailure {
  const error: NodeJS.ErrnoException = thrown instanceof Error ? thrown : new Error(String(thrown));
  return error instanceof InputError ? { error, input: [error.place, error.fault, error.remedy] } : { error, code: error.code, path: error.path };
}

parentPort?.on('message', async (request: SceneRequest) => {
  try {
    const start = performance.now();
    post({ id: request.id, body: packed(await answer(request)), milliseconds: performance.now() - start });
  } catch (error) {
    post({ id: request.id, failure: failureOf(error) });
  }
});
