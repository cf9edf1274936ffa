export const EXIT_STATUS = { done: 0, goalNotReached: 1, badInput: 2 } as const;
