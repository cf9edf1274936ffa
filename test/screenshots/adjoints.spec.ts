import { join } from 'node:path';
import { button } from '../window/controls.ts';
import { edgewise, test } from '../window/fixture.ts';
import { pretendGpu } from '../window/graphics.ts';
import { photograph } from './camera.ts';

test.beforeEach(({ page }) => pretendGpu(page));

test("the wing's wall map", async ({ page, workbench }) => {
  const folder = await workbench.copySolved('wing');
  await edgewise('sensitivity', folder, '--of', 'CD');
  await workbench.launch(folder);
  await button(page, 'Sensitivities').click();
  await button(page, 'Where to move the walls, for CD').click();
  await page.getByRole('img', { name: /^Legend: Wall sensitivity/ }).waitFor();
  await photograph(page, 'wall-map', 'light');
});

test('an adaptation', async ({ page, workbench }) => {
  const folder = join(workbench.folder, 'transonic');
  const flow = ['--inviscid', '--mach', '0.8', '--alpha', '1.25'];
  await edgewise('aerofoil', '0012', '--size', 'coarse', ...flow, '-o', folder);
  await edgewise('adapt', join(folder, 'case.yaml'), '--nodes', '7000');
  await workbench.launch(join(folder, 'runs/case-adapt-001'));
  await page.getByRole('img', { name: /^Legend: Mach/ }).waitFor();
  await photograph(page, 'adaptation', 'light');
});
