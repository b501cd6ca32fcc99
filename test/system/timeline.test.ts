import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { run } from '../../src/index.js';
import {
  AGGREGATES,
  BURSTS,
  FIXTURE,
  fixture,
  FLOOR,
  readLines,
  SPAN_FIXTURE,
  toText,
  WORKED,
} from '../src/trace/support.js';
import { launchChromium, openPage } from '../support/chromium.js';
import { dcfsim, dcfsimJson } from '../support/cli.js';
import { tempFolder } from '../support/temp.js';

const temp = tempFolder();
let browser: Browser;
beforeAll(async () => void (browser = await launchChromium()));
afterAll(() => browser.close());

async function open(trace: string, ...flags: string[]) {
  const html = temp.path('timeline.html');
  const { status, stderr } = await dcfsim(['replay', trace, '--html', html, ...flags]);
  expect(status, stderr).toBe(0);
  return { ...(await openPage(browser, html)), stderr };
}

/** Types a time, and gives both fields and the note beside them. */
async function typed(page: Page, id: string, text: string) {
  await page.fill(id, text);
  await page.keyboard.press('Enter');
  return Promise.all([page.inputValue('#from'), page.inputValue('#to'), page.innerText('#span-note')]);
}

const spanUs = (page: Page) =>
  Promise.all(['#from', '#to'].map(async (id) => 1e6 * Number(await page.inputValue(id))));

/** Where a time lies on a lane, in a page with short names. */
async function pointOf(page: Page, lane: number, timeUs: number, depthPx = 26) {
  const box = (await page.locator('#lanes').boundingBox())!;
  const [from, to] = await spanUs(page);
  return {
    x: box.x + 70 + ((box.width - 70) * (timeUs - from)) / (to - from),
    y: box.y + 26 + 42 * lane + depthPx,
  };
}

async function tipAt(page: Page, lane: number, timeUs: number, depthPx?: number) {
  const { x, y } = await pointOf(page, lane, timeUs, depthPx);
  await page.mouse.move(x, y);
  return (await page.isVisible('#tip')) ? page.innerText('#tip') : '';
}

async function colourAt(page: Page, lane: number, timeUs: number, depthPx = 20) {
  return page.locator('#lanes').evaluate(
    (canvas: any, { x, y }) => {
      const { left, top } = canvas.getBoundingClientRect();
      return [...canvas.getContext('2d').getImageData(x - left, y - top, 1, 1).data].slice(0, 3);
    },
    await pointOf(page, lane, timeUs, depthPx),
  );
}

const worked = temp.write('worked.jsonl', toText(WORKED));

it('draws each lane, and gives details on hover', async () => {
  const { page, errors, requests } = await open(worked);
  expect(await spanUs(page)).toEqual([0, 750]);
  expect(await colourAt(page, 0, 80)).toEqual([0x00, 0x72, 0xb2]);
  expect(await colourAt(page, 1, 80)).toEqual([0xff, 0xff, 0xff]);
  expect(await colourAt(page, 1, 450)).toEqual([0xd5, 0x5e, 0x00]);
  expect(await tipAt(page, 0, 80)).toBe(
    'a-0: data (line 7)\n0.000052000 to 0.000300000 s\n#0, attempt 1, 248 µs at 54 Mb/s',
  );
  expect(await tipAt(page, 0, 330)).toContain('a-0: ACK (line 8)');
  expect(await tipAt(page, 1, 43)).toContain('counts from 5 to 3, for 18 µs from 0.000034000 s');
  expect(await tipAt(page, 1, 390)).toContain('counts from 3 to 0');
  expect(await tipAt(page, 1, 450)).toMatch(/^a-1: collision \(line 14\)[^]*a-1: data/);
  expect(await tipAt(page, 1, 698, 7)).toContain('no ACK (collision)');
  expect(await tipAt(page, 1, 740)).toContain('counts from 4 to 2');
  expect(await tipAt(page, 0, 675)).toBe('');
  expect([errors, requests]).toEqual([[], []]);
});

it('zooms about the pointer, and pans', async () => {
  const { page } = await open(worked);
  const near = (...times: number[]) => times.map((time) => expect.closeTo(time, -0.5));
  const { x, y } = await pointOf(page, 0, 300);
  await page.mouse.move(x, y);
  await page.mouse.wheel(0, -300);
  await expect.poll(() => spanUs(page)).toEqual(near(150, 525));
  const target = await pointOf(page, 0, 200);
  await page.mouse.down();
  await page.mouse.move(target.x, target.y);
  await page.mouse.up();
  expect(await spanUs(page)).toEqual(near(250, 625));
  await page.keyboard.press('ArrowRight');
  expect(await spanUs(page)).toEqual(near(344, 719));
  await page.click('#all');
  expect(await spanUs(page)).toEqual([0, 750]);
});

