import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { loadScenario } from '../../../src/scenario/load-scenario.js';
import { parseScenario } from '../../../src/scenario/parse-scenario.js';
import { InputError } from '../../../src/errors.js';
import { tempFolder } from '../../support/temp.js';

const folder = tempFolder();
const load = (text: string) => loadScenario(folder.write('cell.yaml', text));
const groupOf = (group: object, phy: unknown = '802.11a') =>
  parseScenario({ phy, stations: [group] }).stations[0];

describe('defaults', () => {
  it('make a whole scenario of a count, with keys in a fixed order', () => {
    expect(JSON.stringify(parseScenario({ stations: [{ count: 10 }] }))).toBe(
      JSON.stringify({
        phy: '802.11a',
        mac: { timing: 'standard', rtsCts: false, eifs: false, maxAttempts: 7 },
        durationS: 10,
        warmupS: 1,
        replications: 5,
        seed: 1,
        stations: [
          {
            name: 'g0',
            count: 10,
            window: 16,
            maxStage: 6,
            rateMbps: 54,
            payloadBytes: 1500,
            errorRate: 0,
            traffic: { kind: 'saturated' },
            hiddenFrom: [],
            agents: [],
            missRate: 0,
            messageLossRate: 0,
            joinS: 0,
          },
        ],
      }),
    );
  });

  it('follow the PHY', () => {
    expect(groupOf({}, '802.11b')).toMatchObject({ window: 32, maxStage: 5, rateMbps: 11 });
    expect(groupOf({}, 'continuous')).toMatchObject({ window: 16, maxStage: 5, airtimeUs: 2000 });
    expect(groupOf({ payloadBytes: 100 }, 'continuous')).not.toHaveProperty('airtimeUs');
    expect(groupOf({}, { ratesMbps: [12, 6] }).rateMbps).toBe(12);
    expect(groupOf({}, { base: 'continuous', minRateMbps: 10 }).rateMbps).toBe(10);
  });

  it('give a custom PHY its base and nothing else', () => {
    expect(parseScenario({ phy: { slotUs: 20 }, stations: [{}] }).phy).toStrictEqual({
      base: '802.11a',
      slotUs: 20,
    });
  });

  it('name groups apart', () => {
    const { stations } = parseScenario({ stations: [{}, { name: 'g0' }, {}] });
    expect(stations.map(({ name }) => name)).toEqual(['g0_', 'g0', 'g2']);
  });

  it('fill in traffic, agents and search', () => {
    const { stations, search } = load(`
      search: { coordinator: 7 }
      stations: [{ name: 7, traffic: { kind: on-off, loadMbps: 1 }, agents: [on-off, { kind: on-off, window: 2 }] }]`);
    expect(stations[0].traffic).toEqual({ kind: 'on-off', loadMbps: 1, queueFrames: 500, onS: 1, offS: 1 });
    expect(stations[0].agents).toMatchObject([
      { kind: 'on-off', window: 4 },
      { kind: 'on-off', window: 2 },
    ]);
    expect(search).toMatchObject({ variant: 'robust', coordinator: '7' });
    expect(parseScenario({ stations: [{}] }, { forSearch: true }).search?.variant).toBe('robust');
  });
});

describe('spellings', () => {
  it.each(['802.11B', '11b', 'b', 'IEEE 802.11b', '80211b', ' 802.11 b'])('take %s for 802.11b', (phy) => {
    expect(parseScenario({ phy, stations: [{}] }).phy).toBe('802.11b');
  });

  it('give what the clean file gives', () => {
    const typed = `
      $schema: x.json
      mac: { timing: Slotted, rtsCts: yes, eifs: "off", maxAttempts: Unlimited }
      durationS: "2.5"
      stations: { name: " é ", count: " 3", cwMin: "31", cwMax: 1_023, snrDb: "−3", agents: Best_Response, hiddenFrom: }`;
    const clean = `
      mac: { timing: slotted, rtsCts: true, maxAttempts: unlimited }
      durationS: 2.5
      stations: [{ name: é, count: 3, window: 32, maxStage: 5, snrDb: -3, agents: [{ kind: best-response }] }]`;
    expect(JSON.stringify(load(typed))).toBe(JSON.stringify(load(clean)));
    expect(groupOf({ name: 'e\u0301' }).name).toBe('\u00e9');
  });
});

