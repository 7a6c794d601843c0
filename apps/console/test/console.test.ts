import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { Client } from '@tightbound/client';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { longModel } from '../../../test/support/long-model.ts';
import { type RunningService, runService } from '../../../test/support/running-service.ts';
import { launchBrowser, skipBrowserTests } from './browser.ts';

const apiKey = 'a-key-for-the-console-tests';
const plan = readFileSync(new URL('../../../examples/plan.lp', import.meta.url));
const patiently = { timeout: 60_000 };

describe.skipIf(skipBrowserTests)('the console', () => {
  let service: RunningService;
  let browser: Browser;
  let client: Client;

  beforeAll(async () => {
    browser = await launchBrowser();
    service = await runService({ API_KEYS: `tests:${apiKey}` });
    client = new Client({ url: service.url, apiKey });
  });
  afterAll(() => Promise.all([browser?.close(), service?.stop()]));

  /** Every test also holds the page to: no script error, no breach of the CSP, and no request to anywhere else. */
  async function open(route = '', { withKey = true, ...options } = {}): Promise<Page> {
    const context = await browser.newContext(options);
    context.setDefaultTimeout(patiently.timeout);
    if (withKey) await context.addInitScript((key) => sessionStorage.setItem('tightbound.key', key), apiKey);
    const page = await context.newPage();
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => /Content.Security.Policy/i.test(message.text()) && faults.push(message.text()));
    page.on(
      'request',
      (request) => !/^data:/.test(request.url()) && !request.url().includes(service.url) && faults.push(request.url()),
    );
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });
    const response = await page.goto(`${service.url}/${route}`);
    expect(response.headers()['content-security-policy']).toMatch(/default-src '(self|none)'/);
    return page;
  }

  const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();
  const editor = (page: Page) => page.getByRole('textbox', { name: 'Model', exact: true });
  const badge = (page: Page, text: string) => page.locator('.badge', { hasText: text }).waitFor();
  const selection = (page: Page) =>
    editor(page).evaluate((area) => area.value.slice(area.selectionStart, area.selectionEnd));
  const cells = (page: Page) =>
    page
      .locator('[role=rowgroup] > [role=row]')
      .evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent)));
  const expectCells = (page: Page) => expect.poll(() => cells(page), patiently);

  async function solveExample(page: Page, title: string) {
    await page.locator('.example', { hasText: title }).click();
    await expect.poll(() => editor(page).inputValue(), patiently).not.toBe('');
    await press(page, 'Solve');
  }

  test('asks for a key, and solves by keyboard alone', async () => {
    const page = await open('', { withKey: false });
    await page.getByText('This service needs an API key.').waitFor();
    await page.keyboard.type('wrong');
    await page.keyboard.press('Enter');
    await page.getByText('does not know this key').waitFor();
    await page.keyboard.type(apiKey);
    await page.keyboard.press('Enter');

    const tabTo = async (target) => {
      await target.waitFor();
      for (let stops = 0; stops < 30; stops++) {
        await page.keyboard.press('Tab');
        if (await target.evaluate((element) => element === document.activeElement)) return;
      }
      throw new Error('The Tab key does not reach it.');
    };
    await tabTo(editor(page));
    await page.keyboard.insertText(String(plan));
    await page.keyboard.press('Control+Enter');
    await badge(page, 'Optimal');
    await tabTo(page.getByRole('tab', { name: 'Variables' }));
    await page.keyboard.press('ArrowRight');
    await expectCells(page).toContainEqual(['sets', 'chairs − 4 tables ≥ 0', expect.any(String), expect.any(String)]);
    expect(await page.getByRole('columnheader').allTextContents()).toEqual([
      'Constraint',
      'Statement',
      'Slack',
      'Dual',
    ]);
    expect(await page.locator('.figures dd').first().textContent()).toBe('12,927.273');
  });

  test('shows a refusal at its place, in JSON and in a file', async () => {
    const page = await open();
    await editor(page).fill('{\n  "variables": [\n    { "name": "x", "upper": 4 }\n  ]\n}');
    await press(page, 'Solve');
    await page.getByRole('alert').getByRole('button', { name: 'Line 3' }).waitFor();
    expect(await selection(page)).toBe('"upper": 4');

    await editor(page).fill('Minimize\n x\nSubject To\n c: x >= 1\n d: x + y <= oops\nEnd');
    await press(page, 'Solve');
    await page
      .getByRole('alert')
      .getByRole('button', { name: /Line 5, column/ })
      .click();
    expect(await selection(page)).toBe('oops');

    await editor(page).fill(String(plan));
    await page.getByLabel('Parameters').fill('TimeLimt=5');
    await press(page, 'Solve');
    await page.getByRole('alert').getByText('TimeLimit').waitFor();
  });

  test('checks a pasted submission, and leads from a warning to its line', async () => {
    const page = await open();
    const row = '{ "type": "linear", "linear": { "x": 1, "on": -1e9 }, "sense": "<=" }';
    await editor(page).fill(
      `{ "model": {\n"variables": [{ "name": "x" }, { "name": "on", "type": "binary" }],\n"constraints": [\n${row}\n]}}`,
    );
    await press(page, 'Check');
    await page.getByText('with 2 variables and 1 constraint.').waitFor();
    await page.locator('.notice.warn').getByRole('button', { name: 'Line 4' }).first().click();
    expect(await selection(page)).toContain('-1e9');
  });

  test('takes a dropped, gzipped file, answers a what-if, and downloads', async () => {
    const page = await open();
    await page.evaluate(
      (bytes) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([new Uint8Array(bytes)], 'week.lp.gz'));
        document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
      },
      [...gzipSync(plan)],
    );
    await expect.poll(() => editor(page).inputValue(), patiently).toBe(String(plan));
    await press(page, 'Solve');
    await badge(page, 'Optimal');

    // After a reload the model has to come from the service.
    await page.reload();
    await press(page, 'What if…');
    await page.getByText('Starts from the solution of week.lp.gz').waitFor();
    await editor(page).fill((await editor(page).inputValue()).replace('520', '0'));
    const submission = page.waitForRequest((request) => request.method() === 'POST');
    await press(page, 'Solve');
    expect((await submission).url()).toContain('startFrom=');
    await page.getByLabel('Changed only').check();
    await expectCells(page).toContainEqual(expect.arrayContaining(['chairs', '0', expect.stringMatching(/^-\d/)]));

    const download = page.waitForEvent('download');
    await page.getByText('Download', { exact: true }).click();
    await press(page, 'Solution as CSV');
    expect((await download).suggestedFilename()).toBe('week-what-if-solution.csv');
    expect(readFileSync(await (await download).path(), 'utf8')).toMatch(/chairs"?,0/);
  });

  test('sends a file that is not UTF-8 as it is', async () => {
    const page = await open();
    const buffer = Buffer.from('Maximize\n crème\nSubject To\n c: crème <= 3\nEnd\n', 'latin1');
    await page.locator('[type=file]').setInputFiles({ name: 'old.txt', mimeType: 'text/plain', buffer });
    await page.getByText('This file is sent as it is').waitFor();
    await press(page, 'Solve');
    await expectCells(page).toContainEqual(expect.arrayContaining(['crème', '3']));
  });

  test('spells out a conflict, on a narrow screen too', async () => {
    const page = await open('', { viewport: { width: 360, height: 700 } });
    const overflow = () => page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
    expect(await overflow()).toBe(0);
    await solveExample(page, 'Overbooked bakery');
    const conflict = page.getByRole('region', { name: 'Conflict' });
    await conflict.waitFor();
    expect(await conflict.locator('code').allTextContents()).toEqual(
      expect.arrayContaining(['cakes + pies ≥ 70', 'bread + 0.2 rolls ≥ 90']),
    );
    expect(await overflow()).toBe(0);
  });

  test('plots a running job, cancels it, and deletes it', async () => {
    const { id } = await client.submit(longModel(), { metadata: { name: 'Forty points' } });
    const page = await open();
    const link = page.getByRole('navigation').getByRole('link', { name: 'Forty points' });
    await link.click();
    await badge(page, 'Running');
    await page
      .getByRole('img', { name: /solution \d.*, bound \d/ })
      .locator('canvas')
      .waitFor();
    await press(page, 'Cancel');
    await badge(page, 'Cancelled');
    await expectCells(page).toContainEqual(expect.arrayContaining(['x0']));

    page.once('dialog', (dialog) => dialog.accept());
    await press(page, 'Delete');
    await link.waitFor({ state: 'detached' });
    await expect(client.job(id)).rejects.toMatchObject({ status: 404 });
  });

  test('keeps markup in names as text', async () => {
    const name = '<img src=x onerror="document.title=1"><b>bold</b>';
    const model = {
      variables: [
        { name, ub: 1 },
        { name: '__proto__', lb: 2, ub: 2 },
      ],
      constraints: [{ type: 'linear', name, linear: { [name]: 1 }, sense: '>=', rhs: 2 }],
    };
    const { jobId } = await client.solve(model, { explain: true, metadata: { name } });
    const page = await open(`#/jobs/${jobId}`);
    await expectCells(page).toEqual([
      [name, '0', '1', 'continuous'],
      ['__proto__', '2', '2', 'continuous'],
    ]);
    expect(await page.locator('.conflict code').allTextContents()).toEqual([`${name} ≥ 2`, `${name} ≤ 1`]);
    expect(await page.getByRole('heading', { level: 1 }).textContent()).toBe(name);
    await page.getByRole('navigation').getByText(name).waitFor();
    expect(await page.locator('b, img[src=x]').count()).toBe(0);
  });

  test('holds only the rows in sight of 100,000 variables', async () => {
    const variables = Array.from({ length: 100_000 }, (_, index) => ({ name: `x[${index}]`, lb: index, ub: index }));
    const page = await open(`#/jobs/${(await client.solve({ variables })).jobId}`);
    await page.getByText('100,000 rows').waitFor();
    await page.getByRole('table').press('End');
    await page.getByRole('cell', { name: 'x[99999]' }).waitFor();
    expect((await cells(page)).length).toBeLessThan(30);

    await page.getByRole('searchbox').fill('X[7777');
    await page.getByText('11 of 100,000 rows').waitFor();
    await press(page, 'Value');
    await press(page, 'Value');
    expect((await cells(page))[0].slice(0, 2)).toEqual(['x[77779]', '77,779']);
  });

  test('follows the system into the dark, and remembers a choice', async () => {
    const page = await open('#/jobs/none', { colorScheme: 'dark' });
    await page.getByRole('alert').getByText('The job could not be shown').waitFor();
    const brightness = () =>
      page.evaluate(() => Number(getComputedStyle(document.body).backgroundColor.match(/\d+/)[0]));
    expect(await brightness()).toBeLessThan(50);
    await press(page, 'Light theme');
    await page.reload();
    expect(await brightness()).toBeGreaterThan(200);
  });
});
