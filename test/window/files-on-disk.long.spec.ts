import { existsSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { loadCase } from '../../src/case/load-case.ts';
import { writeMesh } from '../../src/formats/write-mesh.ts';
import { boxMesh } from '../../src/mesh/generators/box.ts';
import { button, choose, expectStatus, field, typeInto } from './controls.ts';
import { expect, test, type Workbench } from './fixture.ts';
import { checks, DUCT_CASE, openDuct, saveState } from './open-duct.ts';

const notices = (page: Page) => page.getByRole('list', { name: 'Notices about the case file' });

function draftsOnDisk({ folder }: Workbench): string[] {
  const drafts = join(folder, 'drafts');
  return (existsSync(drafts) ? readdirSync(drafts) : [])
    .filter((name) => name.endsWith('.json'))
    .map((name) => readFileSync(join(drafts, name), 'utf8'));
}

test('the window follows a case that is edited, renamed or deleted', async ({
  page,
  workbench,
}) => {
  const path = await openDuct(page, workbench);
  const altitude = field(page, 'Altitude');
  const editOutside = (value: string) => writeFileSync(path, DUCT_CASE.replace('3000', value));

  editOutside('4000');
  await expect(altitude).toHaveValue('4000');
  await expect(saveState(page)).toHaveText('Saved');

  await typeInto(altitude, '1000');
  editOutside('5000');
  await expect(saveState(page)).toHaveText('In conflict');
  await button(page, "Load the file's version").click();
  await expect(altitude).toHaveValue('5000');
  await expect(saveState(page)).toHaveText('Saved');
  await button(page, 'Undo').click();
  await expect(altitude).toHaveValue('1000');

  // Discarding leaves what the file holds now, also when the same case is opened again.
  editOutside('6000');
  await page.keyboard.press('ControlOrMeta+o');
  await page.getByRole('option', { name: 'case.yaml' }).dblclick();
  await button(page, 'Discard').click();
  await expect(button(page, 'Start run')).toBeVisible();
  await workbench.goTo('Setup');
  await expect(altitude).toHaveValue('6000');

  const renamed = join(workbench.folder, 'cruise.yaml');
  await typeInto(altitude, '7000');
  renameSync(path, renamed);
  await expect(saveState(page)).toHaveText('The file is gone');
  await button(page, 'Go on with that file').click();
  await expect(page.getByRole('banner')).toContainText('cruise.yaml');
  await button(page, 'Save').click();
  await expect(saveState(page)).toHaveText('Saved');

  rmSync(renamed);
  await expect(notices(page)).toContainText('cruise.yaml has been moved or deleted');
  await button(page, 'Save it again').click();
  await expect(saveState(page)).toHaveText('Saved');
  expect(loadCase(renamed).definition.freestream.altitude).toBe(7000);
  expect(existsSync(path)).toBe(false);
  await expect.poll(() => draftsOnDisk(workbench)).toEqual([]);
});

test('the window follows a mesh that is remade, damaged, deleted and mended', async ({
  page,
  workbench,
}) => {
  workbench.allowError(/status of 400/);
  await openDuct(page, workbench);
  const meshPath = join(workbench.folder, 'duct.msh');
  const finer = boxMesh({ cells: 'triangle', divisions: [5, 5] });
  const patches = finer.patches.map((patch) =>
    patch.name === 'yMax' ? { ...patch, name: 'lid' } : patch,
  );

  writeMesh(meshPath, { ...finer, patches });
  await expect(page.getByRole('listitem', { name: 'lid' })).toBeVisible();
  await expect(checks(page)).toContainText('The mesh has no patch "yMax"');

  rmSync(meshPath);
  await expect(page.getByText('The mesh was not found')).toBeVisible();
  writeFileSync(meshPath, '$MeshFormat\n4.1 0 8\n');
  await expect(page.getByText('The mesh cannot be read')).toBeVisible();
  await expect(button(page, 'Continue to Run')).toBeDisabled();

  await workbench.goTo('Mesh');
  await expect(page.getByText('The mesh cannot be opened')).toBeVisible();
  writeMesh(meshPath, finer);
  await button(page, 'Continue to Setup').click();
  await expect(checks(page)).toContainText(/Nodes\s*36.*Ready to run/);
});

test('two windows keep their own changes through a failing save', async ({ page, workbench }) => {
  workbench.allowError(/status of 400/);
  const path = await openDuct(page, workbench);
  await typeInto(field(page, 'Altitude'), '1000');
  await expect.poll(() => draftsOnDisk(workbench)).toHaveLength(1);

  const second = await page.context().newPage();
  await second.goto(page.url());
  await expect(button(second, 'Start run')).toBeVisible();
  await second.keyboard.press('Alt+2');
  await typeInto(field(second, 'Speed'), '80');
  await expect.poll(() => draftsOnDisk(workbench)).toHaveLength(2);
  await expect(notices(second)).toHaveText('');

  const json = { message: 'The disk is full.' };
  await second.route('**/api/case/text', (route) => route.fulfill({ status: 400, json }));
  await button(second, 'Save').click();
  await expect(second.getByText('The disk is full.')).toBeVisible();
  await expect(saveState(second)).toHaveText('Unsaved changes');
  await second.unrouteAll();
  await button(second, 'Save').click();
  await expect(saveState(second)).toHaveText('Saved');

  await expect(notices(page)).toContainText('case.yaml has changed on disk');
  await expect(field(page, 'Altitude')).toHaveValue('1000');
  expect(loadCase(path).definition.freestream).toEqual({ speed: 80, altitude: 3000 });

  // What a closed window leaves is offered to the other.
  await page.close();
  await button(second, 'Restore').click();
  await expect(field(second, 'Altitude')).toHaveValue('1000');
  await button(second, 'Save').click();
  await second.getByRole('dialog').getByRole('button', { name: "Load the file's version" }).click();
  await expect(field(second, 'Speed')).toHaveValue('80');
  await expect.poll(() => draftsOnDisk(workbench)).toEqual([]);
});

test('after a kill, the next start offers the unsaved changes and the interrupted run', async ({
  page,
  workbench,
}) => {
  workbench.allowError(/ERR_(CONNECTION|EMPTY_RESPONSE)|status of 400|beforeunload/);
  page.on('dialog', (dialog) => dialog.accept());
  const path = await openDuct(page, workbench, `${DUCT_CASE}time: { end: 1e6 }\n`);
  await page.keyboard.press('ControlOrMeta+Enter');
  await expectStatus(page, 'Running');
  await button(page, 'Pause').click();
  await workbench.goTo('Setup');

  // A file stands where the folder of drafts belongs, so the first copy fails.
  writeFileSync(join(workbench.folder, 'drafts'), '');
  await typeInto(field(page, 'Altitude'), '5000 ft');
  await expect(page.getByText('Unsaved changes have no copy on the disk')).toBeVisible();
  rmSync(join(workbench.folder, 'drafts'));
  await expect.poll(() => draftsOnDisk(workbench).join()).toMatch(/"format":1.*altitude: 1524/);
  await workbench.kill();

  await workbench.launch(path);
  await expect(notices(page)).toContainText('Unsaved changes from');
  await expectStatus(page, 'Interrupted');
  await workbench.kill();

  await workbench.launch();
  await expect(page.getByRole('list', { name: 'Interrupted runs' })).toContainText('case-001');
  await page.getByRole('list', { name: 'Unsaved changes' }).getByText('Restore').click();
  await expect(field(page, 'Altitude')).toHaveValue('1524');
  expect(loadCase(path).definition.freestream.altitude).toBe(3000);
  await button(page, 'Save').click();
  await expect.poll(() => draftsOnDisk(workbench)).toEqual([]);
  expect(loadCase(path).definition.freestream.altitude).toBe(1524);
});

test('a case that was never saved follows a remesh, and outlasts a kill', async ({
  page,
  workbench,
}) => {
  workbench.allowError(/ERR_(CONNECTION|EMPTY_RESPONSE)/);
  page.on('dialog', (dialog) => dialog.accept());
  const meshPath = join(workbench.folder, 'duct.msh');
  const mesh = boxMesh({ cells: 'triangle', divisions: [4, 4] });
  writeMesh(meshPath, mesh);
  await workbench.launch(meshPath);
  await button(page, 'Continue to Setup').click();
  await expect(page.getByLabel('Condition of yMax')).toBeVisible();
  const patches = mesh.patches.with(3, { ...mesh.patches[3], name: 'symmetry' });
  writeMesh(meshPath, { ...mesh, patches });
  await expect(page.getByLabel('Condition of symmetry')).toContainText('Symmetry');

  await choose(page, 'Time-accurate');
  await typeInto(field(page, 'End time'), '3 ms');
  await choose(page, 'Steady');
  await choose(page, 'Time-accurate');
  await page.getByRole('button', { name: 'Give the speed as' }).click();
  await page.locator('.n-dropdown-menu').getByText('Mach number').click();
  await typeInto(field(page, 'Mach number'), '0,45');
  await expect.poll(() => draftsOnDisk(workbench).join()).toContain('mach: 0.45');
  await workbench.kill();

  await workbench.launch();
  await button(page, 'Restore').click();
  await expect(field(page, 'End time')).toHaveValue('0.003');
  await button(page, 'Save and continue').click();
  await expect(button(page, 'Start run')).toBeVisible();
  expect(loadCase(join(workbench.folder, 'case.yaml')).definition.freestream.mach).toBe(0.45);
  await expect.poll(() => draftsOnDisk(workbench)).toEqual([]);
});