describe('a fault names the file, the line, the key and the mend', () => {
  it.each([
    ['cuont: 3', 'cuont: unknown key. Did you mean "count"?'],
    ['rate: 6', 'rate: unknown key. Did you mean "rateMbps"?'],
    ['rtsCts: true', 'rtsCts: unknown key. It holds for the whole cell: put it under "mac".'],
    ['__proto__: {}', '__proto__: unknown key.'],
    ['count:', 'count: has no value. Give a whole number from 1 to 20000.'],
    ['count: 0', 'count: 0 is too small.'],
    ['count: 2.5', 'count: 2.5 is not a whole number.'],
    ['count: 1e9', 'count: 1000000000 is above the limit.'],
    ['count: .nan', 'count: NaN is not a finite number.'],
    ['count: ""', 'count: "" is not a number.'],
    ['errorRate: 0,1', 'errorRate: "0,1" has a decimal comma. Write 0.1, with a point.'],
    ['errorRate: 7%', 'errorRate: "7%" is a percentage. Write the share, 0.07.'],
    ['payloadBytes: 1,500', 'payloadBytes: "1,500" has a comma. Write 1500, or 1.5 if'],
    ['payloadBytes: 1 500', 'payloadBytes: "1 500" has a thousands separator. Write 1500.'],
    ['payloadBytes: 9000000', 'payloadBytes: the frame would last 1333360 µs'],
    ['rateMbps: 54 Mbps', 'rateMbps: "54 Mbps" has a unit. Leave the unit out.'],
    [
      'rateMbps: 11',
      'rateMbps: this PHY (802.11a) has no rate of 11 Mb/s. Use 6, 9, 12, 18, 24, 36, 48 or 54.',
    ],
    [
      'airtimeUs: 27',
      'airtimeUs: 27 µs is too short for a frame with a payload at 54 Mb/s. Give at least 28',
    ],
    ['cwMax: 7\n    window: 16', 'cwMax: 7 is below cwMin, which is 15'],
    ['snrDb: 9\n    errorRate: 0', 'snrDb: errorRate and snrDb are two ways to say one thing.'],
    [
      'maxStage: 11\n    window: 1048576',
      'maxStage: 11 doublings of a window of 1048576 are above the limit of 10.',
    ],
    ['snrDb: { uniform: [9, 5] }', 'snrDb.uniform: the low end is above the high end.'],
    ['snrDb: { uniform: [9] }', 'snrDb.uniform: too few items.'],
    ['hiddenFrom: [othr]', 'hiddenFrom: no group is named "othr". Did you mean "other"?'],
    [
      'hiddenFrom: other, other',
      'hiddenFrom: no group is named "other, other". A list needs square brackets',
    ],
    ['at: 3, 4', 'at: "3, 4" is one value. A list needs square brackets and commas: write [3, 4].'],
    ['at: (3 4)', 'at: "(3 4)" is one value. A list needs square brackets and commas: write [3, 4].'],
    ['at: { x: 3, y: 4 }', 'at: an object is not a list. Give a point as [x, y]'],
    ['at: { kind: ring, center: 3, 4 }', 'at.4: unknown key. If it is a further value of the key before it'],
    [
      'agents: arf, gtft',
      'agents: "arf, gtft" is one value. A list needs square brackets and commas: write [arf, gtft].',
    ],
    ['hiddenFrom: a', 'hiddenFrom: a group cannot be hidden from itself.'],
    ['leaveS: 2\n    joinS: 2', 'leaveS: 2 s is not after joinS.'],
    ['traffic: poisson', 'traffic.loadMbps: missing.'],
    ['traffic: { kind: saturated, loadMbps: 1 }', 'traffic.loadMbps: unknown key. A saturated station'],
    [
      'traffic: { kind: constant, loadMbps: 24000 }',
      'traffic.loadMbps: 2000000 frames a second are above the limit',
    ],
    ['agents: [gtf]', 'agents.0: "gtf" is not a known agent. Did you mean "gtft"?'],
    ['agents: [{ kind: on-off, windw: 2 }]', 'agents.0.windw: unknown key. Did you mean "window"?'],
    [
      'agents: [{ kind: script, changes: [{ atS: 1, rateMbps: 7 }] }]',
      'agents.0.changes.0.rateMbps: this PHY',
    ],
    [
      'count: 1001\n    agents: [tft]',
      'count: this makes 1001 stations with agents, above the limit of 1000.',
    ],
    ['count: 20000', 'count: this makes 20001 stations, above the limit of 20000.'],
  ])('in a group: %s', (line, message) => {
    expect(() => load(`stations:\n  - name: other\n  - name: a\n    ${line}\n`)).toThrow(
      `cell.yaml:4: stations.a.${message}`,
    );
  });

  it.each([
    [
      'phy: 802.11',
      'phy: 802.11 is not a known PHY. Use 802.11a, 802.11b, 802.11g, 802.11n, 802.11ac, 802.11ax, fhss or continuous.',
    ],
    [
      'phy: { timeoutUs: 19.9 }',
      'phy.timeoutUs: 19.9 µs is too short: a response is first sensed 20.001 µs after a frame, for SIFS and the sense time. Give at least 20.001',
    ],
    ['phy: { difsUs: 20 }', 'phy.difsUs: 20 µs would let stations cut in'],
    ['phy: { senseUs: 9 }', 'phy.senseUs: 9 µs is a slot or more'],
    ['phy: { slotUs: 0.0004 }', 'phy.slotUs: 0.0004 is too small.'],
    ['phy: { sifsUs: 1e12 }', 'phy.sifsUs: 1000000000000 is above the limit.'],
    ['phy: { ackRateMbps: 2 }', 'phy.ackRateMbps: this PHY (802.11a) has no rate of 2 Mb/s.'],
    [
      'phy: { base: 11b, controlRateMbps: 6 }',
      'phy.controlRateMbps: this PHY (802.11b) has no rate of 6 Mb/s.',
    ],
    ['phy: { ratesMbps: [6, 6] }', 'phy.ratesMbps: 6 is listed twice.'],
    [
      'phy: { base: continuous, minRateMbps: 200 }',
      'phy.minRateMbps: the lowest rate, 200, is above the highest, 100.',
    ],
    ['phy: { qamOrder: 16 }', 'phy.qamOrder: does nothing on 802.11a'],
    ['phy: { maxRateMbps: 24 }', 'phy.maxRateMbps: does nothing on a PHY with a list of rates'],
    [
      'phy: { base: continuous, ackRateMbps: 6 }',
      'phy.ackRateMbps: does nothing where an ACK has a fixed duration',
    ],
    [
      'mac: { maxAttempts: never }',
      'mac.maxAttempts: "never" is not a number. Give a whole number from 1 to 1000000, or "unlimited".',
    ],
    ['mac: { timing: slotted, eifs: true }', 'mac.eifs: in slotted timing'],
    ['durationS: 8640000', 'durationS: warm-up and measured time make 8640001 s, above the limit'],
    ['duration: 5', 'duration: unknown key. Did you mean "durationS"?'],
    ['sweep: {}', 'sweep: unknown key. This looks like a campaign'],
    ['search: { coordinator: g0-2 }', 'search.coordinator: no station or group is named "g0-2".'],
  ])('at the top: %s', (line, message) => {
    expect(() => load(`stations: [{ count: 2 }]\n${line}\n`)).toThrow(`cell.yaml:2: ${message}`);
  });

  const chain = Array.from({ length: 101 }, (_, index) => ({ hiddenFrom: index > 0 ? ['g0'] : [] }));
  it.each([
    [{}, 'stations: missing.'],
    [{ stations: [] }, 'stations: the list is empty.'],
    [{ stations: Array(1001).fill({}) }, 'stations: 1001 items are above the limit of 1000.'],
    [{ stations: [{ name: 'é' }, { name: 'e\u0301' }] }, 'two groups are named "é".'],
    [{ stations: [{ name: 'a\x1b[2J' }] }, 'stations.0.name: "a\\u001b[2J" holds a control character.'],
    [
      { stations: chain },
      'stations.100.hiddenFrom: more groups are hidden from another than the limit of 100.',
    ],
    [{ mac: { timing: 'slotted' }, stations: chain.slice(0, 2) }, 'stations.1.hiddenFrom: in slotted timing'],
    [
      { phy: { ratesMbps: [65] }, stations: [{ snrDb: 20 }] },
      'snrDb: 802.11a has no error curve for 65 Mb/s.',
    ],
    [{ search: {}, stations: [{ count: 1001 }] }, '1001 stations in a search'],
  ])('between keys: %#', (input, message) => {
    expect(() => parseScenario(input)).toThrow(message);
  });
});

