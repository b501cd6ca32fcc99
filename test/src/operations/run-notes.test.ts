import { describe, expect, test } from 'vitest';
import { runView } from '../../../src/cli/views/run.js';
import { run, search } from '../../../src/index.js';
import { runPage } from '../../../src/report/pages/run.js';

const notesOf = async (scenario: any) =>
  (await run({ durationS: 1, replications: 1, ...scenario })).notes.join('\n');
const poisson = (loadMbps: number) => [{ count: 10, traffic: { kind: 'poisson' as const, loadMbps } }];

async function seedsWith(words: RegExp, scenario: object, seeds = 20) {
  let count = 0;
  for (let seed = 1; seed <= seeds; seed++) count += Number(words.test(await notesOf({ ...scenario, seed })));
  return count;
}

describe('steady state', () => {
  test.each([
    [5, 1],
    [5, 5],
  ])('growing queues are found in %d s of %d replications', async (durationS, replications) => {
    const scenario = { durationS, replications, stations: poisson(3) };
    expect(await seedsWith(/queues were still growing.*Lengthen warmupS/, scenario)).toBeGreaterThanOrEqual(
      19,
    );
  });

  test('growing queues are found in a long run too', async () => {
    expect(await seedsWith(/queues were still growing/, { durationS: 80, stations: poisson(3) }, 2)).toBe(2);
  });

  test.each([
    ['70% load', { durationS: 5, stations: poisson(2.1) }],
    ['70% load, replicated', { durationS: 5, replications: 5, stations: poisson(2.1) }],
    [
      'queues that are full',
      {
        warmupS: 3,
        durationS: 5,
        stations: [{ count: 10, traffic: { kind: 'poisson', loadMbps: 6, queueFrames: 50 } }],
      },
    ],
    ['a saturated cell', { durationS: 5, stations: [{ count: 20 }] }],
    [
      'hidden stations',
      { durationS: 2, stations: [{ name: 'a', count: 2, hiddenFrom: ['b'] }, { name: 'b' }] },
    ],
  ])('stays quiet for %s', async (_, scenario) => {
    expect(await seedsWith(/not settled/, scenario)).toBeLessThanOrEqual(1);
  });

  test('too short a warm-up is found', async () => {
    const scenario = { warmupS: 0, durationS: 0.5, stations: [{ count: 200 }] };
    expect(await seedsWith(/not settled: .*failure probability.*Lengthen warmupS/, scenario, 5)).toBe(5);
  });

  test("an agent's late change is found, and its group named", async () => {
    const agents = [{ kind: 'script', changes: [{ atS: 5, window: 4 }] }];
    const notes = await notesOf({
      durationS: 5,
      stations: [
        { name: 'a', count: 4 },
        { name: 'b', agents },
      ],
    });
    expect(notes).toMatch(/the window of "b" changed.*Agents may still be adapting/);
  });
});

const twoCells = (metres: number) => [
  { name: 'a', to: 'ap', at: [3, 0] },
  { name: 'ap', traffic: 'none' },
  { name: 'b', to: 'bp', at: [metres + 3, 0] },
  { name: 'bp', traffic: 'none', at: [metres, 0] },
];

test.each([
  [/far-0 is out of range of the receiver/, { stations: [{ name: 'far', at: [500, 0] }] }],
  [/a-0 and b-0 are hidden/, { stations: [{ name: 'a', hiddenFrom: ['b'] }, { name: 'b' }] }],
  [/No frame of "deaf-0" was/, { stations: [{ count: 1 }, { name: 'deaf', errorRate: 1 }] }],
  [/^radio has no effect/, { radio: { pathLossExponent: 2 }, stations: [{ count: 2 }] }],
  [/^txPowerDbm has no effect/, { stations: [{ txPowerDbm: 5 }] }],
  [
    /^In slotted timing, positions only set SNRs[^\n]*$/,
    { mac: { timing: 'slotted' }, stations: twoCells(500) },
  ],
  [/^mac.eifs has no effect/, { mac: { eifs: true }, stations: [{ at: [3, 0] }] }],
  [/^Parts of this network send at the same time/, { stations: twoCells(500) }],
  [
    /delay of "slow" rest on fewer than 100/,
    { stations: [{ name: 'slow', traffic: { kind: 'poisson', loadMbps: 0.5 } }] },
  ],
  [/single stations in "crowd" rest on fewer than 20/, { stations: [{ name: 'crowd', count: 200 }] }],
  [
    /"late" join or leave within the measured time/,
    { stations: [{ count: 2 }, { name: 'late', joinS: 1.5 }] },
  ],
])('a run says %s', async (words, scenario) => {
  expect(await notesOf(scenario)).toMatch(words);
});

test.each([[[{ count: 10 }]], [[{ count: 50 }]], [poisson(1)], [twoCells(5)]])(
  'an ordinary run has no note: %j',
  async (stations) => {
    expect(await notesOf({ durationS: 2, replications: 3, stations })).toBe('');
  },
);

test('notes, delays and the time of radios reach the terminal and the page', async () => {
  const result = await run({ durationS: 2, stations: poisson(4) });
  const { html, figures } = runPage(result, { plugins: [] });
  const view = runView(result, { details: true });
  for (const text of [view, html]) expect(text).toMatch(/Note: The run has not settled/);
  expect(view).toMatch(/arrival to ACK.*\n.*mean, ms +median, ms/);
  expect(view).toMatch(/Short-term fairness: 0\.\d+[^]*sending +receiving +idle/);
  expect(html).toMatch(/Mean delay, arrival to ACK[^]*Share of time sending/);
  expect(figures.map(({ name }) => name)).toContain('delay-distribution');
});

test('a search has the notes on its scenario, its network and its silent senders', async () => {
  const stations = [
    { name: 'a', hiddenFrom: ['b'], txPowerDbm: 3 },
    { name: 'b', errorRate: 1 },
  ];
  const { notes } = await search({ durationS: 0.5, replications: 2, search: { limitS: 1 }, stations });
  expect(notes.join('\n')).toMatch(/txPowerDbm has no effect[^]*are hidden[^]*No frame of "b-0"/);
});
