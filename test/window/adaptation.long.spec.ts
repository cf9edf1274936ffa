import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatCount } from '../../src/text/amounts.ts';
import { button, choose, field, property, typeInto } from './controls.ts';
import { drawnPixels, expect, test } from './fixture.ts';
import { preview } from './report-steps.ts';
import { chart } from './run-steps.ts';
import { rows, SLOW, writeAerofoil } from './studies-steps.ts';

test('an adaptation plots its cycles, goes on after a stop, and opens their runs and meshes', async ({
  page,
  workbench,
}) => {
  await workbench.launch(writeAerofoil(workbench.folder));
  await workbench.goTo('Studies');
  await choose(page, 'Adaptation');
  await expect(property(page, 'Adapt for')).toContainText('CD');
  await field(page, 'Tolerance').clear();
  await field(page, 'Tolerance').press('Enter');
  await expect(button(page, 'Start adapting')).toBeDisabled();
  await typeInto(field(page, 'Budget'), '600');

  // It is stopped before the window hears of it, so that no click has to outrun the solver.
  await page.route(/\/studies\/adapt$/, async (route) => {
    const response = await route.fetch();
    await page.request.post(new URL('stop', response.url()).href, { data: await response.json() });
    await route.fulfill({ response });
  });
  await button(page, 'Start adapting').click();
  await expect(property(page, 'Status')).toContainText('Unfinished', SLOW);
  await button(page, 'Continue').click();
  await expect(page.getByText('budget of 600 nodes is spent')).toBeVisible(SLOW);
  await expect(button(page, 'Continue')).toBeDisabled();

  const path = join(workbench.folder, 'runs/case-adapt-001/adapt.json');
  const { cycles } = JSON.parse(readFileSync(path, 'utf8'));
  const last = cycles.at(-1);
  await expect(rows(page, 'Cycles')).toHaveCount(cycles.length);
  await expect(page.getByRole('status', { name: 'CD', exact: true })).toContainText('±');
  await expect(chart(page, 'Uncertainty against nodes')).toHaveAttribute(
    'data-points',
    String(cycles.length),
  );
  expect((await drawnPixels(chart(page, 'CD against nodes'))).colored).toBeGreaterThan(0.001);
  await typeInto(field(page, 'Budget'), '1200');
  await expect(button(page, 'Continue')).toBeEnabled();

  await button(page, `Inspect the mesh of Cycle ${cycles.length}`).click();
  await expect(property(page, 'Nodes')).toContainText(formatCount(last.nodes));
  await button(page, "Back to the case's").click();
  await expect(property(page, 'Nodes')).toContainText(formatCount(cycles[0].nodes));

  await workbench.goTo('Studies');
  await button(page, 'Open Cycle 2').click();
  await button(page, 'Sensitivities').click();
  await button(page, 'Where the error arises, for CD').click();
  await expect(page.getByRole('img', { name: /^Legend: Sources of error in CD/ })).toBeVisible();

  await workbench.goTo('Studies');
  await button(page, 'Make a report').click();
  await expect(preview(page)).toContainText('The adaptation reached its aim', SLOW);

  await workbench.goTo('Studies');
  await button(page, `Inspect the mesh of Cycle ${cycles.length}`).click();
  await button(page, 'Use in the case').click();
  await expect(button(page, 'Use in the case')).toBeHidden();
  await page.keyboard.press('ControlOrMeta+s');
  await expect
    .poll(() => readFileSync(join(workbench.folder, 'case.yaml'), 'utf8'))
    .toContain(`runs/case-adapt-001/${last.mesh}`);
});