it('refuses any input with an InputError, or gives plain JSON that parses to itself', () => {
  const odd = fc.jsonValue({ maxDepth: 2 });
  const mostly = (...values: unknown[]) =>
    fc.oneof({ arbitrary: fc.constantFrom(...values), weight: 20 }, odd);
  const some = (shape: Record<string, fc.Arbitrary<unknown>>) => fc.record(shape, { requiredKeys: [] });
  const group = some({
    name: mostly(undefined, 'a', 5),
    count: mostly(1, '7'),
    cwMin: mostly(15, 31),
    cwMax: mostly(1023),
    airtimeUs: mostly(2000, '500.5'),
    snrDb: mostly(-0, { uniform: [5, '25'] }),
    traffic: mostly('saturated', { kind: 'Poisson', loadMbps: 1 }),
    agents: mostly('gtft', ['arf', { kind: 'script', changes: { atS: 1 } }]),
    leaveS: mostly(undefined, 3),
  });
  const input = fc.record({
    phy: mostly('11g', 'continuous', { slotUs: '20', sifsUs: undefined }),
    search: mostly(undefined, null, { variant: 'printed' }),
    stations: fc.array(group, { minLength: 1, maxLength: 2 }),
  });
  const accepted = fc.sample(input, { seed: 1, numRuns: 500 }).flatMap((each) => {
    try {
      return [parseScenario(each)];
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      return [];
    }
  });
  expect(accepted.length).toBeGreaterThan(100);
  for (const scenario of accepted) {
    expect(JSON.parse(JSON.stringify(scenario))).toStrictEqual(scenario);
    expect(JSON.stringify(parseScenario(scenario))).toBe(JSON.stringify(scenario));
  }
});

