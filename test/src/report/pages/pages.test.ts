import { expect, test } from 'vitest';
import { compare, deviate, game, run, search } from '../../../../src/index.js';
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
  const searched = await search({ ...scenario, replications: 1 });
  const { html, figures } = PAGES.search(searched, CONTEXT);
  const [{ window }] = searched.searches;
  expect(textsOf(figures[0].svg)).toEqual(
    expect.arrayContaining(['Record', 'Fit', "Model's W* = 28", `Found W = ${window}`]),
  );
  expect(textsOf(html, 'h1')[0]).toContain(`found W = ${window}:`);
  expect(all(html, '.warning')).toEqual([]);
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

test('a search that ran out of time has found nothing', async () => {
  const result = await search({ ...SHORT, durationS: 0.2, search: { limitS: 2 }, stations: [{ count: 3 }] });
  const { html } = PAGES.search(result, CONTEXT);
  expect(textsOf(html, 'h1')[0]).toContain('did not finish');
  expect(textsOf(html, '.warning')[0]).toContain('did not finish in 2 of 2 replications');
  expect(html).not.toMatch(/found/i);
});

test.each([1, 2])(
  'with %i replications, a page names intervals only if it has some',
  async (replications) => {
    const scenario = {
      ...SHORT,
      durationS: 0.1,
      replications,
      search: { limitS: 1 },
      deviate: { only: ['no-backoff'] },
      stations: [{ count: 2 }],
    };
    const pages = [
      PAGES.run(await run(scenario), CONTEXT),
      PAGES.compare(await compare(scenario), CONTEXT),
      PAGES.search(await search(scenario), CONTEXT),
      PAGES.deviate(await deviate(scenario), CONTEXT),
    ];
    expect(pages.map(({ html }) => html.includes('95% confidence'))).toEqual(Array(4).fill(replications > 1));
  },
);

test("a deviation's page gives the others' Mb/s, and each figure says whose gain it shows", async () => {
  const stations = [{ name: 'a', count: 3 }];
  const result = await deviate({
    ...SHORT,
    durationS: 0.1,
    warmupS: 0.1,
    deviate: { only: ['inflated-duration'] },
    stations,
  });
  const { html, figures } = PAGES.deviate(result, CONTEXT);
  expect(textsOf(html, 'p')[0]).toMatch(/The others together go from (19|2\d)\.\d+ to 0 ± 0 Mb\/s/);
  expect(textsOf(figures[0].svg)).toContain('Gain of a-0');
  expect(textsOf(figures[1].svg)).toContain('Gain of all other stations');
});

test('of many groups, the delay figure names six, with and without load', async () => {
  const light = { name: 'light', traffic: { kind: 'poisson' as const, loadMbps: 0.5 }, window: 4 };
  const others = [16, 16, 32, 32, 64, 64, 512].map((window, i) => ({ name: `g${i}`, window }));
  const { html } = PAGES.run(await run({ ...SHORT, durationS: 0.5, stations: [...others, light] }), CONTEXT);
  const legend = textsOf(html, '#delay-distribution svg > g:first-of-type text');
  expect([legend.length, legend[0], legend[5]]).toEqual([6, 'light', 'g6 (access delay)']);
  expect(textsOf(html, '#delay-distribution figcaption')[0]).toContain('6 of 8 groups');
});

test('a station has one number in every figure, whether or not all send', async () => {
  const stations: any = [
    { name: 'sinks', count: 13, traffic: 'none' },
    { name: 'sources', count: 13, to: 'sinks' },
  ];
  const { figures } = PAGES.run(await run({ ...SHORT, durationS: 0.1, stations }), CONTEXT);
  const numbersIn = (name: string) =>
    readDots(figures.find((each) => each.name === name)!.svg, '#0072b2').map(([x]) => Math.round(x));
  expect([...numbersIn('received'), ...numbersIn('throughput')]).toEqual([...Array(26).keys()]);
});

test("a floor's page says how many senders each defers to, and calls it no cell", async () => {
  // Senders are sensed up to 51.4 m: 16 dBm, less 46.68 dB and 30 dB a decade, against -82 dBm.
  const stations: any = [0, 40, 80].flatMap((x, i) => [
    { name: `ap${i}`, at: [x, 0], traffic: 'none' },
    { name: `room${i}`, count: 4, to: `ap${i}`, at: { kind: 'ring', radiusM: 3, center: [x, 0] } },
  ]);
  const page = PAGES.run(await run({ ...SHORT, durationS: 0.1, stations }), CONTEXT);
  expect(cellsOf(page.html, 0).map((row) => row[3])).toEqual([
    'Senders that each defers to',
    '7',
    '11',
    '7',
    '–',
  ]);
  expect(namesOf(page).slice(0, 3)).toEqual(['map-throughput', 'map-defers', 'map']);
  const fills = all(page.figures[1].svg, 'circle').map((node) => node.getAttribute('fill'));
  expect(fills.map((fill) => Number(fill !== fills[0])).join('')).toBe('000011110000');
  expect(textsOf(page.html, 'p, td, th, figcaption').join(' ')).not.toMatch(/\bcell\b/i);
});
