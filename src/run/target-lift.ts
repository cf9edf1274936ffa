import type { LoadedCase } from '../case/loaded-case.ts';
import { DEFAULT_STOP } from '../case/schema/defaults.ts';
import type { LiftSearch } from '../solver/steady/lift-search.ts';
import type { Restart } from '../problem/results.ts';
import type { PrepareOrder } from './messages.ts';

/**
 * The search that a case with a target CL asks for. It goes on at a checkpoint's angle, or begins
 * near that of its donors.
 */
export async function liftSearchFor(
  { loaded, donors }: Pick<PrepareOrder, 'loaded' | 'donors'>,
  dimension: number,
  resumed?: Pick<Restart, 'control'>,
): Promise<LiftSearch | undefined> {
  const { freestream, stop } = loaded.definition;
  if (freestream.targetCL === undefined) return undefined;
  const { LiftSearch } = await import('../solver/steady/lift-search.ts');
  const known = donors.flatMap(({ loaded, CL, liftSlope: slope }) =>
    CL === undefined ? [] : [{ alpha: loaded.definition.freestream.alpha ?? 0, CL, slope }],
  );
  const saved = resumed?.control.liftSearch;
  const alpha = saved?.alpha ?? (known.length ? undefined : freestream.alpha);
  return new LiftSearch({
    targetCL: freestream.targetCL,
    dimension,
    residualDrop: { ...DEFAULT_STOP, ...stop }.residualDrop,
    alpha,
    known,
    saved,
  });
}

/** The case at the angle that the search has come to. */
export function turnedCase(loaded: LoadedCase, search?: Pick<LiftSearch, 'alpha'>): LoadedCase {
  const { definition } = loaded;
  return search
    ? {
        ...loaded,
        definition: {
          ...definition,
          freestream: { ...definition.freestream, alpha: search.alpha },
        },
      }
    : loaded;
}
