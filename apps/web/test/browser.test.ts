import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { type Browser, chromium, type Page } from 'playwright-core';
import { build, type PreviewServer, preview } from 'vite';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';

const executablePath = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)))
  .find(existsSync);

// Straight to the stream, since the test runner hides the console of a file whose tests are all skipped.
if (!executablePath)
  process.stderr.write('Skipped the tests of the web page and of HTML reports in a browser: no chromium is on PATH.\n');

const HOSTILE = ['<img src=x onerror=alert(1)>', '</title></svg><script>alert(2)</script>', `'onload='alert(3)`];
const PRICES = `Date,${HOSTILE}\n2024-01-01,10,20,5\n2024-01-02,11,19,5.1\n2024-01-03,10.5,23,5.3\n2024-01-04,12,22,5.2\n2024-01-05,11,26,5.4`;

describe.skipIf(!executablePath)('in Chromium', () => {
  let scratch: string;
  let server: PreviewServer;
  let browser: Browser;
  let page: Page;
  /** Errors, dialogs and requests to other places. No test may cause any. */
  let mishaps: string[];

  beforeAll(async () => {
    scratch = mkdtempSync(join(tmpdir(), 'conepath-web-'));
    const config = {
      root: fileURLToPath(new URL('..', import.meta.url)),
      logLevel: 'error',
      build: { outDir: join(scratch, 'site') },
    };
    await build(config);
    server = await preview({ ...config, preview: { port: 0 } });
    browser = await chromium.launch({ executablePath });
  }, 120_000);

  afterAll(async () => {
    await browser?.close();
    await server?.close();
    rmSync(scratch, { recursive: true, force: true });
  }, 60_000);

  beforeEach(async () => {
    const [address] = server.resolvedUrls.local;
    mishaps = [];
    page = await browser.newPage({ viewport: { width: 1300, height: 900 } });
    page.on('pageerror', (error) => mishaps.push(error.message));
    page.on('console', (message) => message.type() === 'error' && mishaps.push(message.text()));
    page.on('dialog', (dialog) => mishaps.push(`dialog ${dialog.message()}`) && dialog.dismiss());
    page.on(
      'request',
      (request) =>
        !request.url().startsWith(address) && !/^(file|blob|data):/.test(request.url()) && mishaps.push(request.url()),
    );
    await page.goto(address);
    await shown('Efficient frontier of prices.csv');
  }, 60_000);

  afterEach(async () => {
    await page.close();
    expect(mishaps).toEqual([]);
  }, 60_000);

  async function shown(title) {
    await page.getByRole('heading', { name: title }).waitFor();
    await page.locator('.cursor').first().waitFor();
  }

  const eventually = (read) => expect.poll(read, { timeout: 20_000 });
  const texts = (selector) => () => page.locator(selector).allTextContents();

  async function drop(name, content) {
    const dataTransfer = await page.evaluateHandle(
      ([fileName, text]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], fileName));
        return transfer;
      },
      [name, content],
    );
    await page.dispatchEvent('body', 'drop', { dataTransfer });
  }

  async function download(kind) {
    const [file] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('button', { name: `Download ${kind}` }).click(),
    ]);
    const path = join(scratch, file.suggestedFilename());
    await file.saveAs(path);
    return path;
  }

  test('ε moves by typing, by keys and by dragging, and the solution, the labels and the optimum follow', async () => {
    await page.getByLabel('Example').selectOption({ label: 'Problem (9) of Mohammad-Nezhad and Terlaky' });
    await shown('Solution path of problem-9.json');
    const box = page.getByLabel('Value of ε');
    await box.fill('0.5');
    await box.press('Enter');
    await eventually(texts('#solution dd')).toEqual(['1', '0.707107', '0.707107', '0.707107', '−0.292893']);
    expect(await texts('#labels b')()).toEqual(['R', 'B']);
    const optimum = () => page.locator('.optimum circle').getAttribute('cy');
    const high = await optimum();

    const slider = page.getByRole('slider');
    await slider.press('ArrowRight');
    await eventually(async () => Number(await box.inputValue())).toBeGreaterThan(0.5);
    await slider.press('PageUp');
    await eventually(texts('#piece')).toEqual([expect.stringMatching(/^Transition point/)]);
    expect(await box.inputValue()).toBe('1');
    await eventually(async () => Number(await optimum())).toBeGreaterThan(Number(high) + 20);

    const { x, y, width } = await page.locator('figure').first().boundingBox();
    await page.mouse.move(x + width / 2, y + 120);
    await page.mouse.down();
    await page.mouse.move(x + 5, y + 120, { steps: 4 });
    await page.mouse.up();
    await eventually(texts('#piece')).toEqual([expect.stringMatching(/^Invariancy interval from −∞/)]);
  });

  test('a dropped file keeps its hostile names as text, on the page and in what is downloaded', async () => {
    await drop('hostile.csv', PRICES);
    await shown('Efficient frontier of hostile.csv');
    expect(await texts('#solution dt')()).toEqual(HOSTILE);
    expect(await page.locator('main img, main script, [onload]').count()).toBe(0);
    const [csv, html, svg] = [await download('CSV'), await download('HTML'), await download('SVG')];
    expect(readFileSync(csv, 'utf8')).toContain(`kind,eps,risk,return,note,${HOSTILE}`);
    await page.context().setOffline(true);
    for (const file of [svg, html]) {
      await page.goto(pathToFileURL(file).href);
      expect(await page.locator('img, script, [onload], parsererror').count()).toBe(0);
      expect(await texts('svg title')()).toEqual(expect.arrayContaining(HOSTILE));
    }
    await page.setViewportSize({ width: 360, height: 700 });
    expect(await page.locator('svg:visible').count()).toBe(4);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });

  test('an error appears beside the input, and editing the input mends it', async () => {
    await drop('halted.csv', PRICES.replace('10.5', 'halted'));
    await eventually(texts('form [role=alert]')).toEqual([
      expect.stringMatching(/halted.csv, line 4.*"halted" is not a number/),
    ]);
    await page.locator('#editor').fill(PRICES);
    await page.getByRole('button', { name: 'Run' }).click();
    await shown('Efficient frontier of halted.csv');
    expect(await page.getByRole('alert').count()).toBe(0);
  });

  test('a long run shows its progress and can be cancelled', async () => {
    const row = (i) =>
      Array.from({ length: 450 }, (_, j) => (i === 0 ? `v${j}` : Math.sin(i * i + 7 * i * j * j).toFixed(3)));
    await drop('large.csv', Array.from({ length: 450 }, (_, i) => row(i)).join('\n'));
    // Clicked from inside the page, in the frame that shows the progress, so that no machine is too fast for the test.
    const cancelOnProgress = () => {
      if (!document.querySelector('progress[value]')) return false;
      [...document.querySelectorAll('button')].find((button) => button.textContent === 'Cancel').click();
      return true;
    };
    await page.waitForFunction(cancelOnProgress, null, { timeout: 90_000 });
    await eventually(texts('[role=status]')).toEqual(['Cancelled.']);
    await eventually(() => page.workers().length).toBe(0);
    await page.getByLabel('Example').selectOption({ label: 'Lasso path of house prices' });
    await shown('Lasso path of houses.csv');
  });

  test('the page fits a phone', async () => {
    await page.setViewportSize({ width: 360, height: 700 });
    await eventually(async () => Number(await page.locator('figure svg').first().getAttribute('width'))).toBeLessThan(
      360,
    );
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });
});
