import { expect, test } from './fixture.ts';

test('the step and the theme survive a reload', async ({ page, workbench }) => {
  await workbench.launch();
  await workbench.goTo('Run');
  await page.getByRole('button', { name: 'Dark theme' }).click();
  await page.reload();
  await expect(page.locator('[aria-current=page]')).toHaveText('Run');
  await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark');
});
