import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { button, expectStatus, property } from './controls.ts';
import { CLI, drawnPixels, expect, test } from './fixture.ts';
import { expectPictureToChange, legend, type } from './results-steps.ts';

test('a run in parts is followed and stopped, and shown on a machine too small to open it whole', async ({
  page,
  workbench,
}, testInfo) => {
  const casePath = workbench.copyExample('wing');
  const folder = join(casePath, '../runs/case-001');
  const words = ['run', casePath, '--parts', '2', '--set', 'time={ end: 10, snapshots: 0 }'];
  const run = execFile(process.execPath, [CLI, ...words]);
  const exited = once(run, 'exit');
  try {
    await expect
      .poll(() => existsSync(join(folder, 'checkpoint.bin')), { timeout: 120_000 })
      .toBe(true);
    process.env.EDGEWISE_MEMORY = '10M';
    await workbench.launch(folder);
    await workbench.goTo('Run');
    await expect(page.getByText('Another process is solving this run')).toBeVisible();
    await expect(property(page, 'Elapsed')).toContainText('on 2 ranks');
    await button(page, 'Stop').click();
    await exited;
  } finally {
    delete process.env.EDGEWISE_MEMORY;
    run.kill('SIGKILL');
  }
  await expectStatus(page, 'Stopped');
  await page.screenshot({ path: testInfo.outputPath('run.png') });

  await workbench.goTo('Results');
  await expect(legend(page, 'Cp')).toBeVisible();
  await expect
    .poll(async () => (await drawnPixels(page.getByTestId('viewport'))).colors)
    .toBeGreaterThan(150);
  await expectPictureToChange(page, () => type(page, 'Position', 0.5));
  await expectPictureToChange(page, () => button(page, 'Add streamlines').click());
  await page.screenshot({ path: testInfo.outputPath('results.png') });
});
