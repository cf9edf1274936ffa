import { describe, expect, it } from 'vitest';
import { NEAR_START } from '../../src/flows/guess.ts';
import { COEFFICIENT_NAMES } from '../../src/problem/results.ts';
import { Continuation } from '../../src/solver/steady/continuation.ts';
import { Convergence } from '../../src/solver/steady/convergence.ts';
import { ForceHistory } from '../../src/solver/steady/force-history.ts';

/** A stepper whose every step goes as `quality` says. */
function scripted(quality, reduction = 0.1, mach = 0.3) {
  const calls: string[] = [];
  const stepper = {
    begin: (firstOrder) => {
      calls.push(firstOrder ? 'first order' : 'full order');
      return [1];
    },
    solve: (_, firstOrderBlend) => {
      calls.push(firstOrderBlend === 1 ? 'stored' : 'blend');
      return { iterations: 1, reduction };
    },
    advance: quality,
    accept: () => [0.5],
    reject: () => void calls.push('reject'),
  };
  const continuation = new Continuation(stepper, mach);
  continuation.begin();
  return { continuation, calls };
}

describe('the continuation', () => {
  it('goes from first order by defect correction to Newton while steps go well', () => {
    const { continuation, calls } = scripted(() => ({ ratio: 0.2, largestUpdate: 0.1 }));
    const cfls = Array.from({ length: 10 }, () => continuation.step().cfl);
    expect([...new Set(calls)]).toEqual(['first order', 'stored', 'full order', 'blend']);
    expect(cfls).toEqual(cfls.toSorted((a, b) => a - b));
    expect(cfls.at(-1)).toBeGreaterThan(1e6);
  });

  it('brings the stored matrix close to the Jacobian late, and only while it is easy to solve, also across a resume', () => {
    const asked: number[] = [];
    const stepperWith = (innerReduction) => ({
      begin: () => [1],
      solve: (_cfl, _share, { dissipationCut }) => {
        asked.push(dissipationCut);
        return { iterations: 1, reduction: 0.1, innerReduction };
      },
      advance: () => ({ ratio: 0.2, largestUpdate: 0.1 }),
      accept: () => [0.5],
    });
    const after = (steps, innerReduction, saved?) => {
      const continuation = new Continuation(stepperWith(innerReduction), 0.3, saved);
      for (let step = 0; step < steps; step++) continuation.step();
      return continuation.saved;
    };
    const easy = after(14, 0.2);
    expect([asked[0], asked[2], asked.at(-1)! > 0.9]).toEqual([0, 0, true]);
    after(1, 0.7, after(3, 0.7, easy));
    expect(asked.at(-1)).toBe(0);
  });

  it('solves for longer once the flow has settled, but no further than the goal needs', () => {
    const askedAt = (cfl: number, present: number) => {
      let asked;
      const stepper = {
        begin: () => [1],
        solve(_cfl, _blend, { tolerance, isLong }) {
          asked = { tolerance, isLong };
          return { iterations: 1, reduction: 0.1 };
        },
        advance: () => ({ ratio: 0.1, largestUpdate: 0.01, turbulenceUpdate: 0 }),
        accept: () => [0.1],
      };
      new Continuation(stepper, 0.3, { ...NEAR_START, cfl }).step({ present, goal: 8 });
      return asked;
    };
    expect([askedAt(1e9, 3), askedAt(1e5, 6)]).toEqual([{}, {}]);
    expect(askedAt(1e9, 5)).toEqual({ tolerance: 0.03, isLong: true });
    expect(askedAt(1e9, 7).tolerance).toBeCloseTo(0.07);
  });

  it('shortens a step that overshoots, and slows down', () => {
    const { continuation, calls } = scripted((length) => ({
      ratio: 4 * length,
      largestUpdate: 0.1,
    }));
    const first = continuation.step();
    const second = continuation.step();
    expect(calls).not.toContain('reject');
    expect(second.cfl).toBeLessThan(first.cfl);
  });

  it('halves a Newton step that would only flip the flow to its other side', () => {
    const lengths = [];
    const stepper = {
      solve: () => ({ iterations: 1, reduction: 0.2 }),
      advance(length) {
        lengths.push(length);
        return { ratio: Math.abs(1 - 2 * length) + 0.05, largestUpdate: 0.01, turbulenceUpdate: 0 };
      },
      accept: () => [0.5],
    };
    const continuation = new Continuation(stepper, 0.3, { ...NEAR_START, cfl: 1e9 });
    continuation.step();
    expect(lengths).toEqual([1, 0.5]);
    expect(continuation.saved).toMatchObject({ stage: 'newton', cfl: 1e9 });
  });

  it('goes back to first order while a shock travels, but not for ever', () => {
    let largestUpdate = 0.1;
    const { continuation } = scripted(() => ({ ratio: 0.2, largestUpdate }), 0.1, 2);
    const stagesAt = (update) => {
      largestUpdate = update;
      const stages = new Set();
      for (let step = 0; step < 12; step++) {
        continuation.step();
        stages.add(continuation.saved.stage);
      }
      return [...stages];
    };
    stagesAt(0.1);
    expect(stagesAt(6).at(-1)).toBe('shockTravel');
    expect(stagesAt(0.01).at(-1)).toBe('newton');
    for (const update of [6, 0.01, 6, 0.01]) stagesAt(update);
    expect(stagesAt(6)).not.toContain('shockTravel');
  });

  it.each([
    ['a residual that is not a number', { ratio: NaN, largestUpdate: 0.1 }, 0.1],
    ['a wild change', { ratio: 0.1, largestUpdate: 50 }, 0.1],
    ['a linear solve that broke down', { ratio: 0.1, largestUpdate: 0.1 }, NaN],
  ])('backs out of %s, and gives up if no step is short enough', (_, quality, reduction) => {
    const { continuation, calls } = scripted(() => quality, reduction);
    for (let step = 0; step < 20 && !continuation.outcome(); step++) {
      expect(continuation.step().residuals).toEqual([1]);
    }
    expect(calls).toContain('reject');
    expect(continuation.outcome()?.status).toBe('diverged');
  });
});