it('keeps what is typed in From and To, and says what it cannot show', async () => {
  const { page } = await open(worked);
  expect(await typed(page, '#to', '0.2ms')).toEqual(['0.000000000', '0.2ms', '']);
  expect(await typed(page, '#from', '400 µs')).toEqual(['400 µs', '0.2ms', 'From must lie before To.']);
  expect(await typed(page, '#to', '9ms')).toEqual([
    '400 µs',
    '9ms',
    'This page holds only the time from 0 to 0.00075 s.',
  ]);
  for (const [text, note] of [
    ['5 parsecs', 'is no unit'],
    ['soon', 'not a number'],
    ['', 'not a number'],
    ['-1', 'too small'],
  ]) {
    expect(await typed(page, '#to', text)).toEqual(['400 µs', text, expect.stringMatching(`^To: .*${note}`)]);
    expect(await page.getAttribute('#to', 'aria-invalid')).toBe('true');
  }
  await page.setViewportSize({ width: 1000, height: 700 });
  expect(await typed(page, '#to', '0.0006')).toEqual(['400 µs', '0.0006', '']);
  await page.click('#zoom-in');
  expect(await spanUs(page)).toEqual([expect.closeTo(450), expect.closeTo(550)]);
  // The end that was not typed gives way.
  expect(await typed(page, '#from', '600us')).toEqual(['600us', '0.000700000', '']);
});

it('goes from loss to loss, and gives details by keyboard', async () => {
  const { page, errors } = await open(worked);
  const after = async (key: string) => {
    await page.keyboard.press(key);
    return page.innerText('#chosen');
  };
  await typed(page, '#to', '300us');
  await page.click('#next-loss');
  expect(await page.innerText('#chosen')).toMatch(/^Loss 1 of 2.\na-0: collision \(line 13\)/);
  expect(await spanUs(page)).toEqual([expect.closeTo(379), expect.closeTo(679)]);
  expect(await after('n')).toMatch(/^Loss 2 of 2.\na-1: collision/);
  expect(await after('n')).toContain('There is no later loss');
  expect(await after('p')).toContain('a-0: collision');
  expect(await after(',')).toContain('a-0: data (line 11)');
  expect(await after('.')).toContain('a-0: collision');
  for (let tabs = 0; tabs < 3; tabs++) await page.keyboard.press('Tab');
  expect(await after('ArrowDown')).toContain('a-1: ');
  expect(await after('ArrowUp')).toContain('a-0: ');
  expect([await after('Escape'), errors]).toEqual(['', []]);
  expect(await (await open(worked, '--to', '300us')).page.isDisabled('#next-loss')).toBe(true);
});

it('gives details on a tap, even just beside a narrow mark', async () => {
  const url = (await open(worked)).page.url();
  const page = await browser.newPage({
    viewport: { width: 390, height: 800 },
    hasTouch: true,
    offline: true,
  });
  await page.goto(url);
  for (const [lane, timeUs, details] of [
    [0, 80, 'a-0: data (line 7)'],
    [0, 665, 'a-0: collision'],
  ] as const) {
    const { x, y } = await pointOf(page, lane, timeUs);
    await page.touchscreen.tap(x, y);
    expect(await page.innerText('#chosen')).toContain(details);
  }
});

it("shows every kind of mark, and goes to an agent's change", async () => {
  const { page, errors } = await open(FIXTURE);
  expect(await page.locator('#legend li').count()).toBe(16);
  expect(await page.innerText('#changes')).toMatch(/café-0: herald sets window 16.*about near-0; share 0.25/);
  await page.click('#zoom-in');
  await page.click('#changes button');
  const [from, to] = await spanUs(page);
  expect((from + to) / 2).toBeCloseTo(3500, 1);
  expect(await tipAt(page, 2, 3500, 7)).toContain('too many collisions');
  expect(errors).toEqual([]);
});

it('draws a span, a cut trace and one that breaks a rule', async () => {
  expect((await spanUs((await open(SPAN_FIXTURE)).page))[0]).toBeCloseTo(3210);
  const { page } = await open(temp.write('bad.jsonl', toText(WORKED.toSpliced(7, 1).slice(0, -1))));
  expect(await page.innerText('#notes')).toMatch(/cut short[^]*Line 8 breaks a rule/);
  expect(await tipAt(page, 1, 450)).toContain('collision');
  const html = temp.path('damaged.html');
  await dcfsim([
    'replay',
    temp.write('damaged.jsonl', toText(WORKED.toSpliced(9, 1, 0 as any))),
    '--html',
    html,
  ]);
  expect(await (await openPage(browser, html)).page.innerText('#notes')).toContain(
    ':10: the line is damaged',
  );
});

