import { expect, test } from 'vitest';
import { renderCampaignReport as render } from '../../../../src/report/campaign/campaign-report.js';
import type { PlotChoice } from '../../../../src/report/campaign/campaign-table.js';
import { all, readDots, tableOf, textsOf } from '../support.js';

const [BLUE, RED] = ['#0072b2', '#d55e00'];
const COUNT = 'stations.a.count';

const yTicks = (svg: string) =>
  textsOf(svg, 'g[text-anchor="end"] text').map((text) => Number(text.replace('−', '-')));
const ysOf = (nodes: any[]) =>
  nodes.flatMap((node) => ['y1', 'y2'].map((end) => Number(node.getAttribute(end))));
const gridYs = (svg: string) => ysOf(all(svg, 'g[stroke="#e2e2e2"] line'));

function plotOf(plot: PlotChoice, outcomeAt: (n: number) => Record<string, number>) {
  const { figures, html } = render(tableOf('run', { [COUNT]: [1, 2, 3] }, outcomeAt, { plots: [plot] }));
  return { svg: figures[0].svg, caption: textsOf(html, 'figcaption')[0] };
}

test.each([
  ['queueDelayMs', 100, 400, Infinity],
  ['queueLossProbability', 0.01, 0.1, 1],
  ['airtimeShare', 0.33, 0.2, 1],
  ['jainFairness', 0.333, 0.01, 1],
])('the axis and the bars of %s stay possible', (key, step, ci95, most) => {
  const { svg } = plotOf({ y: [key] }, (n) => ({ [key]: n * step, [`${key}Ci95`]: ci95 }));
  expect(yTicks(svg).filter((tick) => !(tick >= 0 && tick <= most))).toEqual([]);
  const [bars, grid] = [ysOf(all(svg, `g[stroke="${BLUE}"] > line`)), gridYs(svg)];
  expect(bars.length).toBeGreaterThan(5);
  expect(bars.filter((y) => y < Math.min(...grid) || y > Math.max(...grid))).toEqual([]);
});

test('the interval of a difference does pass zero', () => {
  const { figures } = render(
    tableOf('compare', {}, () => ({ totalGapPercent: 1, totalGapPercentCi95: 3 }), {
      plots: [{ y: ['totalGapPercent'] }],
    }),
  );
  expect(Math.min(...yTicks(figures[0].svg))).toBeLessThanOrEqual(-2);
});

test('a log axis leaves out zero, and says so', () => {
  const { svg, caption } = plotOf({ y: ['queueDelayMs'], logY: true }, (n) => ({
    queueDelayMs: [0, 0.02, 700][n - 1],
  }));
  expect(yTicks(svg)).toEqual([0.01, 0.1, 1, 10, 100, 1000]);
  expect(readDots(svg, BLUE).map(([x]) => x)).toEqual([2, 3]);
  expect(caption).toContain('beyond the axes');
  expect(svg).not.toMatch(/NaN|Infinity/);
});

test('chosen ends and labels hold, and a line stops where it leaves them', () => {
  const plot = { y: ['throughputMbps'], yMin: 0, yMax: 25, xMin: 0, xLabel: 'n', yLabel: 'S' };
  const { svg } = plotOf(plot, (n) => ({ throughputMbps: 10 * n }));
  expect(yTicks(svg)).toEqual([0, 5, 10, 15, 20, 25]);
  expect(textsOf(svg)).toEqual(expect.arrayContaining(['n', 'S']));
  expect(readDots(svg, BLUE)).toEqual([
    [1, 10],
    [2, 20],
  ]);
  const [first, second, end] = all(svg, `g[stroke="${BLUE}"] > path`)[0]
    .getAttribute('d')
    .slice(1)
    .split('L')
    .map((at: string) => at.split(',').map(Number));
  expect(end[1]).toBeCloseTo(Math.min(...gridYs(svg)), 1);
  expect(end[0] - second[0]).toBeCloseTo((second[0] - first[0]) / 2, 1);
});

