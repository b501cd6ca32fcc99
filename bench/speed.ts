import { ACCESS_CATEGORIES } from '../models/edca.js';
import type { RunResult } from '../src/operations/types.js';
import { parseScenario } from '../src/scenario/parse-scenario.js';
import { median, printTable, timeCommand, timeScenario, times, whole } from './measure.js';
import { floorOf } from './networks.js';
import { runNs3 } from './ns3/run-ns3.js';
import { releasedCommand } from './release.js';

/** Each ratio is taken within a round, and the median over the rounds is reported. */
const ROUNDS = 3;
/** Long enough that start-up is a small part of the command's time. */
const LONG_S = 20_000;

const once = { replications: 1, mac: { maxAttempts: 'unlimited' } };
const saturated = (count: number, group: object = {}): object => ({
  ...once,
  stations: [{ count, ...group }],
});

type Case = readonly [name: string, scenario: object, ns3S: number, oursS: number];

const SATURATED: readonly Case[] = [
  ['10 stations', saturated(10), 4, LONG_S],
  ['50 stations', saturated(50), 1, LONG_S],
  ['10 stations, RTS/CTS', { ...saturated(10), mac: { ...once.mac, rtsCts: true } }, 2, LONG_S],
];

/** The networks with a name in backquotes have the settings of that case in test/reference/ns3-network.jsonl. */
const BESIDE_NS3: readonly Case[] = [
  ...SATURATED,
  [
    '10 stations, Poisson 2 Mb/s',
    saturated(10, { traffic: { kind: 'poisson', loadMbps: 2 } }),
    5,
    LONG_S / 2,
  ],
  ['1 hidden from 1', { ...once, stations: [{}, { hiddenFrom: ['g0'] }] }, 14, LONG_S / 4],
  ['5 hidden from 5', { ...once, stations: [{ count: 5 }, { count: 5, hiddenFrom: ['g0'] }] }, 5, LONG_S / 5],
  ['`ring-10`', saturated(10, { at: { kind: 'ring', radiusM: 10 } }), 3, LONG_S / 20],
  ['`four-cells`', { replications: 1, ...floorOf(4, 3) }, 2, LONG_S / 30],
  ['16 cells of 10 stations', { replications: 1, ...floorOf(16, 10) }, 0.1, 40],
  [
    '`four-categories`',
    {
      replications: 1,
      stations: ACCESS_CATEGORIES.map((accessCategory) => ({ count: 2, accessCategory, rateMbps: 24 })),
    },
    5,
    LONG_S / 5,
  ],
  ['`ax-10`', { ...saturated(10), phy: '802.11ax' }, 3, LONG_S / 2],
];

function speedOf(scenario: object, durationS: number): number {
  return (durationS + 1) / timeScenario('run', { ...scenario, durationS }).wallS;
}

/** Simulated seconds for each wall second, here and in ns-3. */
export function benchNs3(): void {
  const rows = BESIDE_NS3.map(([name, scenario, ns3S, oursS]) => {
    const rounds = times(ROUNDS, () => {
      const { simulatedSeconds, wallSeconds } = runNs3(parseScenario({ ...scenario, durationS: ns3S }));
      return { theirs: simulatedSeconds / wallSeconds, ours: speedOf(scenario, oursS) };
    });
    return [
      name,
      median(rounds.map(({ theirs }) => theirs)).toFixed(2),
      whole(median(rounds.map(({ ours }) => ours))),
      whole(median(rounds.map(({ ours, theirs }) => ours / theirs))),
    ];
  });
  printTable(['Cell', 'ns-3, s/s', 'dcfsim, s/s', 'Ratio'], rows);
}

/** The saturated cells, here and in release 0.1.0. */
export function benchRelease(): void {
  const released = releasedCommand();
  const rows = SATURATED.map(([name, scenario, , durationS]) => {
    const input = JSON.stringify({ ...scenario, durationS });
    const ratios = times(
      ROUNDS,
      () =>
        timeCommand(['run', '-', '--json'], input, released).wallS /
        timeScenario('run', { ...scenario, durationS }).wallS,
    );
    return [name, median(ratios).toFixed(2)];
  });
  printTable(['Cell', 'Speed over that of release 0.1.0'], rows);
}

function costOf(scenario: object, durationS: number): { attemptNs: number; peakMB: number } {
  const { stdout, wallS, peakMB } = timeScenario('run', {
    ...scenario,
    replications: 1,
    warmupS: 0,
    durationS,
  });
  return { attemptNs: (wallS * 1e9) / (JSON.parse(stdout) as RunResult).attempts, peakMB };
}

const nsPerAttempt = (stations: number, durationS: number): number =>
  costOf(saturated(stations), durationS).attemptNs;

/** How the cost of a frame grows with a floor of cells, at equal density. */
export function benchFloor(): void {
  const rounds = times(ROUNDS, () => [costOf(floorOf(50, 9), 8), costOf(floorOf(200, 9), 2)]);
  printTable(
    ['Measure', 'Result'],
    [
      [
        'An attempt, 500 stations with positions',
        `${(median(rounds.map(([few]) => few.attemptNs)) / 1000).toFixed(1)} µs`,
      ],
      [
        'An attempt, 2,000 such stations over 500',
        median(rounds.map(([few, many]) => many.attemptNs / few.attemptNs)).toFixed(2),
      ],
      ['Memory, 2,000 such stations', `${whole(median(rounds.map(([, many]) => many.peakMB)))} MB`],
    ],
  );
}

/** How cost and memory grow, and what agents and start-up cost. */
export function benchScale(): void {
  const middle = (measure: () => number): number => median(times(ROUNDS, measure));
  const costs = times(ROUNDS, () => [nsPerAttempt(10, LONG_S), nsPerAttempt(1000, LONG_S / 4)]);
  const agentShare = (window: number): number =>
    middle(
      () =>
        speedOf(saturated(50, { window, agents: ['gtft'] }), LONG_S / 2) /
        speedOf(saturated(50, { window }), LONG_S / 2),
    );
  const peakMB = (scenario: object): string => `${whole(timeScenario('run', scenario).peakMB)} MB`;
  const wallS = (command: string, scenario: object): string =>
    `${middle(() => timeScenario(command, scenario).wallS).toFixed(2)} s`;
  const players = { count: 27, snrDb: 15, rateMbps: 1, agents: ['best-response'] };
  printTable(
    ['Measure', 'Result'],
    [
      ['An attempt, 10 stations', `${whole(median(costs.map(([few]) => few)))} ns`],
      ['An attempt, 1,000 stations over 10', median(costs.map(([few, many]) => many / few)).toFixed(2)],
      ['Speed of 50 `gtft` stations over none, W = 16', agentShare(16).toFixed(2)],
      ['The same, W = 128', agentShare(128).toFixed(2)],
      ['Memory, 10 stations for 2,000 s', peakMB({ ...saturated(10), durationS: 2000 })],
      ['Memory, 10 stations for 20,000 s', peakMB({ ...saturated(10), durationS: 20_000 })],
      ['Memory, 10,000 stations, 5 × 10 s', peakMB({ stations: [{ count: 10_000 }] })],
      ['`run`, 10 stations, 5 × 10 s', wallS('run', { stations: [{ count: 10 }] })],
      ['`search`, 27 stations, once', wallS('search', { ...once, phy: 'continuous', stations: [players] })],
    ],
  );
}
