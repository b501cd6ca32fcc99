import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { replay, run } from '../../src/index.js';
import { meddler, randomScenario } from '../support/random-scenario.js';
import { AGGREGATES, BURSTS, CELL, FIXTURE, FLOOR, readLines } from '../src/trace/support.js';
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

const FAULTY = 'wlan.fcs.status == 1 && (_ws.malformed || _ws.short || _ws.expert.severity >= warning)';

/** In two passes, as Wireshark's window reads a file. */
const tshark = (...args: string[]) =>
  execFileSync('tshark', ['-2', '-o', 'wlan.check_checksum:TRUE', ...args], {
    encoding: 'utf8',
    stdio: 'pipe',
  });

/** Versions of tshark print a flag as 1 or as True. */
const valueOf = (text: string) =>
  /^(True|False)$/.test(text)
    ? Number(text === 'True')
    : /:|^$|^[\da-f]{16}$/.test(text)
      ? text
      : Number(text);

async function packetsOf(trace: string, fields = FIELDS, ...flags: string[]) {
  const pcap = temp.path('frames.pcap');
  await dcfsimJson(['replay', trace, '--pcap', pcap, ...flags]);
  expect(tshark('-r', pcap, '-Y', FAULTY)).toBe('');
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

async function recorded(scenario: any) {
  const trace = temp.path('edca.jsonl');
  await run(scenario, { trace });
  return { trace, events: readLines(trace).slice(1) };
}

const [QOS_DATA, BLOCK_ACK, CF_END] = [0x28, 0x19, 0x1e];

it('shows TXOPs with their TIDs and CF-Ends, and the queues of a station at one address', async () => {
  const { trace, events } = await recorded(BURSTS);
  const fields = [
    'wlan.fc.type_subtype',
    'wlan.ta',
    'wlan.bssid',
    'wlan.qos.tid',
    'wlan.seq',
    'wlan.duration',
    'wlan_radio.duration',
  ];
  const expected = events
    .filter(({ durationNs }) => durationNs)
    .map(({ type, station, seq, navNs = 0, durationNs }) => {
      const own = `02:00:00:00:00:0${Number(station.at(-1)) + 1}`;
      const head = {
        data: [QOS_DATA, own, '02:00:00:00:00:00', station.startsWith('phone') ? 6 : 0, seq],
        ack: [SUBTYPES.ack, '', '', '', ''],
        'cf-end': [CF_END, '', own, '', ''],
      }[type as string]!;
      return [...head, navNs / 1000, durationNs / 1000];
    });
  expect(new Set(expected.map(([subtype, , , tid]) => `${subtype} ${tid}`)).size).toBe(4);
  expect(await packetsOf(trace, fields)).toEqual(expected);
});

it('numbers QoS frames for each addressee', async () => {
  const stations = [
    { to: 'sta', accessCategory: 'background' },
    { name: 'sta', count: 2, traffic: 'none' },
  ];
  const { trace } = await recorded({ ...BURSTS, durationS: 0.003, stations });
  const packets = await packetsOf(trace, ['wlan.qos.tid', 'wlan.ra', 'wlan.seq']);
  const seqsTo = (last: number) =>
    packets.filter(([tid, to]) => tid === 1 && to === `02:00:00:00:00:0${last}`).map(([, , seq]) => seq);
  expect([seqsTo(2).slice(0, 3), seqsTo(3).slice(0, 3)]).toEqual([
    [0, 1, 2],
    [1, 2, 3],
  ]);
});

it('shows each MPDU of an A-MPDU, and Block Acks whose bitmaps hold the MPDUs with a good FCS', async () => {
  const { trace, events } = await recorded(AGGREGATES);
  const fields = [
    'wlan.fc.type_subtype',
    'wlan.ra',
    'wlan.ta',
    'wlan.seq',
    'wlan.fc.retry',
    'wlan.fcs.status',
  ];
  const more = [
    'radiotap.ampdu.reference',
    'radiotap.ampdu.flags.last',
    'wlan.fixed.ssc.sequence',
    'wlan.ba.bm',
    'wlan.ba.control.ba_type',
  ];
  const packets = await packetsOf(trace, [...fields, ...more]);
  const frames = events.filter(({ type }) => type === 'data');
  expect(packets.filter(([subtype]) => subtype === QOS_DATA).map((row) => [row[3], row[6], row[7]])).toEqual(
    frames.flatMap(({ mpdus }, reference) =>
      mpdus.map((seq: number) =>
        mpdus.length > 1 ? [seq, reference, Number(seq === mpdus.at(-1))] : [seq, '', ''],
      ),
    ),
  );
  // From here on, only what a sniffer sees: a receiver's scoreboard, and the Retry bits.
  const [sent, arrived] = [new Set<string>(), new Set<string>()];
  const bitmaps: string[] = [];
  for (const [subtype, to, from, seq, retry, isGood, , , first, bitmap, kind] of packets) {
    if (subtype === QOS_DATA) {
      expect(retry).toBe(Number(sent.has(`${from} ${to} ${seq}`)));
      sent.add(`${from} ${to} ${seq}`);
      arrived[isGood ? 'add' : 'delete'](`${from} ${to} ${seq}`);
    }
    if (subtype !== BLOCK_ACK) continue;
    const bits = [...Buffer.from(String(bitmap).replaceAll(':', ''), 'hex')].flatMap((byte) =>
      Array.from({ length: 8 }, (_, bit) => (byte >> bit) & 1),
    );
    expect(bits).toEqual(
      Array.from({ length: 64 }, (_, bit) => Number(arrived.has(`${to} ${from} ${Number(first) + bit}`))),
    );
    expect(kind).toBe(2);
    bitmaps.push(bits.join(''));
  }
  expect(bitmaps.filter((bits) => bits.includes('101')).length).toBeGreaterThan(10);
});

it.each([
  [{ base: '802.11n' }, 7, 7, 65],
  [{ base: '802.11n', widthMHz: 40, streams: 2, guardNs: 400 }, 7, 7, 300],
  [{ base: '802.11ac', widthMHz: 80, streams: 2, guardNs: 400 }, 9, 8, 866.7],
  [{ base: '802.11ac', widthMHz: 160 }, 4, 8, 351],
  [{ base: '802.11ax', widthMHz: 80, streams: 2 }, 11, 11, 1201],
  [{ base: '802.11ax', guardNs: 3200 }, 3, 11, 29.3],
])('lets tshark work out the published rate from the MCS on %j', async (phy, mcs, phyType, rateMbps) => {
  const { trace } = await recorded({
    ...BURSTS,
    phy,
    durationS: 0.001,
    stations: [{ mcs, ampduBytes: 4000 }],
  });
  const [packet] = await packetsOf(trace, [
    'wlan_radio.phy',
    'wlan_radio.data_rate',
    'radiotap.ampdu.flags.last',
  ]);
  expect(packet).toEqual([phyType, expect.closeTo(rateMbps, 0), 0]);
});

/** A-MPDUs that lose MPDUs, beside lone MPDUs. Each frame comes with what tshark says of its records. */
async function timesOf(phy: any, fromUs = 0) {
  const stations = [
    { count: 2, payloadBytes: 1001, ampduBytes: 9000, errorRate: 0.3 },
    { name: 'lone', ampduBytes: 0 },
  ];
  const { trace, events } = await recorded({ ...BURSTS, phy, durationS: 0.02, stations });
  const fields = [
    'wlan_radio.ifs',
    'wlan_radio.duration',
    'wlan_radio.end_tsf',
    'wlan.fcs.status',
    'wlan_radio.aggregate.duration',
  ];
  const rows = await packetsOf(trace, fields, '--from', `${fromUs}us`, '--to', '19ms');
  const frames = events
    .filter(({ durationNs, timeNs }) => durationNs && timeNs >= 1000 * fromUs && timeNs < 19e6)
    .map((event) => ({ ...event, rows: rows.splice(0, event.mpdus?.length ?? 1) as number[][] }));
  expect(rows).toEqual([]);
  expect(frames.some(({ mpdus }) => mpdus?.length === 1)).toBe(true);
  expect(frames.some((frame) => new Set(frame.rows.map((row: number[]) => row[3])).size === 2)).toBe(true);
  return frames;
}

// Wireshark's airtime lacks one delimiter, which may cost a symbol of 4 µs. On 802.11ac it also lacks the 4 µs of
// VHT-SIG-B, and up to 5 µs more because it rounds down to a microsecond and not up to a symbol.
it.each([
  ['802.11n', 0, 4],
  ['802.11n', 5432, 4],
  ['802.11ac', 0, 13],
  [{ base: '802.11ac', widthMHz: 80, streams: 2 }, 5432, 13],
])('lets tshark time A-MPDUs and their gaps on %j, from %d µs', async (phy, fromUs, shortByUs) => {
  const frames = await timesOf(phy, fromUs);
  for (const [index, { type, timeNs, durationNs, rows }] of frames.entries()) {
    expect(rows.at(-1)[2]).toBe((timeNs + durationNs) / 1000);
    const before = frames[index - 1];
    if (!before || timeNs < before.timeNs + before.durationNs) continue;
    const gapUs = (timeNs - before.timeNs - before.durationNs) / 1000;
    const [[ifs, duration, , , ampduDuration], ...later] = rows;
    expect(ifs).toBeGreaterThanOrEqual(gapUs);
    expect(ifs).toBeLessThanOrEqual(gapUs + (type === 'data' ? shortByUs : 0));
    expect(ifs + (later.length > 0 ? ampduDuration : duration)).toBe(gapUs + durationNs / 1000);
  }
});

it('lets tshark show no false gap on 802.11ax, whose data frames it cannot time', async () => {
  const frames = await timesOf('802.11ax');
  expect(new Set(frames.flatMap(({ rows }) => rows.map(([ifs]: number[]) => ifs)))).toEqual(new Set(['']));
  for (const { rows, durationNs } of frames.filter(({ type }) => type === 'ack'))
    expect(rows[0][1]).toBe(durationNs / 1000);
});

it('gives an old station on 802.11g the preamble of 802.11b', async () => {
  const { trace } = await recorded({
    ...BURSTS,
    phy: '802.11g',
    durationS: 0.002,
    stations: [{ rateMbps: 11 }],
  });
  const [data, ack] = await packetsOf(trace, ['wlan_radio.phy', 'wlan_radio.duration']);
  expect([data, ack]).toEqual([
    [4, 192 + 1118],
    [4, 192 + 11],
  ]);
});

it('finds no malformed frame in random scenarios', async () => {
  const [trace, pcap] = [temp.path('random.jsonl'), temp.path('random.pcap')];
  const parts: Buffer[] = [];
  for (const scenario of fc.sample(randomScenario, { seed: 1, numRuns: 40, unbiased: true })) {
    await run({ ...scenario, durationS: 0.02 }, { plugins: [meddler], trace });
    await replay(trace, { pcap });
    parts.push(readFileSync(pcap).subarray(parts.length > 0 ? 24 : 0));
  }
  writeFileSync(pcap, Buffer.concat(parts));
  expect(tshark('-r', pcap, '-Y', FAULTY)).toBe('');
  const subtypes = new Set(
    tshark('-r', pcap, '-T', 'fields', '-e', 'wlan.fc.type_subtype').split('\n').map(Number),
  );
  for (const subtype of [QOS_DATA, BLOCK_ACK, CF_END, ...Object.values(SUBTYPES)])
    expect(subtypes).toContain(subtype);
});
