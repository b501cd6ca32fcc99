import { expect, test } from 'vitest';
import { compare, game, run, search } from '../../../../src/index.js';
import { PAGES } from '../../../../src/report/pages/result-pages.js';
import { all, cellsOf, readDots, textsOf } from '../support.js';

const CONTEXT = { plugins: [] };
const SHORT = { durationS: 2, warmupS: 0, replications: 2 };
const namesOf = ({ figures }: { figures: readonly { name: string }[] }) => figures.map(({ name }) => name);

test('a plain run shows neither time nor queues, and its scenario repeats it', async () => {
  const result = await run({ ...SHORT, stations: [{ count: 3 }] });
  const page = PAGES.run(result, CONTEXT);
  expect(namesOf(page)).toEqual(['delay-distribution', 'throughput', 'access-delay']);
  expect(await run(JSON.parse(textsOf(page.html, '#input')[0]))).toEqual(result);
});

test('a run shows who reacted to whom, and the queues of those who have one', async () => {
  const stations = [
    { name: 'honest', count: 2, window: 128, agents: ['gtft'] },
    { name: 'cheater', window: 16 },
    { name: 'light', window: 128, traffic: { kind: 'poisson' as const, loadMbps: 0.5 } },
  ];
  const page = PAGES.run(await run({ ...SHORT, stations }), CONTEXT);
  const texts = (name: string) => textsOf(page.figures.find((figure) => figure.name === name)!.svg);
  // No rate or frame changes, and no queue overflows.
  expect(namesOf(page)).toEqual([
    'delay-distribution',
    'window-over-time',
    'throughput-over-time',
    'reactions',
    'throughput',
    'access-delay',
    'delay',
    'queue-delay',
  ]);
  expect(texts('reactions').slice(0, 3)).toEqual(['In reaction to:', 'cheater-0', 'honest-0 and 1 more']);
  expect(texts('queue-delay').filter((text) => /-\d$/.test(text))).toEqual(['light-0']);
  const changes = all(page.html, 'table').findIndex((table) => table.textContent.includes('In reaction to'));
  expect(cellsOf(page.html, changes)[1].slice(1, 5)).toEqual([
    expect.stringMatching(/^honest-\d and 1 more$/),
    'gtft',
    expect.stringMatching(/^window 128 → \d\d/),
    'cheater-0',
  ]);
});

test("a comparison's lower panel holds the result's gaps", async () => {
  const result = await compare({ ...SHORT, stations: [{ count: 20 }] });
  const { svg } = PAGES.compare(result, CONTEXT).figures[0];
  expect(readDots(svg, '#d55e00', 1)[0][1]).toBeCloseTo(result.gaps!.total.percent, 1);
});

test('a cell that delivers nothing has a page with no NaN', async () => {
  const scenario = { ...SHORT, durationS: 0.1, replications: 1, stations: [{ count: 2, errorRate: 1 }] };
  const pages = [
    PAGES.run(await run(scenario), CONTEXT),
    PAGES.compare(await compare(scenario), CONTEXT),
    PAGES.game(game(scenario), CONTEXT),
  ];
  for (const { html } of pages) expect(html).not.toMatch(/NaN|undefined|Infinity/);
});

test('the game and the search mark W*', async () => {
  const scenario = {
    ...SHORT,
    phy: 'continuous',
    mac: { maxAttempts: 'unlimited' as const },
    stations: [{ count: 2, snrDb: 15, airtimeUs: 2000, maxStage: 5, agents: ['best-response'] }],
  };
  // The windows are those of test/reference/game.jsonl.
  expect(textsOf(PAGES.game(game(scenario), CONTEXT).figures[0].svg)).toEqual(
    expect.arrayContaining(['Equilibrium, W* = 28', 'Optimum, W = 26']),
  );
  expect(textsOf(PAGES.search(await search(scenario), CONTEXT).figures[0].svg)).toEqual(
    expect.arrayContaining(['Record', 'Fit', "Model's W* = 28"]),
  );
});

test('every page of a network has its map, and says who is hidden', async () => {
  const stations: any = [
    {
      name: 'pair',
      count: 2,
      rateMbps: 6,
      at: [
        [-40, 0],
        [40, 0],
      ],
    },
  ];
  const scenario = { ...SHORT, durationS: 0.2, search: { limitS: 1 }, stations };
  const result = await run(scenario);
  const pages = [
    PAGES.run(result, CONTEXT),
    PAGES.compare(await compare(scenario), CONTEXT),
    PAGES.game(game(scenario), CONTEXT),
    PAGES.search(await search(scenario), CONTEXT),
  ];
  const labels = pages.map(({ html }) => textsOf(html, '#map text').filter((text) => text.endsWith('Mb/s')));
  for (const [i, { html }] of pages.entries()) {
    expect(textsOf(html, 'section')[0]).toContain('pair-0 and pair-1 are hidden from each other.');
    expect(labels[i].map(parseFloat).filter(Number.isFinite)).toHaveLength(2);
  }
  expect(parseFloat(labels[0][0])).toBeCloseTo(result.stations[0].throughputMbps.mean, 1);
});
