import { expect, test } from 'vitest';
import { compareView } from '../../../src/cli/views/compare.js';
import { gameView } from '../../../src/cli/views/game.js';
import { modelView } from '../../../src/cli/views/model.js';
import { runView } from '../../../src/cli/views/run.js';
import { searchView } from '../../../src/cli/views/search.js';
import { compare, game, model, run, search } from '../../../src/index.js';
import { dcfsim } from '../../support/cli.js';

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
  expect(views[0]).toMatch(/share of all.*\n.*sending, %/);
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
  const view = runView(await run({ ...SHORT, stations }), { details: true });
  // 16 dBm, less 46.68 dB and 30 dB a decade, over noise of -93.99 dBm.
  expect(view).toMatch(/^laptops +2 +ap +3\.3 to 33\.3 /m);
  expect(view).toMatch(/^laptops-0 +33\.3 /m);
  expect(view).toContain('laptops-1 is out of range of ap-0.');
  expect(view.match(/^ap\b.*/gm)).toHaveLength(2);
  expect(view).toMatch(/idle +received.*\n.*\nap [^]*^ap .*\(only receives\)/m);
});

test("the floor's first screen holds the answer, its cause and the notes", async () => {
  const floor = ['run', 'examples/floor.yaml', '--duration', '0.5', '--replications', '2'];
  const [{ stdout }, { stdout: detailed }] = await Promise.all([
    dcfsim(floor),
    dcfsim([...floor, '--details']),
  ]);
  const [answer] = stdout.split('Note: ');
  expect(answer.split('\n').length).toBeLessThan(18);
  expect(answer).toMatch(/^Throughput: [^]*defers to[^]*^room5 .* 15 to 16\n[^]*^\(all\) +24 /m);
  expect(stdout).toMatch(/\n--details adds [^]*\.\n$/);
  expect(stdout).not.toContain('τ');
  expect(detailed.startsWith(stdout.split('--details')[0])).toBe(true);
  expect(detailed).toMatch(/Note: [^]*τ[^]*access delay[^]*receiving[^]*sends to/);
  expect(detailed).not.toContain('--details');
});

test('every view fits a screen, with its notes ahead of its details, and --stations lists all', async () => {
  const stations = Array.from({ length: 20 }, (_, i) => ({ name: `g${i}`, count: 2, window: 16 * (i + 1) }));
  const scenario = { ...SHORT, search: { limitS: 1 }, stations };
  const compared = await compare(scenario);
  const views: [(result: any, flags: object) => string, object][] = [
    [runView, compared.standard],
    [modelView, compared.model],
    [compareView, compared],
    [gameView, game(scenario)],
    [searchView, await search(scenario)],
  ];
  for (const [view, result] of views) {
    const viewWith = (flags: object) => view({ ...result, notes: ['Take care.'] }, flags);
    expect(viewWith({}).split('\n').length, view.name).toBeLessThanOrEqual(24);
    expect(viewWith({}), view.name).toContain('Note: Take care.');
    expect(viewWith(ALL).split('\n').indexOf('Note: Take care.'), view.name).toBeLessThan(22);
    expect(new Set(viewWith({ stations: true }).match(/^g\d+-\d/gm)).size, view.name).toBe(40);
  }
  expect(modelView(compared.model, {}).match(/^g\d+/gm)).toEqual(['g0', 'g1', 'g2', 'g17', 'g18', 'g19']);
  expect(searchView(views[4][1] as any, {})).toMatch(/\n\nThe search did not finish in 2 of 2/);
});
