import { expect, test } from 'vitest';
import { compareView } from '../../../src/cli/views/compare.js';
import { gameView } from '../../../src/cli/views/game.js';
import { modelView } from '../../../src/cli/views/model.js';
import { runView } from '../../../src/cli/views/run.js';
import { searchView } from '../../../src/cli/views/search.js';
import { compare, game, model, run, search } from '../../../src/index.js';

const SHORT = { durationS: 0.3, warmupS: 0, replications: 2 };
const ALL = { stations: true };

test('every view fits 80 columns, with long names and every column', async () => {
  const scenario = {
    ...SHORT,
    mac: { rtsCts: true, eifs: true },
    search: { limitS: 2 },
    stations: [
      { name: 'stations-at-the-far-end-of-the-corridor', count: 2, snrDb: 25, agents: ['gtft'] },
      { name: 'light', errorRate: 0.1, traffic: { kind: 'poisson' as const, loadMbps: 20 } },
    ],
  };
  const views = [
    runView(await run(scenario), ALL),
    modelView(model(scenario), ALL),
    compareView(await compare(scenario), ALL),
    gameView(game(scenario), ALL),
    searchView(await search(scenario), ALL),
  ];
  expect(views.flatMap((view) => view.split('\n')).filter(({ length }) => length > 80)).toEqual([]);
  expect(views[0]).toMatch(/access delay +access delay.*\n +mean, ms +99th pct, ms/);
  expect(views[0]).toMatch(/airtime.*\n.*share, %/);
});

test('the head says who is hidden', async () => {
  const stations = [{ name: 'a', hiddenFrom: ['b'] }, { name: 'b' }];
  expect(runView(await run({ ...SHORT, stations }), {})).toContain('a-0 and b-0 are hidden from each other.');
});

test("a network has its addressees and SNRs, and only the radio's figures for those who only receive", async () => {
  const stations: any = [
    { name: 'ap', traffic: 'none' },
    {
      name: 'laptops',
      count: 2,
      at: [
        [10, 0],
        [100, 0],
      ],
      to: 'ap',
    },
  ];
  const view = runView(await run({ ...SHORT, stations }), {});
  // 16 dBm, less 46.68 dB and 30 dB a decade, over noise of -93.99 dBm.
  expect(view).toMatch(/^laptops +2 +ap +3\.3 to 33\.3 /m);
  expect(view).toMatch(/^laptops-0 +33\.3 /m);
  expect(view).toContain('laptops-1 is out of range of ap-0.');
  expect(view.match(/^ap\b.*/gm)).toHaveLength(2);
  expect(view).toMatch(/^ap .*\(only receives\)[^]*idle +received.*\n.*\n(-.*\n)?ap /m);
});