describe('convergence', () => {
  function after(history: number[][], { provisional = false, iterations = 500 } = {}) {
    const convergence = new Convergence(['mass', 'energy'], { iterations, residualDrop: 8 });
    history.forEach((residuals, i) => {
      if (i) convergence.countIteration();
      convergence.note(residuals, provisional);
    });
    return { ...convergence.progress, ...convergence.outcome() };
  }

  it("counts from each equation's peak, for the one that fell least", () => {
    expect(
      after([
        [1, 1e-3],
        [0.1, 1e-1],
        [1e-9, 1e-6],
      ]).residualDrop,
    ).toBeCloseTo(5);
  });

  it('leaves out an equation that was always at round-off', () => {
    expect(
      after([
        [1, 1e-17],
        [1e-9, 2e-17],
      ]).status,
    ).toBe('converged');
  });

  it('does not wait for an equation that has come down to round-off', () => {
    expect(
      after([
        [1, 1e-10],
        [1e-9, 1e-16],
      ]),
    ).toMatchObject({ status: 'converged', residualDrop: expect.closeTo(6) });
  });

  it('is never declared on the first-order start', () => {
    expect(
      after(
        [
          [1, 1],
          [1e-9, 1e-9],
        ],
        { provisional: true },
      ).status,
    ).toBeUndefined();
  });

  it('says to resume only a run that is gaining', () => {
    const falling = Array.from({ length: 101 }, (_, i) => [0.9 ** i, 0.9 ** i]);
    const stuck = falling.map(([value]) => [value + 0.1, value]);
    const [gaining, idle] = [falling, stuck].map((history) => after(history, { iterations: 100 }));
    expect(gaining).toMatchObject({ isGaining: true, reason: expect.stringContaining('Resume') });
    expect(idle).toMatchObject({ status: 'finished', isGaining: false, equation: 'mass' });
    expect(idle.reason).not.toContain('Resume');
  });

  it('ends early on forces that swing, and waits for forces that drift', () => {
    function endOf(dragAt) {
      const history = new ForceHistory();
      const goal = { iterations: 300, residualDrop: 8 };
      const convergence = new Convergence(['mass'], goal, undefined, history);
      for (let iteration = 0; ; iteration++) {
        const forces = Object.fromEntries(COEFFICIENT_NAMES.map((name) => [name, 0]));
        history.note({ ...forces, CD: dragAt(iteration), CFx: dragAt(iteration) });
        convergence.note([1], false);
        if (convergence.outcome()) return { iteration, ...convergence.outcome() };
        convergence.countIteration();
      }
    }
    const swinging = endOf(
      (iteration) => 1 + 0.2 * Math.sin((Math.PI * iteration) / 5 + 0.1 * Math.PI),
    );
    expect(swinging).toMatchObject({ status: 'stalled', iteration: 90 });
    const { min, mean, max } = swinging.oscillation;
    expect([min.CD, mean.CD, max.CD]).toEqual([0.8, 1, 1.2].map((CD) => expect.closeTo(CD, 9)));
    expect(endOf((iteration) => 1 + iteration / 100)).toMatchObject({
      status: 'finished',
      isGaining: true,
    });
    expect(endOf(() => 1)).toMatchObject({ status: 'stalled', iteration: 150 });
  });

  it('tells a stall from the iteration limit, and names the equation', () => {
    const stuck = [[1, 1], ...new Array(200).fill([1e-9, 1e-3])];
    expect(after(stuck)).toMatchObject({
      status: 'stalled',
      reason: expect.stringContaining('energy'),
    });
    expect(after(stuck.slice(0, 11), { iterations: 10 }).status).toBe('finished');
  });
});