test("Bianchi's figure has one colour for a setting, a short legend, and no difference if it is turned off", () => {
  const y = ['modelThroughputMbps', 'slottedThroughputMbps'];
  const table = tableOf(
    'compare',
    { [COUNT]: [5, 10], 'stations.a.window': [32, 128] },
    (n, window) => ({
      modelThroughputMbps: window,
      slottedThroughputMbps: window + n,
      decouplingGapPercent: 1,
    }),
    { plots: [false, true].map((difference) => ({ y, series: 'stations.a.window', difference })) },
  );
  const together = {
    paths: ['stations.a.window', 'stations.a.maxStage'],
    steps: [
      [32, 5],
      [128, 3],
    ],
  };
  const [plain, withDifference] = render({ ...table, axes: [table.axes[0], together] }).figures.map(
    ({ svg }) => svg,
  );
  expect(textsOf(plain, 'svg > g:first-of-type text')).toEqual([
    'W = 32, m = 5',
    'W = 128, m = 3',
    'Model',
    'Slotted simulation',
  ]);
  expect(readDots(plain, RED).map(([x, at]) => [x, Math.round(at)])).toEqual([
    [5, 133],
    [10, 138],
  ]);
  for (const colour of [BLUE, RED])
    expect(
      all(plain, `g[stroke="${colour}"][stroke-width="1.5"]:not([stroke-dasharray]) > path`),
    ).toHaveLength(1);
  expect([plain, withDifference].map((svg) => svg.includes('Difference'))).toEqual([false, true]);
});

test('a shaded range leaves the axes where its edges do', () => {
  // The range is from 10 n - 2 to 10 n + 2, so it lies between 15 and 25 only from n = 1.3 to 2.7.
  const table = tableOf(
    'run',
    { [COUNT]: [1, 2, 3], seed: [1, 2] },
    (n, seed) => ({ throughputMbps: 10 * n + 4 * seed - 6 }),
    {
      plots: [{ y: ['throughputMbps'], yMin: 15, yMax: 25 }],
    },
  );
  const [shade] = all(render(table).figures[0].svg, 'g[fill-opacity="0.16"] > path');
  const corners: number[][] = shade
    .getAttribute('d')
    .slice(1, -1)
    .split('L')
    .map((at: string) => at.split(',').map(Number));
  const [xs, ys] = [0, 1].map((axis) => corners.map((corner) => corner[axis]));
  const share = (value: number, values: number[]) =>
    (value - Math.min(...values)) / (Math.max(...values) - Math.min(...values));
  const inUnits = corners.map(
    ([x, y]) => `${(1 + 2 * share(x, xs)).toFixed(1)} ${(25 - 10 * share(y, ys)).toFixed(0)}`,
  );
  expect(inUnits).toEqual(expect.arrayContaining(['1.3 15', '1.7 15', '2.3 25', '2.7 25']));
});

test.each([
  [[NaN, NaN, NaN], /by stations\.$/],
  [[3, 3, 3], /With 95% confidence intervals\.$/],
  [[3, 0.01, 3], /some smaller than their markers\.$/],
  [[0.01, 0, 0.01], /intervals are smaller than the markers\.$/],
])('with intervals of %j, the caption matches %s', (intervals, words) => {
  const { caption } = plotOf({ y: ['throughputMbps'] }, (n) => ({
    throughputMbps: 10 * n,
    throughputMbpsCi95: intervals[n - 1],
  }));
  expect(caption).toMatch(words);
});

test('a report without intervals names none, and says whose gain a figure shows', () => {
  const { html } = render(tableOf('deviate', { [COUNT]: [2, 3] }, (n) => ({ gain: n, othersGain: 0 })));
  expect(html).not.toContain('95%');
  expect(textsOf(html, 'figcaption')).toEqual([
    expect.stringContaining('the station that deviates'),
    expect.stringContaining('all other stations'),
  ]);
});

test('a report warns of searches that did not finish', () => {
  const { html } = render(
    tableOf('search', { [COUNT]: [1, 2, 3] }, (n) => ({ window: n, reachedLimitShare: n === 2 ? 0.5 : 0 })),
  );
  expect(textsOf(html, '.warning')).toEqual([expect.stringContaining('At 1 point, a search did not finish')]);
});
