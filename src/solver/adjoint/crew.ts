import type { Seat } from './seat.ts';
import { slopesOfShare } from './derivatives.ts';
import { relaxFiner } from './finer-flow.ts';
import { solveOutputs } from './solved-output.ts';
import { wallSlopesOfShare } from './wall-slopes.ts';

/** What each thread of a crew can be asked for. Orders and results are plain data. */
const TASKS = { solveOutputs, slopesOfShare, wallSlopesOfShare, relaxFiner };

type TaskName = keyof typeof TASKS;
type OrderOf<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
type ResultOf<Name extends TaskName> = ReturnType<(typeof TASKS)[Name]>;
type Report = Seat['report'];

export interface Assignment extends Omit<Seat, 'report'> {
  readonly name: TaskName;
  readonly order: unknown;
}

/** One thread of a crew. */
export type Hand = (assignment: Assignment, report: Report) => unknown;

export const carryOut: Hand = ({ name, order, rank, size }, report) =>
  TASKS[name](order as never, { rank, size, report });

/** Threads that each do a share of a task. By default it is the caller's own thread alone. */
export class Crew {
  readonly size: number;
  private readonly hands: readonly Hand[];

  constructor(hands = [carryOut]) {
    this.size = hands.length;
    this.hands = hands;
  }

  /** Has a result for each thread. The first one's progress is reported. */
  ask<Name extends TaskName>(
    name: Name,
    order: OrderOf<Name>,
    report: Report,
  ): Promise<ResultOf<Name>[]> {
    const { size } = this;
    return Promise.all(
      this.hands.map((hand, rank) => hand({ name, order, rank, size }, rank ? () => {} : report)),
    ) as Promise<ResultOf<Name>[]>;
  }
}
