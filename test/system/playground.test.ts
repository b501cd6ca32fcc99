import { execFileSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { deflateRawSync } from 'node:zlib';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { launchChromium, openPage } from '../support/chromium.js';
import { dcfsim, dcfsimJson, MAIN } from '../support/cli.js';
import { tempFolder } from '../support/temp.js';

const temp = tempFolder();
const FILE = temp.path('playground.html');
let browser: Browser;
beforeAll(async () => {
  browser = await launchChromium();
  expect((await dcfsim(['playground'], { cwd: temp.root })).status).toBe(0);
});
afterAll(() => browser.close());

const inState = (page: Page, state: string) =>
  page.waitForSelector(`body[data-state=${state}]`, { timeout: 120_000 });

async function open(file = FILE, viewport?: { width: number; height: number }) {
  const { page, errors, requests } = await openPage(browser, file, viewport);
  await inState(page, 'done');
  const close = async () => {
    expect(errors).toEqual([]);
    // The worker's script is made within the page.
    expect(
      requests.filter(
        (url) => !/^(blob|file):/.test(url) || (url.startsWith('file:') && !url.includes(file)),
      ),
    ).toEqual([]);
    await page.close();
  };
  return { page, close };
}

/** Does something that changes the scenario, and waits for the state that follows. */
async function after(page: Page, action: () => Promise<unknown>, state = 'done') {
  await page.evaluate('delete document.body.dataset.state');
  await action();
  await inState(page, state);
}

const follow = (page: Page, fragment: string) => page.evaluate(`location.hash = ${JSON.stringify(fragment)}`);
const linkTo = (text: string | Buffer) => `yaml=${deflateRawSync(text).toString('base64url')}`;
const headline = (page: Page) => page.locator('#headlines dd').first().innerText();

async function type(page: Page, text: string) {
  await page.click('.cm-content');
  await page.keyboard.press('Control+a');
  await page.keyboard.insertText(text);
}

async function downloaded(page: Page, button: string) {
  const [download] = await Promise.all([page.waitForEvent('download'), page.click(button)]);
  return readFileSync(await download.path());
}

const yamlOf = async (page: Page) => String(await downloaded(page, '#save-yaml'));

/** Counts must be equal. A power's last bit may differ between engines, so a fraction that near stands for its twin. */
function aligned(found: any, expected: any): unknown {
  if (typeof found === 'number' && !Number.isInteger(found))
    return Math.abs(found - expected) < 1e-10 * Math.abs(found) + 1e-12 ? expected : found;
  if (typeof found !== 'object' || found === null) return found;
  if (Array.isArray(found)) return found.map((item, index) => aligned(item, expected?.[index]));
  return Object.fromEntries(
    Object.entries(found).map(([key, item]) => [key, aligned(item, expected?.[key])]),
  );
}

/** Holds the page's results to the command's, and gives them. */
async function sameAsCommand(page: Page, command = 'run') {
  const expected = await dcfsimJson([command, '-', '--jobs', '1'], { stdin: await yamlOf(page) });
  expect(aligned(JSON.parse(String(await downloaded(page, '#save-json'))), expected)).toEqual(expected);
  expect(parseFloat(await headline(page))).toBeCloseTo(expected.throughputMbps.mean, 1);
  return expected;
}

it('follows a slider, the text, a drag and a link, with the numbers of the command', async () => {
  expect(statSync(FILE).size).toBeLessThan(3e6);
  const { page, close } = await open();
  const ten = await sameAsCommand(page);

  await after(page, () => page.fill('#set-count', '30'));
  const thirty = await sameAsCommand(page);
  expect(thirty.stations).toHaveLength(30);
  expect(thirty.throughputMbps.mean).toBeLessThan(0.9 * ten.throughputMbps.mean);
  expect(await page.locator('#handles g[tabindex]').count()).toBe(30);

  const text =
    '# mine\nseed: 7\ndurationS: 2\nstations:\n  - { name: a, at: [-30, 0], rateMbps: 12 }\n  - { name: b, at: [10, 0], rateMbps: 12 }  # moves\n';
  await after(page, () => type(page, text));
  const near = await sameAsCommand(page);
  expect(await page.inputValue('#set-seed')).toBe('7');
  expect(await page.innerText('#map-caption')).toContain('No station is hidden');

  const [a, b] = await Promise.all(
    ['a-0', 'b-0'].map(async (name) => (await page.locator(`[aria-label^="${name}, at"]`).boundingBox())!),
  );
  await after(page, async () => {
    await page.mouse.move(b.x + b.width / 2, b.y + b.height / 2);
    await page.mouse.down();
    await page.mouse.move(b.x + b.width / 2 + (b.x - a.x) / 2, b.y + b.height / 2, { steps: 5 });
    await page.mouse.up();
  });
  expect(await page.innerText('#map-caption')).toContain('a-0 and b-0 are hidden from each other');
  expect(await yamlOf(page)).toBe(text.replace('[10, 0]', '[30, 0]'));
  expect((await sameAsCommand(page)).throughputMbps.mean).toBeLessThan(0.6 * near.throughputMbps.mean);

  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  const copied = async (button: string) => {
    await page.click(button);
    await page.waitForSelector(`${button}:text("Copied")`);
    return page.evaluate<string>('navigator.clipboard.readText()');
  };
  const command = `dcfsim() { "$0" "$MAIN" "$@" --json; }; ${await copied('#copy-command')}`;
  const repeated = JSON.parse(
    String(execFileSync('sh', ['-c', command, process.execPath], { env: { ...process.env, MAIN } })),
  );
  const [link, hidden] = [await copied('#copy-link'), await headline(page)];
  await page.goto('about:blank');
  await page.goto(link);
  await inState(page, 'done');
  expect(await headline(page)).toBe(hidden);
  expect(await sameAsCommand(page)).toEqual(repeated);
  await close();
});

it('runs each lesson as its command does, and fits a phone', async () => {
  const { page, close } = await open(FILE, { width: 360, height: 740 });
  for (const link of (await page.locator('#lesson-list a').all()).slice(1)) {
    await after(page, () => link.click());
    await sameAsCommand(page, await page.inputValue('#task'));
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(360);
    expect(await page.locator('#legend').innerText()).toContain('data');
    expect(await page.locator('#notes').textContent()).toBe('');
  }
  expect(String(await downloaded(page, '#figure-window-over-time button'))).toMatch(/^<svg xmlns.*Window W/s);
  expect(String(await downloaded(page, '#save-map'))).toMatch(/^<svg xmlns.*Sends to/s);
  expect(String(await downloaded(page, '#save-timeline'))).toMatch(/^.PNG/);
  await close();
});

it('works by keyboard, shows a fault at its line, and loses no change to a lesson', async () => {
  const own = temp.write('own.yaml', 'durationS: 1\nstations:\n  - { name: a, at: [20, 0], rateMbps: 6 }\n');
  await dcfsim(['playground', own, '--out', temp.path('own.html')]);
  const { page, close } = await open(temp.path('own.html'));
  await page.focus('.cm-content');
  await page.keyboard.press('Tab');
  for (const key of ['ArrowUp', 'Shift+ArrowLeft']) await after(page, () => page.keyboard.press(key));
  await after(page, () => page.press('#set-window', 'ArrowRight'));
  const changed = 'durationS: 1\nstations:\n  - { name: a, at: [15, 1], rateMbps: 6, window: 24 }\n';
  expect(await yamlOf(page)).toBe(changed);

  await after(page, () => page.press('#start', 'ArrowRight'));
  expect(Number(await page.inputValue('#from'))).toBe(1.01);

  await after(page, () => page.click('text=Hidden terminal'));
  await after(page, () => page.goBack());
  expect(await yamlOf(page)).toBe(changed);

  await after(page, () => type(page, 'seed: 1\nstations:\n  - cuont: 2\n'), 'invalid');
  expect(await page.innerText('#faults')).toMatch(/^Line 3 .*Did you mean "count"/);
  expect(await page.locator('.cm-line:has(.cm-lintRange-error)').innerText()).toBe('  - cuont: 2');
  await close();
});

it("keeps a link's names as text, and refuses or stops a huge one", async () => {
  const { page, close } = await open();
  const name = `<img src=x onerror=alert(1)></script>"'`;
  const stations = [
    { name, at: [5, 0], agents: ['gtft'] },
    { at: [0, 5], window: 4 },
  ];
  await after(page, () => follow(page, linkTo(JSON.stringify({ durationS: 2, stations }))));
  expect(await page.innerText('#details')).toContain(name);
  expect(await page.locator('img').count()).toBe(0);

  const before = await headline(page);
  await follow(page, linkTo(Buffer.alloc(2e7, ' ')));
  await page.waitForSelector('#alert:has-text("longer than the playground\'s limit")');
  expect(await headline(page)).toBe(before);

  await after(page, () => follow(page, linkTo('stations: [{ count: 20000 }]')), 'stopped');
  expect(await page.innerText('#status')).toContain('20,000 stations');

  await after(page, () => follow(page, linkTo('durationS: 5000000\nstations: [{ count: 10 }]')), 'running');
  await page.waitForFunction(() => (globalThis as any).document.getElementById('progress').value > 0);
  await after(page, () => page.click('#stop'), 'stopped');
  await after(page, () => page.click('#run'), 'running');
  await after(page, () => page.fill('#set-durationS', '4'));
  expect((await sameAsCommand(page)).scenario.durationS).toBe(1);
  await close();
});

const PLACED = `durationS: 1
stations:
  - { name: a, count: 2, at: [[1, 2], [3, 4]], agents: [{ kind: on-off, window: 2 }, arf] }
`;

it('destroys nothing that was typed, and adds an agent only at a press of Add', async () => {
  const { page, close } = await open();
  await after(page, () => type(page, PLACED));
  const three = PLACED.replace('[3, 4]', '[3, 4], [9, 9]');
  await after(page, () => type(page, three), 'invalid');
  await after(page, () => page.fill('#set-count', '3'));
  const mended = three.replace('count: 2', 'count: 3');
  expect(await yamlOf(page)).toBe(mended);

  await after(page, () => page.fill('#set-count', '1'));
  await after(page, () => page.uncheck('#set-agent-on-off'));
  await after(page, () => page.fill('#set-count', '3'));
  await after(page, () => page.check('#set-agent-on-off'));
  for (let press = 0; press < 2; press++) await page.press('#set-agent', 'ArrowDown');
  expect(await yamlOf(page)).toBe(mended);
  await after(page, () => page.press('#add-agent', 'Enter'));
  expect(await yamlOf(page)).toBe(mended.replace('arf]', 'arf, guard]'));
  await close();
});

it('keeps the text through a reload, and a lesson only beside its own scenario', async () => {
  const { page, close } = await open();
  const lessonShown = async () => [
    await page.innerText('#hint'),
    await page.locator('[aria-current]').count(),
  ];
  await after(page, () => page.fill('#set-count', '3'));
  await page.reload();
  await inState(page, 'done');
  expect(await lessonShown()).toEqual([expect.stringMatching(/^This is a changed copy.*Bianchi/), 1]);

  // With no timers, the page cannot have brought its address up to date.
  await page.evaluate('window.setTimeout = () => 0');
  await type(page, PLACED);
  await page.reload();
  await inState(page, 'done');
  expect(await yamlOf(page)).toBe(PLACED);
  expect(await lessonShown()).toEqual([expect.stringContaining('none of the lessons'), 0]);

  await after(page, () => page.click('text=Hidden terminal'));
  await after(page, () => type(page, PLACED));
  expect(await lessonShown()).toEqual([expect.stringContaining('none of the lessons'), 0]);
  await after(page, () => page.click('#undo'));
  expect(await lessonShown()).toEqual([expect.stringMatching(/^West and east/), 1]);
  await close();
});

it('says whether cheating pays, in lessons that have settled', async () => {
  const { page, close } = await open();
  expect(await page.isVisible('#verdict')).toBe(false);
  for (const lesson of ['cheater', 'police']) {
    await after(page, () => follow(page, `lesson=${lesson}`));
    expect(await page.innerText('#verdict')).toMatch(/^Cheating (does not pay|makes no clear gain)/);
    expect(await page.innerText('#details')).not.toContain('not settled');
  }
  expect(await page.innerText('#start-text')).toMatch(/^5\.\d+ s$/);
  await after(page, () => page.uncheck('#set-agent-police'));
  expect(await page.innerText('#verdict')).toMatch(/^Cheating pays/);
  await close();
});

it('gives a long fault little of a phone, and leads to it', async () => {
  const { page, close } = await open(FILE, { width: 360, height: 740 });
  const heightOf = async (selector: string) => (await page.locator(selector).boundingBox())!.height;
  await after(page, () => type(page, 'stations: [{ agents: [zzz], qqq: 1 }]'), 'invalid');
  expect(await heightOf('#summary')).toBeLessThan(740 / 5);
  expect(await heightOf('#faults')).toBeLessThan(740 / 6);
  await page.evaluate('scrollTo(0, 0)');
  await page.click('#show-fault');
  expect((await page.locator('#faults').boundingBox())!.y).toBeLessThan(740 - 740 / 6);
  await close();
});
