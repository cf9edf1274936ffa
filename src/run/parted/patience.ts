import { InputError } from '../../errors/input-error.ts';

const DEFAULT_SECONDS = 600;

/** How long a rank waits for another before it gives the job up. */
export function patienceSeconds(text = process.env.EDGEWISE_MPI_TIMEOUT): number {
  if (!text) return DEFAULT_SECONDS;
  if (/^[1-9]\d{0,5}$/.test(text)) return Number(text);
  throw new InputError(
    `EDGEWISE_MPI_TIMEOUT=${text}`,
    'This is not a time.',
    'Give a whole number of seconds, or unset the variable.',
  );
}
