import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { _electron } from '@playwright/test';
import { expect, test } from './fixture.ts';
import { expectStatus } from './controls.ts';

const ROOT = join(import.meta.dirname, '../..');

// Asking the electron package for its path would start a download.
test.skip(!existsSync(join(ROOT, 'node_modules/electron/path.txt')), 'Electron is not downloaded: run "npx install-electron".');
test.skip(process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY, 'There is no display.');

test('the desktop app solves an example in a sandboxed window, with a native menu', async ({ workbench }) => {
  const app = await _electron.launch({ args: [ROOT], env: { ...process.env, EDGEWISE_HOME: workbench.folder } });
  try {
    const page = await app.firstWindow();
    await page.getByRole('button', { name: /NACA 0012/ }).click();
    expect(page.url()).toBe('app://edgewise/');
    expect(await page.evaluate(() => 'require' in window || 'process' in window)).toBe(false);

    await page.getByRole('button', { name: 'Start run' }).click();
    await expectStatus(page, 'Converged');

    await app.evaluate(({ Menu }) => Menu.getApplicationMenu()?.getMenuItemById('report-step')?.click());
    await expect(page.getByRole('article', { name: 'Summary' })).toBeVisible();
  } finally {
    await app.evaluate(({ app }) => app.exit()).catch(() => {});
  }
});
