import { ref } from 'vue';
import type { SceneAnswer, SceneSource } from '../../src/service/scene/messages.ts';
import type { QueryInput, QueryName, QueryResult } from '../../src/service/scene/queries.ts';
import { api, call } from '../service/client.ts';

export type { SceneSource };

/** How many queries await their answer. */
export const queriesInFlight = ref(0);
/** Set from a cancel until the user asks to go on or turns to another source. */
export const cancelledSource = ref<string>();

/** Asks the scene worker. A cancel rejects with an AbortError. */
export async function queryScene<Name extends QueryName>(name: Name, source: SceneSource, input: QueryInput<Name>): Promise<QueryResult<Name>> {
  if (cancelledSource.value !== JSON.stringify(source)) cancelledSource.value = undefined;
  queriesInFlight.value++;
  try {
    const answer = (await call(api.scene.query[':name'].$post({ param: { name }, json: { source, input } }))) as SceneAnswer<QueryResult<Name>>;
    if ('result' in answer) return answer.result;
    cancelledSource.value = JSON.stringify(source);
    throw new DOMException('Cancelled.', 'AbortError');
  } finally {
    queriesInFlight.value--;
  }
}
