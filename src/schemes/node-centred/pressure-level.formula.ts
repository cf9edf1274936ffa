import { reduction } from '../../kernel/reduction.ts';
import type { Part } from '../parts/part.ts';
import type { Assembly } from '../stage.ts';

/** Where no boundary gives a liquid's pressure a level, this shifts its mean to the free stream's. */
export function pressureLeveller(
  { equations, compile, state, measures }: Assembly,
  { owned, team }: Part,
): () => void {
  const mean = team.arena.allocate(Float64Array, 1);
  const sums = compile('mean level', owned, (node) => {
    const [volume] = node.load(measures);
    node.sum([volume * node.load(state)[0], volume]);
  });
  const level = compile('level pressure', owned, (node) => {
    const shift = equations.freestream.pressure - node.uniform(mean)[0];
    node.store(state, [node.load(state)[0] + shift]);
  });
  const findMean = reduction(team, compile, sums, mean, ([total, volume]) => [total / volume]);
  return () => {
    findMean();
    level();
  };
}