describe('advice', () => {
  it.each([
    ['802.11n', 'mcs: MCS7', 'Give a whole number from 0 to 7.'],
    ['802.11ax', 'mcs: 40', 'Give a whole number from 0 to 11.'],
    ['802.11ac', 'mcs: -1', 'Give a whole number from 0 to 8.'],
    ['{ base: 802.11ac, widthMHz: 80, streams: 3 }', 'mcs: high', 'Use 0, 1, 2, 3, 4, 5, 7, 8 or 9.'],
    ['802.11n', 'ampduBytes: 64k', 'from 0 to 65535, in bytes.'],
    ['802.11b', 'rateMbps: 11 Mbps', 'Use 1, 2, 5.5 or 11.'],
    ['{ base: 802.11n, widthMHz: 40MHz }', 'count: 1', 'Use 20 or 40.'],
    ['{ base: 802.11n, widthMHz: 30 }', 'mcs: x', 'from 0 to 7.'],
    ['{ ratesMbps: "5,5" }', 'count: 1', 'has a decimal comma.'],
  ])('on %s, for %s, names what that PHY takes', (phy, key, advice) => {
    expect(() => load(`phy: ${phy}\nstations: [{ ${key} }]`)).toThrow(advice);
  });

  it('on an unknown key lists every key', () => {
    expect(() => groupOf({ zzz: 1 })).toThrow(/Use name, count, .*, joinS or leaveS\.$/);
  });

  it.each([{ to: 'nobody' }, { rateMbps: 7 }, { hiddenFrom: ['nobody'] }, { leaveS: 0 }, { at: [[1, 1]] }])(
    'on %j is given once, however many queues inherit it',
    (wrong) => {
      const queues = ['voice', 'video'].map((accessCategory) => ({ queueOf: 'a', accessCategory }));
      const stations = [{ name: 'a', count: 2, ...wrong }, ...queues];
      expect(() => parseScenario({ stations })).toThrow(/^stations\.a\.[^\n]*$/);
    },
  );

  it("is given on a queue's own wrong value too", () => {
    const queue = { name: 'q', queueOf: 'a', accessCategory: 'voice', to: 'nobody' };
    expect(() => parseScenario({ stations: [{ name: 'a', to: 'nobody' }, queue] })).toThrow(
      /a\.to: .*\n.*q\.to: /,
    );
  });
});
