import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { createService, type Service } from '../../src/service/app.ts';
import type { Desktop } from '../../src/service/host.ts';

export function scratchFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'edgewise-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export interface TestService {
  readonly home: string;
  readonly service: Service;
  get(route: string, query?: Record<string, string>): Promise<Response>;
  post(route: string, body?: object): Promise<Response>;
}

/** A service with folders of its own, asked by the addresses that the desktop app uses. */
export function testService(desktop?: Desktop): TestService {
  const home = scratchFolder();
  const service = createService({ settingsFolder: home, documentsFolder: home, desktop });
  onTestFinished(() => service.close());
  const headers = { 'Content-Type': 'application/json' };
  return {
    home,
    service,
    get: (route, query) => service.fetch(new Request(`app://edgewise/api/${route}?${new URLSearchParams(query)}`)),
    post: (route, body = {}) => service.fetch(new Request(`app://edgewise/api/${route}`, { method: 'POST', headers, body: JSON.stringify(body) })),
  };
}
