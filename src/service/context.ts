import type { Access } from './access.ts';
import type { Host } from './host.ts';

/** What every group of routes is given. */
export interface ServiceContext {
  readonly host: Host;
  readonly access: Access;
  /** Registers work to do before the host exits, such as ending a worker. */
  onClose(release: () => unknown): void;
  /** Registers a test for work under way that exiting would discard. */
  lostOnClose(isUnderWay: () => boolean): void;
}
