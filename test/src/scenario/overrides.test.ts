import { expect, it } from 'vitest';
import { parseAssignment } from '../../../src/scenario/overrides.js';
import { parseScenario } from '../../../src/scenario/parse-scenario.js';

const RAW = {
  phy: '802.11g',
  stations: [
    { name: 'honest', cwMin: 31, errorRate: 0.1, payloadBytes: 100, agents: ['gtft', 'on-off'], leaveS: 5 },
    { name: 'v1.2', snrDb: 20, traffic: { kind: 'poisson', loadMbps: 1 }, agents: 'on-off' },
    {},
  ],
};
const set = (...assignments: string[]) =>
  parseScenario(RAW, { overrides: assignments.map(parseAssignment), locate: () => 'cell.yaml:1' });

it.each([
  ['stations.honest.count=20', [20, 1, 1]],
  ['stations.1.count=20', [1, 20, 1]],
  ['stations[1].count=20', [1, 20, 1]],
  ['stations.v1.2.count=20', [1, 20, 1]],
  ['stations.g2.count=20', [1, 1, 20]],
  ['stations.*.count=20', [20, 20, 20]],
  ['stations.honest=null', [1, 1]],
  ['stations=[{count: 4}]', [4]],
])('picks groups: %s', (assignment, counts) => {
  expect(set(assignment).stations.map(({ count }) => count)).toEqual(counts);
});

it('reaches into short forms', () => {
  const { phy, mac, stations } = set(
    'phy.slotUs=9',
    'mac.rtsCts=true',
    'stations.0.agents.on-off.window=2',
    'stations.1.agents.0.window=3',
  );
  expect([phy, mac.rtsCts]).toEqual([{ base: '802.11g', slotUs: 9 }, true]);
  expect([stations[0].agents[1].window, stations[1].agents[0].window]).toEqual([2, 3]);
});

it('replaces the other of two alternatives', () => {
  const { stations } = set(
    'stations.0.window=8',
    'stations.0.snrDb.uniform=[5, 9]',
    'stations.0.airtimeUs=900',
    'stations.1.errorRate=0.5',
    'stations.1.traffic.kind=saturated',
  );
  expect(stations[0]).toMatchObject({ window: 8, snrDb: { uniform: [5, 9] }, airtimeUs: 900 });
  expect(stations[1]).toMatchObject({ errorRate: 0.5, traffic: { kind: 'saturated' } });
});

it('removes a key with null, keeps a name as typed, and lets the last value win', () => {
  const { stations, seed } = set('stations.0.leaveS=null', 'stations.0.name=007', 'seed=2', 'seed=3');
  expect([stations[0].leaveS, stations[0].name, seed]).toEqual([undefined, '007', 3]);
});

it('leaves the raw document as it was', () => {
  const before = structuredClone(RAW);
  set('stations.*.window=8', 'stations.0.agents.gtft=arf', 'phy.slotUs=9');
  expect(RAW).toStrictEqual(before);
});

it.each([
  ['seed', 'give PATH=VALUE'],
  ['seed=', 'give PATH=VALUE'],
  ['seed.=1', 'this is not a path.'],
  ['stations.honst.count=2', '"stations" has no item "honst". Did you mean "honest"?'],
  ['stations.3.count=2', '"stations" has no item "3".'],
  ['stations.honest.count=1,5', 'stations.honest.count: "1,5" has a decimal comma.'],
  ['stations.honest.leave=null', 'stations.honest.leave: unknown key. Did you mean "leaveS"?'],
  ['stations.2.agents.gtft.margin=1', 'the list "agents" is empty.'],
  ['stations.0.leaveS.x=1', '"leaveS" is 5, which has no keys.'],
  ['mca.timing=slotted', 'mca: unknown key.'],
  ['__proto__.polluted=1', '__proto__: unknown key.'],
  ['stations.0.snrDb={uniform: [1', 'not valid YAML or JSON'],
])('blames the flag, not the file: %s', (assignment, message) => {
  expect(() => set(assignment)).toThrow(`--set ${assignment}: ${message}`);
});
