import { describe, expect, test } from 'vitest';
import { compare, deviate, game, model, run, search } from '../../../src/index.js';

const SHORT = { durationS: 0.3, warmupS: 0.1, replications: 1 };
const short = (scenario: object): any => ({ ...SHORT, ...scenario });
const textOf = ({ notes }: { notes: readonly string[] }) => notes.join('\n');
const notesOf = async (scenario: object) => textOf(await run(short(scenario)));

const SIMULATIONS = {
  run,
  compare,
  search: (scenario: any) => search({ ...scenario, search: { limitS: 0.3 } }),
  deviate: (scenario: any) => deviate({ ...scenario, deviate: { only: ['small-window'] } }),
};
const MODELS = { model, refined: (scenario: any) => model(scenario, { refined: true }) };
const FAR_APART = { count: 2, at: { kind: 'ring', radiusM: 29 } };

describe('a starved addressee', () => {
  const STARVED = /Little or nothing of what is sent to (.*) arrives/;
  const clients = (sender: object, more: object = {}) => ({
    stations: [
      { name: 'ap', to: 'c', ...sender },
      { name: 'c', count: 4, traffic: 'none', at: [2, -2, 3, 40].map((x) => [x, 0]), ...more },
    ],
  });

  test('is named though its sender delivers to others, with the rate that reaches it', async () => {
    const notes = await notesOf({ phy: '802.11ax', durationS: 1, ...clients({ agents: ['minstrel'] }) });
    expect(STARVED.exec(notes)?.[1]).toBe('"c-3"');
    expect(notes).toMatch(/"ap-0", the link is too weak.* MCS \d\. A sender has one rate/);
  });

  test('is named where it is alone in its group', async () => {
    expect(await notesOf(clients({}, { count: 1, at: [40, 0] }))).toMatch(/sent to "c-0" arrives/);
  });

  test.each([
    ['is served', clients({ rateMbps: 6 })],
    ['has had no turn yet', clients({ rateMbps: 6, traffic: { kind: 'constant', framesPerS: 7 } })],
    ['has not joined', clients({ rateMbps: 6 }, { joinS: 5 })],
    ['has left', clients({ rateMbps: 6 }, { leaveS: 0.05 })],
  ])('is not one that %s', async (_, scenario) => {
    expect(await notesOf(scenario)).not.toMatch(STARVED);
  });
});

describe('a weak link', () => {
  test.each([
    ['distance', '802.11a', { at: [29, 0] }, []],
    ['an SNR', '802.11ac', { snrDb: 12 }, []],
    ['a PHY with any rate', 'continuous', { snrDb: 12, rateMbps: 40 }, []],
    ['faint ACKs', '802.11a', { at: [15, 0], to: 'ap' }, [{ name: 'ap', traffic: 'none', txPowerDbm: 0.5 }]],
  ])('from %s gets a rate that works in simulation', async (_, phy, sender, others) => {
    const radio = { noiseFigureDb: others.length > 0 ? 10 : 7 };
    const at = (rate: object) => run(short({ phy, radio, stations: [{ ...sender, ...rate }, ...others] }));
    const before = await at({});
    const [, mcs, rateMbps] = /too weak for its rate.* at (?:MCS (\d+)|([\d.]+) Mb)/.exec(textOf(before))!;
    const after = await at({ mcs, rateMbps });
    expect(before.dataFailureProbability.mean).toBeGreaterThan(0.5);
    expect(after.dataFailureProbability.mean).toBeLessThan(0.15);
    expect(textOf(after)).not.toMatch(/too weak/);
  });

  test.each(Object.entries({ ...SIMULATIONS, ...MODELS }))('is named by %s', async (_, operation) => {
    const notes = textOf(await operation(short({ stations: [FAR_APART] })));
    expect(notes).toMatch(/"g0-0", "g0-1", the link is too weak for its rate/);
    expect(notes).not.toMatch(/hidden from each other/);
  });

  test('that no rate mends says so', async () => {
    expect(await notesOf({ stations: [{ snrDb: -3 }] })).toMatch(/too weak for any rate/);
  });

  test.each([
    ['rate control', { ...FAR_APART, agents: ['arf'] }],
    ['a lower rate', { ...FAR_APART, rateMbps: 24 }],
  ])('gives way to hidden stations with %s', async (_, group) => {
    const notes = await notesOf({ stations: [group] });
    expect(notes).toMatch(/hidden from each other/);
    expect(notes).not.toMatch(/too weak/);
  });

  test('is not a fixed error rate, a sender out of range, or a rate that the game chooses', async () => {
    expect(await notesOf({ stations: [{ errorRate: 0.9, at: [1, 0] }, { at: [500, 0] }] })).not.toMatch(
      /weak/,
    );
    expect(textOf(game(short({ stations: [FAR_APART] })))).not.toMatch(/weak/);
  });
});

