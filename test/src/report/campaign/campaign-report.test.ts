import { describe, expect, test } from 'vitest';
import { TASKS } from '../../../../src/operations/tasks.js';
import { renderCampaignReport as render } from '../../../../src/report/campaign/campaign-report.js';
import { all, cellsOf, HOSTILE, range, readDots, tableOf, textsOf } from '../support.js';

const [BLUE, RED] = ['#0072b2', '#d55e00'];
const COUNT = 'stations.a.count';

describe('what is plotted', () => {
  test('points stand at their values, under labels with units', () => {
    const { figures, html } = render(
      tableOf('run', { [COUNT]: [20, 5, 10] }, (n) => ({
        throughputMbps: 30 - n / 4,
        throughputMbpsCi95: 0.5,
      })),
    );
    expect(figures.map(({ name }) => name)).toEqual(['throughput']);
    expect(readDots(figures[0].svg, BLUE)).toEqual([
      [5, 28.75],
      [10, 27.5],
      [20, 25],
    ]);
    expect(textsOf(figures[0].svg)).toEqual(expect.arrayContaining(['Stations', 'Throughput (Mb/s)']));
    expect(all(figures[0].svg, `g[stroke="${BLUE}"] > line`)).toHaveLength(9);
    expect(cellsOf(html, 0).slice(0, 2)).toEqual([
      [COUNT, 'Throughput (Mb/s)'],
      ['20', '25.00 ± 0.50'],
    ]);
  });

  test('a comparison has the error beneath, in the look of its simulation', () => {
    const table = tableOf('compare', { [COUNT]: [2, 4] }, (n) => ({
      modelThroughputMbps: 20,
      slottedThroughputMbps: 21,
      standardThroughputMbps: 20 - n,
      decouplingGapPercent: 5,
      totalGapPercent: -5 * n,
    }));
    const [{ svg }] = render(table).figures;
    expect(textsOf(svg).slice(0, 3)).toEqual(['Model', 'Slotted simulation', 'Standard simulation']);
    expect(readDots(svg, RED)).toEqual([
      [2, 18],
      [4, 16],
    ]);
    expect(readDots(svg, RED, 1)).toEqual([
      [2, -10],
      [4, -20],
    ]);
    expect(readDots(svg, BLUE, 1)).toEqual([
      [2, 5],
      [4, 5],
    ]);
  });

  test('numbers go along x, a second axis makes series, and a third makes figures', () => {
    const sweep = { phy: ['802.11a', '802.11g'], [COUNT]: [1, 2], 'mac.rtsCts': [false, true] };
    const { figures, html } = render(
      tableOf('model', sweep, (phy, n, rts) => ({
        throughputMbps: n + (phy === '802.11g' ? 10 : 0) + 2 * rts,
      })),
    );
    expect(figures.map(({ svg }) => readDots(svg, RED))).toEqual([
      [
        [1, 11],
        [2, 12],
      ],
      [
        [1, 13],
        [2, 14],
      ],
    ]);
    expect(textsOf(figures[0].svg).slice(0, 3)).toEqual(['PHY:', '802.11a', '802.11g']);
    expect(textsOf(html, 'figcaption')[1]).toContain('RTS/CTS: true');
  });

  test('a swept seed is averaged over, without the seeds that failed', () => {
    const table = tableOf('game', { seed: range(4), [COUNT]: [2, 3] }, (seed, n) =>
      seed === 4 ? 'failed' : { priceOfAnarchy: n * seed },
    );
    const { figures, html } = render(table);
    expect(readDots(figures[0].svg, BLUE)).toEqual([
      [2, 4],
      [3, 6],
    ]);
    // Of 2, 4 and 6, the standard deviation is 2, and t(2) = 4.3027.
    expect(cellsOf(html, 0)[1]).toEqual(['2', '3', '4.0 ± 5.0', '2 to 6']);
  });

  test('a chosen plot can have a column as x, and has a panel for each unit', () => {
    const plots = [{ x: 'tau', y: ['throughputMbps', 'accessDelayMs'], title: '../Délai: a/b' }];
    const table = tableOf(
      'model',
      { [COUNT]: [1, 2] },
      (n) => ({ tau: 0.5 / n, throughputMbps: n, accessDelayMs: 3 * n }),
      { plots },
    );
    const [{ name, svg }] = render(table).figures;
    expect(name).toBe('1-delai-a-b');
    expect(readDots(svg, BLUE)).toEqual([
      [0.25, 2],
      [0.5, 1],
    ]);
    expect(readDots(svg, RED, 1)).toEqual([
      [0.25, 6],
      [0.5, 3],
    ]);
    expect(textsOf(svg).slice(0, 2)).toEqual(['Throughput', 'Access delay']);
  });

  test.each(TASKS)('%s has figures with no axis, and with one of names', (task) => {
    const outcome = Object.fromEntries(tableOf(task, {}, () => ({})).columns.map(({ key }, i) => [key, i]));
    for (const sweep of [{}, { 'stations.a.agents': [null, ['gtft'], [{ kind: 'tft' }]] }] as Record<
      string,
      unknown[]
    >[]) {
      const { figures, html } = render(tableOf(task, sweep, () => outcome));
      expect(figures.length).toBeGreaterThan(2);
      expect(html).not.toMatch(/NaN|undefined|Infinity/);
    }
  });
});

