import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { replay, run } from '../../../src/index.js';
import { tempFolder } from '../../support/temp.js';
import { fixture, readLines } from './support.js';

const temp = tempFolder();
const SHORT = { phy: '802.11n', warmupS: 0, durationS: 0.04, replications: 1 };

async function recorded(scenario: any, span = {}) {
  const file = temp.path('run.jsonl');
  await run({ ...SHORT, ...scenario }, { trace: { file, ...span } });
  return { file, events: readLines(file).map((event, index) => ({ ...event, line: index + 1 })) };
}

/** The marks that a timeline page holds, each with the name of its lane. */
async function marksOf(trace: string, options = {}): Promise<any[]> {
  const html = temp.path('page.html');
  await replay(trace, { ...options, html });
  const dataOf = (id: string) =>
    JSON.parse(new RegExp(`id="${id}">(.*?)</script>`, 's').exec(readFileSync(html, 'utf8'))![1]);
  const { lanes } = dataOf('scene');
  return dataOf('marks').map((mark: any) => ({ ...mark, lane: lanes[mark.lane] }));
}

describe('chosen stations', () => {
  const SENDER = { to: 'ap', accessCategory: 'voice', payloadBytes: 300, ampduBytes: 800, errorRate: 0.5 };
  const scenario = {
    mac: { rtsCts: true },
    durationS: 0.02,
    stations: [
      { name: 'ap', traffic: 'none' },
      { name: 'room', count: 2, ...SENDER },
      { name: 'other', accessCategory: 'voice' },
    ],
  };
  const EXCHANGE = ['rts', 'cts', 'data', 'ack', 'collision', 'error'];

  it.each([
    ['room', [...EXCHANGE, 'cf-end']],
    ['ap', EXCHANGE],
  ])(
    '%s keeps both sides of its exchanges, in the listing, the page and the capture',
    async (group, types) => {
      const { file, events } = await recorded(scenario);
      const wanted = events.filter(({ type, station }) => types.includes(type) && station.startsWith('room'));
      expect(new Set(wanted.map(({ type }) => type))).toEqual(new Set(types));
      const lines = wanted.map(({ line }) => line);
      const [listed, pcap, stations] = [[] as number[], temp.path('a.pcap'), [group]];
      await replay(file, { stations, types, pcap, onEvent: (_, line) => listed.push(line) });
      expect(listed).toEqual(lines);

      const marks = (await marksOf(file, { stations })).filter(({ kind }) =>
        [...types, 'incoming'].includes(kind),
      );
      expect(marks.map(({ line, lane }) => [line, lane])).toEqual(
        wanted.map(({ line, station }) => [line, group === 'ap' ? 'ap-0' : station]),
      );
      if (group === 'ap')
        for (const { text } of marks) expect(text).toMatch(/^room-\d's |(from|to) room-\d,/);

      const bytes = readFileSync(pcap);
      const startsNs = [];
      for (let at = 24; at < bytes.length; at += 16 + bytes.readUInt32LE(at + 8))
        startsNs.push(bytes.readUInt32LE(at + 4));
      const frames = wanted.filter(({ durationNs }) => durationNs);
      expect(startsNs).toEqual(
        frames.flatMap(({ type, timeNs, mpdus }) => (type === 'data' ? mpdus.map(() => timeNs) : timeNs)),
      );
    },
  );

  it('keep an answer that is on the air where a trace starts', async () => {
    const { timeNs, station } = (await recorded(scenario)).events.find(
      ({ type, addressee }) => type === 'ack' && addressee,
    );
    const { file } = await recorded(scenario, { fromS: (timeNs + 9000) / 1e9 });
    expect((await marksOf(file, { stations: ['room'] }))[0]).toMatchObject({
      kind: 'ack',
      fromNs: timeNs,
      lane: station,
    });
  });
});

describe("a lost MPDU's cause", () => {
  const causesOf = async (trace: string) =>
    new Set(
      (await marksOf(trace)).flatMap(({ kind, text }) => (kind === 'missing' ? text.split(': ')[1] : [])),
    );
  const AP = { name: 'ap', traffic: 'none' };
  const NEAR = { name: 'near', to: 'ap', mcs: 4, ampduBytes: 20_000 };
  const FAR = { name: 'far', mcs: 2, payloadBytes: 300, traffic: { kind: 'poisson', loadMbps: 1 } };

  it('is the hidden sender, where nothing else can lose it', async () => {
    const { file } = await recorded({ stations: [AP, NEAR, { ...FAR, to: 'ap', hiddenFrom: ['near'] }] });
    expect(await causesOf(file)).toEqual(new Set(['overlapped by far-0']));
  });

  it('is a channel error, where the addressee cannot hear the frames that overlap it', async () => {
    const far = { ...FAR, count: 2, to: 'far', hiddenFrom: ['near', 'ap'] };
    const { file } = await recorded({ stations: [AP, { ...NEAR, errorRate: 0.3 }, far] });
    expect(await causesOf(file)).toEqual(new Set(['a channel error, at an error rate of 0.3']));
  });

  // 16 dBm less 46.68 + 30·log10(m) dB is −65.1 dBm at 14 m and −80.3 at 45 m. Noise is −94 dBm.
  it('gives the SINR, with positions', async () => {
    const stations = [
      { ...AP, at: [0, 0] },
      { ...NEAR, at: [-14, 0] },
      { ...FAR, at: [45, 0], to: 'tv' },
      { name: 'tv', at: [50, 0], traffic: 'none' },
    ];
    expect(await causesOf((await recorded({ stations })).file)).toEqual(
      new Set([
        'overlapped by far-0, which cut the mean SINR from 29 dB to 15 dB',
        'overlapped by far-0, tv-0, which cut the mean SINR from 29 dB to 15 dB or less',
      ]),
    );
    const alone = await recorded({ stations: [stations[0], { ...NEAR, at: [-38, 0] }] });
    expect(await causesOf(alone.file)).toEqual(new Set(['a channel error, at a mean SNR of 16 dB']));
  });

  it('is not guessed where the trace starts after the MPDU', async () => {
    const scenario = { stations: [AP, NEAR, { ...FAR, to: 'ap', hiddenFrom: ['near'] }] };
    const { file } = await recorded(scenario);
    const { toNs } = (await marksOf(file)).find(({ kind }) => kind === 'missing');
    const span = await recorded(scenario, { fromS: (toNs - 1000) / 1e9 });
    expect((await marksOf(span.file)).find(({ kind }) => kind === 'missing').text).toMatch(/lies before/);
  });

  it('follows from a trace of release 0.2.0', async () => {
    // Nobody is hidden there, so no frame overlaps only a part of an A-MPDU.
    expect(await causesOf(fixture('v2-aggregates'))).toEqual(
      new Set(['a channel error, at an error rate of 0.4']),
    );
  });
});
