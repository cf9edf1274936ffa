import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { button, choose, expectStatus, property } from './controls.ts';
import { drawnPixels, expect, test } from './fixture.ts';
import { preview } from './report-steps.ts';
import { chart } from './run-steps.ts';
import { SLOW, writeAerofoil } from './studies-steps.ts';

test('one click estimates the error, which leads to its maps, its derivatives and the report', async ({
  page,
  workbench,
}) => {
  await workbench.launch(writeAerofoil(workbench.folder));
  await button(page, 'Start run').click();
  await expectStatus(page, 'Converged');
  const path = join(workbench.folder, 'runs/case-001/sensitivity.json');

  // It is stopped before the window hears of it, so that no click has to outrun the solver.
  await page.route(
    /\/api\/sensitivity$/,
    async (route) => {
      const response = await route.fetch();
      const data = { ...(await response.json()), action: 'stop' };
      await page.request.post(new URL('jobs/control', response.url()).href, { data });
      await route.fulfill({ response });
    },
    { times: 1 },
  );
  await Promise.all([
    page.waitForResponse(/\/api\/sensitivity$/),
    button(page, 'Estimate the error').click(),
  ]);
  await expect(button(page, 'Estimate the error')).toBeEnabled();
  expect(existsSync(path)).toBe(false);

  await button(page, 'Estimate the error').click();
  await expect(property(page, 'Error of CD')).toBeVisible(SLOW);
  const [lift, drag] = JSON.parse(readFileSync(path, 'utf8')).outputs;
  await expect(property(page, 'Error of CD')).toContainText(String(+drag.error.toPrecision(2)));
  await expect(page.getByRole('region', { name: 'Verdict' })).toContainText('fails on mesh error');
  await expect(property(page, 'Angle of attack')).toContainText('per degree');

  await button(page, 'Show where the error of CD arises').click();
  await expect(page.getByRole('img', { name: /^Legend: Sources of error in CD/ })).toBeVisible();
  await button(page, 'Sensitivities').click();
  const slopes = page.getByRole('row', { name: /^Angle of attack/ });
  await expect(slopes).toContainText(lift.derivatives.alpha.toPrecision(5));
  await choose(page, 'For 1% more');
  await expect(slopes).toContainText((0.02 * lift.derivatives.alpha).toPrecision(5));

  // The maps of an output that is solved for here are found without a reload.
  await button(page, 'Solve for another result').click();
  await page.locator('.n-dropdown-menu').getByText('CM').click();
  await button(page, 'Where to move the walls, for CM').click(SLOW);
  await expect(
    page.getByRole('img', {
      name: /^Legend: Wall sensitivity of CM .* from -(\S+) to \1\b.*Cut away/,
    }),
  ).toBeVisible();
  const plot = chart(page, 'Wall sensitivity of CM on the wall');
  await expect.poll(async () => (await drawnPixels(plot)).colored).toBeGreaterThan(0.002);

  await workbench.goTo('Report');
  await expect(preview(page)).toContainText('Estimated mesh error', SLOW);
  await expect(preview(page)).toContainText(lift.derivatives.alpha.toPrecision(5));
});