it('draws a network: addressees, answers on the lanes of their senders, losses and the map', async () => {
  const trace = temp.path('floor.jsonl');
  await run(FLOOR as any, { trace });
  const events = readLines(trace);
  const tipOn = async (lane: number, { timeNs }: any, offsetUs: number) => {
    const { page } = await open(trace, '--from', `${timeNs - 50_000}ns`, '--to', `${timeNs + 50_000}ns`);
    return tipAt(page, lane, timeNs / 1000 + offsetUs);
  };
  const first = (type: string, reason?: string) =>
    events.find(
      (event) =>
        event.type === type && event.station === 'a-0' && event.reason === reason && event.timeNs > 1e6,
    );
  expect(await tipOn(1, first('ack'), 10)).toMatch(/ap-0: ACK[^]*#\d+ to a-0, 28 µs/);
  expect(await tipOn(0, first('collision', 'overlap'), -10)).toMatch(/overlapped by b-\d[^]*#\d+ to ap-0/);
  const { page, errors, requests } = await open(fixture('v2-floor'));
  expect(await page.innerText('.note')).toMatch(/hidden from.*2 senders are out of range/);
  expect(await page.locator('#network svg').first().textContent()).toContain('far');
  expect([errors, requests]).toEqual([[], []]);
});

it('draws a TXOP on the lane of its queue, with its CF-End, and an internal collision', async () => {
  const trace = temp.path('bursts.jsonl');
  await run(BURSTS as any, { trace });
  const events = readLines(trace);
  const collision = events.find(({ type, station }) => type === 'internal-collision' && station === 'bulk-0');
  const end = events.find(
    ({ type, station, timeNs }) => type === 'cf-end' && station === 'phone-0' && timeNs > collision.timeNs,
  );
  const { page, errors } = await open(
    trace,
    '--from',
    `${collision.timeNs - 30_000}ns`,
    '--to',
    `${end.timeNs + 99_000}ns`,
  );
  expect(await tipAt(page, 2, collision.timeNs / 1000, 7)).toMatch(
    /bulk-0: internal collision[^]*gives way to phone-0/,
  );
  expect(await tipAt(page, 0, end.timeNs / 1000 + 26)).toMatch(/^phone-0: CF-End/);
  expect(errors).toEqual([]);
});

it('marks the MPDUs that a Block Ack lacks, where they lie in their A-MPDU', async () => {
  const trace = temp.path('aggregates.jsonl');
  await run(AGGREGATES as any, { trace });
  const events = readLines(trace).filter(({ station }) => station === 'ap-0');
  const line = events.findIndex(({ missing }) => missing?.length > 0);
  const { timeNs, durationNs, mpdus } = events.findLast(({ type }, at) => at < line && type === 'data');
  const { page } = await open(trace, '--from', `${timeNs}ns`, '--to', `${timeNs + durationNs}ns`);
  // Equal MPDUs share what follows the preamble of 36 µs.
  const middleUs = (index: number) =>
    timeNs / 1000 + 36 + ((durationNs / 1000 - 36) * (index + 0.5)) / mpdus.length;
  for (const [index, seq] of mpdus.entries())
    expect(await colourAt(page, 0, middleUs(index), 35)).toEqual(
      events[line].missing.includes(seq) ? [0xf5, 0xb8, 0] : [0, 0x72, 0xb2],
    );
});

it('opens a long trace on a chosen span, and else stops at its limit', async () => {
  const trace = temp.path('long.jsonl.gz');
  await dcfsimJson([
    'run',
    'traces/collision.yaml',
    '--set',
    'stations.sta.count=50',
    '--duration',
    '3',
    '--trace',
    trace,
  ]);
  const chosen = await open(trace, '--from', '2.5', '--to', '2.501');
  expect(await spanUs(chosen.page)).toEqual([expect.closeTo(2_500_000), expect.closeTo(2_501_000)]);
  await chosen.page.locator('#scroller').evaluate((scroller: any) => (scroller.scrollTop = 42 * 30));
  expect(await tipAt(chosen.page, 1, 2_500_500)).toContain('sta-31: ');
  const { page, stderr, errors } = await open(trace);
  expect(stderr).toContain('limit of 100000 marks');
  expect((await spanUs(page))[1]).toBeLessThan(10_000);
  expect(errors).toEqual([]);
});

it("keeps a user's text as text", async () => {
  const name = '</script><img src=x onerror=alert(1)><!--';
  const lines = readLines(FIXTURE).map((line) => (line.type === 'change' ? { ...line, reason: name } : line));
  const { page, errors, requests } = await open(
    temp.write('<b>&.jsonl', toText(lines).replaceAll('café', name)),
  );
  expect(await page.innerText('h1')).toBe('Timeline of <b>&.jsonl');
  expect(await page.innerText('#changes')).toContain(`${name}-0: herald`);
  expect([await page.locator('img').count(), errors, requests]).toEqual([0, [], []]);
});
