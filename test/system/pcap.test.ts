import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { FIXTURE, readLines } from '../src/trace/support.js';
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
  'wlan.ra',
  'wlan.ta',
  'wlan.seq',
];

const tshark = (...args: string[]) => execFileSync('tshark', args, { encoding: 'utf8', stdio: 'pipe' });

/** Versions of tshark print a flag as 1 or as True. */
const valueOf = (text: string) =>
  /^(True|False)$/.test(text) ? Number(text === 'True') : /:|^$/.test(text) ? text : Number(text);

async function packetsOf(trace: string, ...flags: string[]) {
  const pcap = temp.path('frames.pcap');
  await dcfsimJson(['replay', trace, '--pcap', pcap, ...flags]);
  expect(tshark('-r', pcap, '-Y', '_ws.malformed || _ws.short || _ws.expert.severity >= warning')).toBe('');
  const rows = tshark('-r', pcap, '-T', 'fields', ...FIELDS.flatMap((field) => ['-e', field]));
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
    .map(({ type, timeNs, station, durationNs, rateMbps, navNs = 0, retry = false, seq }) => {
      const own = `02:00:00:00:00:0${names.indexOf(station) + 1}`;
      const to = type === 'message' ? 'ff:ff:ff:ff:ff:ff' : '02:00:00:00:00:00';
      const lost = events.some(
        (event) =>
          /collision|error/.test(event.type) &&
          event.station === station &&
          event.timeNs === timeNs + durationNs,
      );
      return [
        timeNs / 1e9,
        SUBTYPES[type],
        Math.round(2 * rateMbps) / 2,
        navNs / 1000,
        Number(retry),
        Number(lost),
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

it('holds the frames that start in a span', async () => {
  const expected = expectedOf(FIXTURE).filter(([timeS]) => timeS >= 0.002 && timeS < 0.005);
  expect(await packetsOf(FIXTURE, '--from', '2ms', '--to', '5ms')).toEqual(expected);
});
