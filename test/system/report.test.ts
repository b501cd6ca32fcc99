import { readdirSync, readFileSync } from 'node:fs';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { renderCampaignReport } from '../../src/report/campaign/campaign-report.js';
import { HOSTILE, NETWORKS, range, tableOf } from '../src/report/support.js';
import { launchChromium, openPage } from '../support/chromium.js';
import { dcfsim, ROOT } from '../support/cli.js';
import { tempFolder } from '../support/temp.js';

const { path, write } = tempFolder();
let browser: Browser;
beforeAll(async () => void (browser = await launchChromium()));
afterAll(() => browser.close());

const NAME = '</text><script>alert(1)</script><img src=x>&amp;"';
const SCENARIO = {
  durationS: 3,
  replications: 2,
  stations: [
    { name: NAME, count: 3, window: 128, agents: ['gtft'] },
    { name: 'WWWWWWWWWWWWWWWW 端末 é', window: 16 },
    { name: 'light', window: 128, traffic: { kind: 'poisson', loadMbps: 0.5 } },
  ],
};

/** Labels that leave their figure, or that touch. Slanted labels are compared in their own direction. */
const labelFaults = (page: Page) =>
  page.$$eval('figure svg', (figures) =>
    figures.flatMap((svg) => {
      const outer = svg.getBoundingClientRect();
      const labels = [...svg.querySelectorAll('text')].map((node) => {
        const { x, y, width, height } = node.getBBox();
        const corners = [x, x + width].flatMap((a) =>
          [0.15, 0.9].map((b) => new DOMPoint(a, y + b * height)),
        );
        return {
          text: node.textContent,
          corners: corners.map((each) => each.matrixTransform(node.getScreenCTM()!)),
        };
      });
      const directions = [0, 1, 2, 3].map((eighths) => (eighths * Math.PI) / 4);
      return labels.flatMap(({ text, corners }, i) => {
        const outside = corners.some(
          ({ x, y }) => x < outer.left || x > outer.right || y < outer.top || y > outer.bottom,
        );
        const touched = labels.slice(0, i).filter((other) =>
          directions.every((angle) => {
            const [a, b] = [corners, other.corners].map((points) =>
              points.map(({ x, y }) => x * Math.cos(angle) + y * Math.sin(angle)),
            );
            return Math.max(...a) > Math.min(...b) && Math.max(...b) > Math.min(...a);
          }),
        );
        return [
          ...(outside ? [`${text} is clipped`] : []),
          ...touched.map((other) => `${text} touches ${other.text}`),
        ];
      });
    }),
  );

async function expectSoundPage(file: string, svgs: readonly string[]) {
  const { page, errors, requests } = await openPage(browser, file);
  expect(await page.locator('figure svg:visible').count()).toBe(svgs.length);
  expect(await page.locator('script, img').count()).toBe(0);
  expect(await labelFaults(page)).toEqual([]);
  await page.$$eval('details', (nodes) => nodes.forEach((node) => (node.open = true)));
  const cutOff = await page.$$eval('.scroll', (nodes) =>
    nodes.filter((node) => node.scrollWidth > node.clientWidth).map((node) => node.textContent.slice(0, 80)),
  );
  expect(cutOff).toEqual([]);
  expect({ errors, requests }).toEqual({ errors: [], requests: [] });
  const parsed = await page.evaluate(
    (texts) =>
      texts.map((text) => {
        const xml = new DOMParser().parseFromString(text, 'image/svg+xml');
        return xml.querySelector('parsererror')?.textContent ?? xml.documentElement.namespaceURI;
      }),
    svgs,
  );
  expect(new Set(parsed)).toEqual(new Set(['http://www.w3.org/2000/svg']));
  await page.close();
}

const svgsIn = (folder: string) =>
  readdirSync(folder)
    .filter((name) => name.endsWith('.svg'))
    .map((name) => readFileSync(`${folder}/${name}`, 'utf8'));

test.each(['run', 'compare', 'game', 'search'])('the page of %s', async (command) => {
  const args = [command, '-', '--html', path(`${command}.html`), '--figures', path(command)];
  expect(await dcfsim(args, { stdin: JSON.stringify(SCENARIO) })).toMatchObject({ status: 0 });
  await expectSoundPage(path(`${command}.html`), svgsIn(path(command)));
});

test("a campaign's report", async () => {
  const campaign = {
    title: NAME,
    task: 'compare',
    scenario: SCENARIO,
    sweep: { 'stations.light.count': [1, 2, 4] },
  };
  const file = write('campaign.json', JSON.stringify(campaign));
  expect(await dcfsim(['campaign', file, '--out', path('out'), '--jobs', '1'])).toMatchObject({ status: 0 });
  await expectSoundPage(path('out/report.html'), svgsIn(path('out/figures')));
});

test("the manual's figures", async () => {
  const svgs = svgsIn(`${ROOT}/docs/figures`);
  await expectSoundPage(
    write('manual.html', `<meta charset="utf-8">${svgs.map((svg) => `<figure>${svg}</figure>`).join('')}`),
    svgs,
  );
});

test.each<[string, Record<string, unknown[]>]>([
  ['nothing', {}],
  [
    'long names',
    { [HOSTILE]: range(30).map((i) => `${HOSTILE}\0\uffff${i}`), phy: ['W'.repeat(90), '端'.repeat(90)] },
  ],
  ['large numbers', { seed: [123_456_789_012, 123_456_789_013, 9_000_000_000_000_000] }],
  [
    'small numbers',
    { 'stations.a.errorRate': [1e-12, 1e-9, 1e-6, 1e-3], 'stations.a.payloadBytes': range(4, 1500) },
  ],
])('labels keep clear with %s swept', async (name, sweep) => {
  let point = 0;
  const outcome = () =>
    ++point % 7 === 0 ? 'failed' : { throughputMbps: 1e-7 * point, accessDelayMs: 1_234_567 * point };
  const { html, figures } = renderCampaignReport(tableOf('run', sweep, outcome));
  await expectSoundPage(
    write(`${name}.html`, html),
    figures.map(({ svg }) => svg),
  );
});

test.each(Object.entries(NETWORKS))('the maps of %s', async (name, stations) => {
  const file = path(`${name}.html`);
  const args = ['run', '-', '--html', file, '--figures', path(name)];
  const stdin = JSON.stringify({ durationS: 0.05, warmupS: 0, replications: 2, stations });
  expect(await dcfsim(args, { stdin })).toMatchObject({ status: 0 });
  await expectSoundPage(file, svgsIn(path(name)));
});
