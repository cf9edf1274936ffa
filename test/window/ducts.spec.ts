// Internal flows, set up by the forms alone.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { parse } from 'yaml';
import { writeMesh } from '../../src/formats/write-mesh.ts';
import { pipeMesh } from '../../src/mesh/generators/passages.ts';
import { zonedDuct } from '../case/cases-on.ts';
import { button, choose, field, property, restate, typeInto } from './controls.ts';
import { expect, test } from './fixture.ts';
import { errorOf, openBareMesh, solve } from './journey-steps.ts';
import { checks, openDuct, saveState } from './open-duct.ts';
import { preview, select, SLOW } from './report-steps.ts';

const tick = (page: Page, name: string): Promise<void> =>
  page.getByRole('checkbox', { name }).click();

async function chooseFluid(page: Page, name: RegExp): Promise<void> {
  await property(page, 'Fluid').getByLabel('Fluid').click();
  await page.locator('.n-base-select-option:visible').getByText(name).click();
  await expect(page.locator('.n-base-select-option:visible')).toHaveCount(0);
}

async function saved(page: Page, path: string): Promise<Record<string, unknown>> {
  await page.keyboard.press('ControlOrMeta+s');
  await expect(saveState(page)).toHaveText('Saved');
  return parse(readFileSync(path, 'utf8'));
}

test("from a bare pipe mesh to water's pressure loss in a report", async ({ page, workbench }) => {
  const pipe = pipeMesh({
    radius: 25,
    length: 4000,
    cellsAlong: 40,
    layers: 24,
    firstHeight: 0.012,
  });
  await openBareMesh(page, workbench, 'pipe.msh', {
    ...pipe,
    patches: pipe.patches.map((patch) =>
      patch.name === 'axis' ? { ...patch, name: 'centreline' } : patch,
    ),
  });
  await choose(page, 'mm');
  await button(page, 'Continue to Setup').click();

  await expect(page.getByText('If the part is round, centreline is its axis.')).toBeVisible();
  await tick(page, 'Axisymmetric about the x axis');
  await chooseFluid(page, /^Water$/);
  await button(page, 'inlet').click();
  await restate(page, 'Give the inflow by', 'Volume flow');
  await typeInto(field(page, 'Volume flow'), '240 L/min');
  await expect(page.getByText(/Reynolds number is 101000 on a diameter of 0.05 m/)).toBeVisible();
  await expect(checks(page)).toContainText('Ready to run');
  await expect(page.getByText(/Mach/)).toHaveCount(0);
  await solve(page);

  await workbench.goTo('Report');
  await expect(preview(page)).toContainText('Pressure loss', SLOW);
  const text = (await preview(page).textContent()) ?? '';
  // Colebrook's law gives f = 0.0179 for developed flow, and so 2970 Pa.
  const loss = Number(/Pressure loss\D*([\d.]+)/.exec(text)?.[1]);
  expect(errorOf(loss, 2970)).toBeLessThan(0.05);
  expect(text).not.toContain('Mach');
});

test(
  'a choice that is taken back leaves the case as it was',
  { tag: '@long' },
  async ({ page, workbench }) => {
    const text = `mesh: duct.msh
physics: sst
gas: { gamma: 1.3 }
freestream: { mach: 0.1, reynolds: 2e6 }
boundaries:
  xMin: { type: inflow, totalPressure: 99000, direction: normal }
  xMax: { type: outflow, pressure: 90000 }
  yMin: { type: wall, temperature: 300 + 10*x }
  yMax: { type: wall, velocity: [3, 0] }
`;
    const path = await openDuct(page, workbench, text);
    await chooseFluid(page, /^Water$/);
    await expect(field(page, 'Speed')).toHaveValue(/^32\.79/);
    await chooseFluid(page, /^Another liquid$/);
    await expect(field(page, 'Density')).toHaveValue('998.2');
    await chooseFluid(page, /^Air$/);

    await button(page, 'xMin').click();
    for (const way of ['Mass flow', 'Velocity by axis', 'Speed in', 'Total pressure']) {
      await restate(page, 'Give the inflow by', way);
      await expect(checks(page)).not.toContainText('error');
    }
    await button(page, 'xMax').click();
    for (const way of ['Mass flow', 'Static pressure']) {
      await restate(page, 'Hold the outflow at a', way);
    }
    await button(page, 'yMin').click();
    for (const way of ['Heat transfer', 'Heat flux in', 'Temperature']) {
      await restate(page, 'Give the heat by', way);
    }
    await button(page, 'yMax').click();
    await choose(page, 'Rotating');
    await typeInto(field(page, 'Rate'), '60');
    await expect(checks(page)).toContainText('would move through itself');
    for (const motion of ['Still', 'Sliding']) await choose(page, motion);
    expect(await saved(page, path)).toEqual(parse(text));
  },
);

