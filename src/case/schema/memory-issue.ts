import { formatCount } from '../../text/amounts.ts';
import type { CaseIssue } from './issue.ts';

export const gigabytes = (bytes: number): string =>
  `${(bytes / 1e9).toFixed(bytes < 1e9 ? 2 : 1)} GB`;

const NEED = 'The run would need about';

/** Such a refusal is no fault of the flow that a run holds or starts from. */
export const isLackOfMemory = ({ fault }: { fault: string }): boolean => fault.startsWith(NEED);

/** For a run that is too large for this machine, whatever else is running. */
export function memoryIssue(
  nodeCount: number,
  neededBytes: number,
  limitBytes: number,
): CaseIssue | undefined {
  if (neededBytes <= limitBytes) return undefined;
  const fitting = Number(((0.95 * nodeCount * limitBytes) / neededBytes).toPrecision(2));
  return {
    path: ['mesh'],
    fault: `${NEED} ${gigabytes(neededBytes)} of memory, and can have ${gigabytes(limitBytes)} here.`,
    remedy: `Use a mesh of up to about ${formatCount(fitting)} nodes; this one has ${formatCount(nodeCount)}.`,
  };
}

/** For a run that would fit, but not beside what is running now. */
export function freeMemoryIssue(neededBytes: number, freeBytes: number): CaseIssue | undefined {
  if (neededBytes <= freeBytes) return undefined;
  return {
    path: ['mesh'],
    fault: `${NEED} ${gigabytes(neededBytes)} of memory, and only ${gigabytes(freeBytes)} is free now.`,
    remedy:
      'Wait for other runs to end, close other programs, or use a coarser mesh. ' +
      'The variable EDGEWISE_MEMORY lets runs take more than is free.',
  };
}
