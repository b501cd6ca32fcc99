import { expect, test } from 'vitest';
import { coverageOf } from '../../../../models/coverage.js';
import { mapsOf } from '../../../../src/report/chart/map/maps.js';
import { parseScenario } from '../../../../src/scenario/parse-scenario.js';
import { all, HOSTILE, NETWORKS, textsOf } from '../support.js';

/** The station with index i gets i + 1 Mb/s. */
function maps(stations: unknown[]) {
  const coverage = coverageOf(parseScenario({ stations }));
  const mbps = new Map(coverage.stations.map(({ name }, i) => [name, i + 1]));
  return mapsOf(coverage, { source: '', mbps });
}

const count = (svg: string, selector: string, command: string) =>
  all(svg, selector).flatMap((node) => node.getAttribute('d').split(command).slice(1)).length;

test('the ideal cell has no map', () => {
  expect(maps([{ count: 2 }])).toEqual([]);
});

test('a map is to scale, with its ticks at their metres, and labels each station', () => {
  const [
    {
      svg: { text: svg },
    },
    ...others
  ] = maps([
    {
      name: 's',
      count: 3,
      at: [
        [-40, 0],
        [40, 0],
        [40, 60],
      ],
    },
  ]);
  expect(others).toEqual([]);
  const [a, b, c] = all(svg, 'circle:has(title)').map((node) =>
    ['cx', 'cy'].map((name) => Number(node.getAttribute(name))),
  );
  expect((b[0] - a[0]) / 80).toBeCloseTo((b[1] - c[1]) / 60, 2);
  expect(
    all(svg, 'text[x]')
      .find((node) => node.textContent === '−40')
      .getAttribute('x'),
  ).toBe(String(a[0]));
  // 16 dBm, less 46.68 dB and 30 log10(40), over noise of -93.99 dBm.
  expect(textsOf(svg).join('|')).toContain('s-1|15.2 dB|2.00 Mb/s');
  expect(textsOf(svg)).toEqual(expect.arrayContaining(['x (m)', 'receiver', 'Hidden pair', 'Out of range']));
  expect(count(svg, 'path[stroke="#8c8c8c"]', 'L')).toBe(3);
  expect(count(svg, 'path[stroke="#b00020"]', 'Q')).toBe(3);
});

test('stations on one point share a label, and names stay text', () => {
  const [{ svg }] = maps(NETWORKS['one point']);
  expect(textsOf(svg.text).join('|')).toContain('5 × a|63.3 dB|3.00 Mb/s each');
  expect(textsOf(svg.text, 'circle title').join()).toContain(HOSTILE);
  expect(svg.text).not.toMatch(/<script|<img|NaN|Infinity/);
});

test('a floor has every link, and its figures in colour', () => {
  const figures = maps(NETWORKS.floor);
  expect(figures.map(({ name }) => name)).toEqual(['map', 'map-throughput', 'map-hidden']);
  expect(figures[0].caption).toContain('Every sender has an SNR of 30.9 dB.');
  expect(count(figures[0].svg.text, 'path[stroke="#8c8c8c"]', 'L')).toBe(160);
  const fills = all(figures[1].svg.text, 'circle').map((node) => node.getAttribute('fill'));
  // Viridis grows greener from its low end to its high one.
  const greens = fills.map((fill) => parseInt(fill.slice(3, 5), 16));
  expect(greens).toEqual(greens.toSorted((a, b) => a - b));
  expect(greens.at(-1)! - greens[0]).toBeGreaterThan(200);
});

test('a crowd has every station, a choice of its lines, and says so', () => {
  const figures = maps(NETWORKS.crowd);
  expect(figures.map(({ name }) => name)).toEqual(['map', 'map-throughput', 'map-snr', 'map-hidden']);
  expect(figures[0].caption).toMatch(/even choice of the links.*hidden pairs, only/);
  expect(figures[2].svg.text.match(/<circle/g)).toHaveLength(2000);
  for (const { svg } of figures) expect(svg.text.length).toBeLessThan(200_000);
});

test("a station's queues share its symbol, and their throughputs add up", () => {
  const [{ svg }] = maps([
    { name: 'a', at: [10, 0] },
    { name: 'calls', queueOf: 'a', accessCategory: 'voice', to: 'ap' },
    { name: 'ap', at: [10, 10], traffic: 'none' },
  ]);
  expect(textsOf(svg.text, 'circle > title')).toEqual([expect.stringMatching(/^a-0, .*, 3.00 Mb\/s$/)]);
  expect(count(svg.text, 'path[stroke-width="1"]', 'L')).toBe(2);
});

test('an access point covers no sender, and no arc leaves the frame', () => {
  const figures = maps([
    { name: 'ap', at: [0, 35], traffic: 'none' },
    { name: 'beside', at: [0.3, 35], to: 'ap' },
    {
      name: 'edge',
      count: 2,
      to: 'ap',
      at: [
        [0, 0],
        [0.5, 70],
      ],
    },
    { name: 'far', count: 12, to: 'far', at: { kind: 'ring', radiusM: 2, center: [130, 35] } },
  ]);
  for (const { svg } of figures) {
    const filled = all(svg.text, 'g circle:has(title), g rect[fill="#ffffff"]').map((node) => node.localName);
    expect(filled.join()).toMatch(/^rect(,circle){15}$/);
  }
  const arc = all(figures[0].svg.text, 'path[stroke="#b00020"]').at(-1).getAttribute('d');
  const [fromX, , controlX, , toX] = arc.match(/-?[\d.]+/g).map(Number);
  expect((fromX + 2 * controlX + toX) / 4).toBeGreaterThan(0);
});
