import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError } from '../kernel/input-error.ts';
import { createService } from '../service/app.ts';
import { serveOnLoopback } from '../service/loopback.ts';
import { userFolders } from '../service/user-folders.ts';

export async function serveCommand(path: string | undefined, options: { port: string }): Promise<void> {
  if (!/^\d+$/.test(options.port) || Number(options.port) > 65535) {
    throw new InputError(`--port ${options.port}`, 'This is not a port.', 'Give a whole number up to 65535.');
  }
  if (path !== undefined && !existsSync(path)) throw new InputError(path, 'There is no such file or folder.', 'Check the path.');

  const server = await serveOnLoopback(createService({ ...userFolders(), initialPath: path && resolve(path) }), Number(options.port));
  console.log(`Edgewise is at ${server.url}`);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, () => void server.close().then(() => process.exit(0)));
}