test('Setup follows the table of a profile', { tag: '@long' }, async ({ page, workbench }) => {
  const table = join(workbench.folder, 'measured.csv');
  writeFileSync(table, 'y,u\n0,0\n0.5,3\n1,0\n');
  const path = await openDuct(
    page,
    workbench,
    'mesh: duct.msh\nphysics: euler\nboundaries: { xMin: { type: inflow, velocity: 2 }, xMax: outflow, yMin: slip, yMax: slip }',
  );
  await button(page, 'xMin').click();
  await property(page, 'Speed in').getByRole('button', { name: 'Take it from a table' }).click();
  await page.getByRole('option', { name: 'measured.csv' }).dblclick();
  await expect(page.getByText('3 rows along y: u from 0 to 3 m/s.')).toBeVisible();
  expect(await saved(page, path)).toMatchObject({
    boundaries: { xMin: { velocity: { table: 'measured.csv' } } },
  });

  writeFileSync(table, 'y,u\n0,0\n500,3\n1000,0\n');
  await expect(checks(page)).toContainText("The table's y runs from 0 to 1000 m");
  await button(page, 'Stop using the table').click();
  await expect(field(page, 'Speed in')).toHaveValue('2');
  await expect(checks(page)).toContainText('Ready to run');
});

test(
  'a fan and a filter are set up in their rows',
  { tag: '@long' },
  async ({ page, workbench }) => {
    const path = join(workbench.folder, 'case.yaml');
    writeMesh(join(workbench.folder, 'duct.msh'), zonedDuct());
    writeFileSync(
      path,
      'mesh: duct.msh\nfluid: air\nphysics: euler\nboundaries: { xMin: inflow, xMax: outflow, yMin: slip, yMax: slip }',
    );
    await workbench.launch(path);
    await expect(page.getByText('duct.msh').first()).toBeVisible();
    await workbench.goTo('Setup');
    await expect(checks(page)).toContainText('nothing else moves the flow');

    await select(page, 'Condition of disc', /^Fan$/);
    await button(page, 'disc').click();
    await restate(page, 'Give the fan by', 'Fan curve');
    await typeInto(field(page, 'Flow 2'), '7200 m3/h');
    await page.getByRole('button', { name: /^filter/ }).click();
    await tick(page, 'Porous');
    await typeInto(field(page, 'Loss'), '20');
    await tick(page, 'Differs from axis to axis');
    await typeInto(field(page, 'Loss y'), '200');
    await typeInto(field(page, 'Heat added'), '1.5 kW');
    expect(await saved(page, path)).toMatchObject({
      boundaries: {
        disc: {
          type: 'fan',
          direction: [1, 0],
          curve: [
            [0, 100],
            [2, 0],
          ],
        },
      },
      zones: { filter: { porous: { lossPerMetre: [20, 200] }, heat: 1500 } },
    });
    await expect(checks(page)).toContainText('Ready to run');
  },
);

test('a duct that is given a wind keeps its pressure, and shows its arrows whole', async ({
  page,
  workbench,
}) => {
  const path = await openDuct(
    page,
    workbench,
    `mesh: duct.msh
physics: laminar
boundaries:
  xMin: { type: inflow, velocity: 30, temperature: 350 }
  xMax: { type: outflow, pressure: 90000 }
  yMin: wall
  yMax: wall
`,
  );
  await restate(page, 'Give the speed as', 'Mach number');
  await typeInto(field(page, 'Mach number'), '0.1');
  expect((await saved(page, path)).freestream).toEqual({
    mach: 0.1,
    pressure: 90000,
    temperature: 350,
  });
  await expect(checks(page)).not.toContainText('needs a Reynolds number');

  const label = page.getByRole('img', { name: 'Lift', exact: true });
  for (const size of [
    { width: 1440, height: 900 },
    { width: 1024, height: 640 },
  ]) {
    await page.setViewportSize(size);
    await expect(label).toBeInViewport({ ratio: 1 });
  }
});