describe.each(Object.entries({ run, ...MODELS }))('%s', (_, operation) => {
  const notesOn = async (scenario: object) => textOf(await operation(short(scenario)));

  test("explains a Jain's index of stations that all get nothing", async () => {
    const deaf = { name: 'deaf', count: 2, errorRate: 1 };
    expect(await notesOn({ stations: [deaf] })).toMatch(/index is 1 only because every station gets nothing/);
    expect(await notesOn({ stations: [deaf, {}] })).toMatch(/index within "deaf" is 1 only because/);
    expect(await notesOn({ stations: [{ errorRate: 1 }, {}] })).not.toMatch(/Jain/);
  });

  test('says that delays leave out dropped frames', async () => {
    const lossy = { name: 'a', errorRate: 0.6, traffic: { kind: 'constant', loadMbps: 5 } };
    const note = 'The delays of "a" leave out lost frames, which were dropped at the retry limit.';
    expect(await notesOn({ mac: { maxAttempts: 2 }, stations: [lossy] })).toContain(note);
    expect(await notesOn({ stations: [{ ...lossy, errorRate: 0.1 }] })).not.toMatch(/lost frames/);
  });
});

test.each(Object.entries({ run, refined: MODELS.refined }))(
  '%s says that delays leave out overflows',
  async (_, operation) => {
    const traffic = { kind: 'poisson', loadMbps: 40, queueFrames: 5 };
    expect(textOf(await operation(short({ stations: [{ traffic }] })))).toContain(
      'leave out lost frames, which found the queue full.',
    );
  },
);

describe('a draw that all replications share', () => {
  const disc = { count: 2, at: { kind: 'disc', radiusM: 5 } };

  test.each(Object.entries(SIMULATIONS))('is noted by %s', async (_, operation) => {
    const notesOn = async (group: object) =>
      textOf(await operation(short({ replications: 2, stations: [group] })));
    expect(await notesOn(disc)).toMatch(/intervals hold for this one random placement/);
    expect(await notesOn({ count: 2, snrDb: { uniform: [25, 30] } })).toMatch(/this one draw of SNRs/);
  });

  test('is not noted where nothing is drawn, or there is no interval', async () => {
    const ring = { ...disc, at: { kind: 'ring', radiusM: 5 } };
    const texts = [
      await notesOf({ replications: 2, stations: [ring] }),
      await notesOf({ replications: 2, stations: [{ snrDb: { uniform: [30, 30] } }] }),
      await notesOf({ stations: [disc] }),
      textOf(model(short({ replications: 2, stations: [disc] }))),
    ];
    expect(texts.join()).not.toMatch(/intervals hold/);
  });
});

test('the refined model says that it follows standard timing, unless it is set beside that', async () => {
  const slotted = short({ mac: { timing: 'slotted' }, stations: [{ count: 5 }] });
  const refined = model(slotted, { refined: true });
  expect([refined.applies, textOf(refined)]).toEqual([
    false,
    expect.stringMatching(/follows standard timing/),
  ]);
  expect([model(slotted), game(slotted), await compare(slotted)].map(textOf).join()).not.toMatch(
    /standard timing/,
  );
});

test.each([
  [{ ampduBytes: 64 }, 'ampduBytes'],
  // 1500 bytes, 38 of headers and a delimiter of 4.
  [{ ampduBytes: 1541 }, 'ampduBytes'],
  [{ ampduBytes: 1542 }, undefined],
  [{ ampduBytes: 0 }, undefined],
  [{ airtimeUs: 200, payloadBytes: { uniform: [100, 1500] } }, 'airtimeUs'],
  [{ airtimeUs: 300 }, undefined],
])('a limit of %j on an A-MPDU has a note on %s', (group, key) => {
  const notes = textOf(model(short({ phy: '802.11ac', stations: [group] })));
  expect(/The (\w+) of "g0" is less than one MPDU/.exec(notes)?.[1]).toBe(key);
});