test('failed and missing points are marked, and break the line', () => {
  const table = tableOf('run', { [COUNT]: range(6) }, (n) =>
    n === 3 ? 'failed' : n === 6 ? 'missing' : { throughputMbps: n },
  );
  const {
    figures: [{ svg }],
    html,
  } = render(table);
  expect(readDots(svg, BLUE).map(([x]) => x)).toEqual([1, 2, 4, 5]);
  expect(textsOf(svg).slice(0, 2)).toEqual(['Failed', 'Not run yet']);
  expect(all(svg, `g[stroke="${BLUE}"] > path`)[0].getAttribute('d').match(/M/g)).toHaveLength(2);
  expect(textsOf(html, '.warning li')).toEqual([`${COUNT} = 3: agent threw ${HOSTILE}`]);
  expect(
    cellsOf(html, 0)
      .map((cells) => cells[1])
      .join(),
  ).toBe('Status,done,done,failed,done,done,missing');
});

test('a campaign with no result has a page and no figure', () => {
  const { figures, html } = render(tableOf('search', { [COUNT]: [1, 2] }, () => 'missing'));
  expect(figures).toEqual([]);
  expect(html).toContain('Not run yet: 2 points');
});

test('notes that differ only in their numbers are folded, and none is left out', () => {
  const notes = ['Up 1.5%.', 'Down 2%.', 'Up 30%.'].map((text) => ({ text, points: 2 }));
  const { html } = render(tableOf('game', {}, () => ({}), { notes }));
  expect(textsOf(html, 'details li')).toEqual(['Up 30%. (2 points)']);
  expect(textsOf(html, 'section > ul > li')).toHaveLength(2);
  const many = Array.from({ length: 30 }, (_, i) => ({ text: `Kind ${'x'.repeat(i)}.`, points: 1 }));
  const crowded = render(tableOf('game', {}, () => ({}), { notes: many })).html;
  expect(textsOf(crowded, 'li')).toEqual(many.map(({ text }) => `${text} (1 point)`));
  expect(textsOf(crowded, 'details li')).toHaveLength(10);
});

test('names stay text, and the campaign can be copied back out', () => {
  const groups = [HOSTILE, 'é\u202e\u0007\uffff'];
  const table = tableOf('run', { [`stations.${HOSTILE}.name`]: groups }, () => ({ throughputMbps: 1 }), {
    groups,
    title: HOSTILE,
    notes: [{ text: HOSTILE, points: 1 }],
    plugins: [{ name: HOSTILE, sha256: '0' }],
  });
  const { html, figures } = render(table);
  for (const markup of [html, ...figures.map(({ svg }) => svg)])
    expect(markup).not.toMatch(/<script|<img|]]>|\u202e/);
  expect(textsOf(html, 'h1')).toEqual([HOSTILE]);
  expect(JSON.parse(textsOf(html, '#input')[0])).toEqual(table.document);
});

test('equal input gives equal bytes, whatever was drawn in between', () => {
  const table = tableOf('run', { [COUNT]: range(60), seed: range(2) }, (n, seed) => ({
    throughputMbps: n / seed,
  }));
  const first = render(table);
  render(tableOf('model', {}, () => ({ throughputMbps: 1 })));
  expect(render(table)).toEqual(first);
});

describe('a large campaign', () => {
  test('keeps its peak, and says what is cut', () => {
    const { html, figures } = render(
      tableOf('model', { [COUNT]: range(100_000) }, (n) => ({ throughputMbps: n === 54_321 ? 900 : 1 })),
    );
    expect(textsOf(figures[0].svg)).toContain('800');
    expect(figures[0].svg.length).toBeLessThan(30_000);
    expect(html.length).toBeLessThan(1_000_000);
    expect(html).toContain('first 500 of 100,000 points. results.csv');
    expect(html).toContain('thinned');
  });

  test('has few figures, each with a name of its own', () => {
    const sweep = { [COUNT]: range(30), 'stations.a.window': range(20), durationS: range(20) };
    const { html, figures } = render(tableOf('model', sweep, (n) => ({ throughputMbps: n })));
    expect(new Set(figures.map(({ name }) => name)).size).toBe(8);
    expect(html).toContain('evenly spaced choice');
  });
});
