import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { run } from '../../src/index.js';
import { CELL, FIXTURE, FLOOR, readLines } from '../src/trace/support.js';
import { dcfsimJson, ROOT } from '../support/cli.js';
import { tempFolder } from '../support/temp.js';

const temp = tempFolder();
const SUBTYPES: Record<string, number> = { rts: 0x1b, cts: 0x1c, ack: 0x1d, data: 0x20, message: 0x20 };
const FIELDS = [
  'frame.time_epoch',
  'wlan.fc.type_subtype',
  'radiotap.datarate',
  'wlan.duration',
  'wlan.fc.retry',
  'radiotap.flags.badfcs',
  'wlan.fcs.status',
  'wlan.ra',
  'wlan.ta',
  'wlan.seq',
];

const tshark = (...args: string[]) =>
  execFileSync('tshark', ['-o', 'wlan.check_checksum:TRUE', ...args], { encoding: 'utf8', stdio: 'pipe' });

/** Versions of tshark print a flag as 1 or as True. */
const valueOf = (text: string) =>
  /^(True|False)$/.test(text) ? Number(text === 'True') : /:|^$/.test(text) ? text : Number(text);

async function packetsOf(trace: string, fields = FIELDS, ...flags: string[]) {
  const pcap = temp.path('frames.pcap');
  await dcfsimJson(['replay', trace, '--pcap', pcap, ...flags]);
  expect(
    tshark(
      '-r',
      pcap,
      '-Y',
      'wlan.fcs.status == 1 && (_ws.malformed || _ws.short || _ws.expert.severity >= warning)',
    ),
  ).toBe('');
  const rows = tshark('-r', pcap, '-T', 'fields', ...fields.flatMap((field) => ['-e', field]));
  return rows
    .split('\n')
    .slice(0, -1)
    .map((row) => row.split('\t').map(valueOf));
}

function expectedOf(trace: string) {
  const [{ scenario }, ...events] = readLines(trace);
  const names = scenario.stations.flatMap(({ name, count }: any) =>
    Array.from({ length: count }, (_, i) => `${name}-${i}`),
  );
  return events
    .filter(({ type }) => type in SUBTYPES)
    .map(({ type, timeNs, station, durationNs, rateMbps, navNs = 0, retry = false, seq, addressee }) => {
      const own = `02:00:00:00:00:0${names.indexOf(station) + 1}`;
      const to = type === 'message' ? 'ff:ff:ff:ff:ff:ff' : `02:00:00:00:00:0${names.indexOf(addressee) + 1}`;
      const lost = events.some(
        (event) =>
          /collision|error/.test(event.type) &&
          event.station === station &&
          event.reason !== 'nav' &&
          event.timeNs > timeNs &&
          event.timeNs <= timeNs + durationNs,
      );
      return [
        timeNs / 1e9,
        SUBTYPES[type],
        Math.round(2 * rateMbps) / 2,
        navNs / 1000,
        Number(retry),
        Number(lost),
        Number(!lost),
        ...(/cts|ack/.test(type) ? [own, ''] : [to, own]),
        SUBTYPES[type] === 0x20 ? seq : '',
      ];
    });
}

it.each([FIXTURE, join(ROOT, 'traces/search.jsonl')])('tshark reads every frame of %s', async (trace) => {
  const packets = await packetsOf(trace);
  expect(packets.length).toBeGreaterThan(50);
  expect(packets).toEqual(expectedOf(trace));
});

it.each([
  ['cell', CELL],
  ['floor', FLOOR],
])('gives the addresses of any pair in the %s', async (name, scenario: any) => {
  const trace = temp.path(`${name}.jsonl`);
  await run(scenario, { trace });
  expect(await packetsOf(trace)).toEqual(expectedOf(trace));
});

const herald = {
  name: 'herald',
  create: (radio: any) => radio.broadcast({ kind: 'hello', words: 'many '.repeat(20) }),
};

it.each([
  ['802.11a', 0],
  ['802.11b', 0],
  [{ base: '802.11b', preambleUs: 96, controlRateMbps: 2 }, 0],
  // Wireshark counts the signal extension as a part of the gap.
  ['802.11g', 6],
])('lets tshark work out the simulated times on %j', async (phy: any, extensionUs) => {
  const trace = temp.path('times.jsonl');
  const scenario = {
    phy,
    mac: { rtsCts: true },
    warmupS: 0,
    durationS: 0.01,
    stations: [{ agents: ['herald'] }],
  };
  await run(scenario, { trace, plugins: [herald] });
  const frames = readLines(trace).filter(({ type }) => type in SUBTYPES);
  const gapUs = (index: number) =>
    (frames[index].timeNs - frames[index - 1].timeNs - frames[index - 1].durationNs) / 1000;
  expect(await packetsOf(trace, ['wlan_radio.duration', 'wlan_radio.ifs'])).toEqual(
    frames.map(({ durationNs }, index) => [
      durationNs / 1000 - extensionUs,
      index > 0 ? gapUs(index) + extensionUs : '',
    ]),
  );
  expect(tshark('-r', temp.path('frames.pcap'), '-Y', 'radiotap contains "many many"')).toContain(
    'Broadcast',
  );
});

it('holds the frames that start in a span', async () => {
  const expected = expectedOf(FIXTURE).filter(([timeS]) => timeS >= 0.002 && timeS < 0.005);
  expect(await packetsOf(FIXTURE, FIELDS, '--from', '2ms', '--to', '5ms')).toEqual(expected);
});
