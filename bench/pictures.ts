import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openWorkbench } from '../test/support/browser.ts';
import { ROOT, scratchFolder } from '../test/support/built.ts';

/** The invented next day of docs/first-analysis.md. */
const NEXT_MORNING = 'Date,Close\n2001-01-02,84.5\n2001-01-03,72.00\n';
const DRAWING_MS = 1500;

/** Follows docs/first-analysis.md, and takes its pictures. */
export async function run(): Promise<void> {
  const folder = scratchFolder();
  const { page, goto, close } = await openWorkbench({
    portfolioPath: join(scratchFolder(), 'examples.volbench'),
    viewport: { width: 1280, height: 720 },
  });
  page.setDefaultTimeout(600_000);
  const press = (name: string | RegExp): Promise<void> =>
    page.getByRole('button', { name, exact: true }).first().click();
  const follow = (name: string): Promise<void> => page.getByRole('link', { name, exact: true }).first().click();

  async function take(name: string, sign: string): Promise<void> {
    await page.locator(sign).first().waitFor();
    await page.mouse.move(0, 0);
    await page.waitForTimeout(DRAWING_MS);
    const path = join(ROOT, 'docs/images', `${name}.png`);
    await page.locator('.toasts').evaluate((toasts) => toasts.style.setProperty('display', 'none'));
    await page.screenshot({ path });
    await page.locator('.toasts').evaluate((toasts) => toasts.style.removeProperty('display'));
    console.log(path);
  }

  try {
    await press('Load example data');
    await press('Run the standard study');
    await page.getByText('fits computed').waitFor();
    await take('portfolio', '[data-row]');

    await page.keyboard.type('/IBM');
    await page.keyboard.press('Enter');
    await follow('Ranking');
    await take('ranking', '.overlay canvas');
    await follow('Model');
    await take('model', '.katex');
    await press(/^Adopt/);
    await page.getByLabel('Note').fill('Agreed by the risk committee');
    await press('Use this model');
    await page.getByText('IBM uses').waitFor();

    await goto('#/compare');
    await press('Fit');
    await take('compare', '.chart canvas');

    writeFileSync(join(folder, 'IBM.csv'), NEXT_MORNING);
    await goto('#/portfolio');
    await page.getByRole('searchbox').fill('');
    await press('Read new prices');
    await page.getByLabel('Folder', { exact: true }).fill(folder);
    await press('Read');
    await page.getByText('1 series updated').waitFor({ timeout: 60_000 });
    await take('alerts', '[data-row]');
    await follow('IBM');
    await take('summary', '.summary-layout canvas');
  } finally {
    await close();
  }
}
