import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { replay, run } from '../../../src/index.js';
import { tempFolder } from '../../support/temp.js';
import { AGGREGATES, readLines } from './support.js';

const temp = tempFolder();

/** Each record's TSFT in hexadecimal. Where bit 0 of radiotap's flags announces it, it is the first field. */
function tsftsOf(pcap: Buffer) {
  const tsfts: (string | null)[] = [];
  for (let at = 24; at < pcap.length; at += 16 + pcap.readUInt32LE(at + 8))
    tsfts.push(pcap[at + 20] & 1 ? pcap.readBigUInt64LE(at + 24).toString(16) : null);
  return tsfts;
}

it.each(['802.11n', '802.11ac', '802.11ax'])(
  "on %s, an A-MPDU's last record has its end as the TSFT, and the others have all ones",
  async (phy) => {
    const [trace, pcap] = [temp.path('a.jsonl'), temp.path('a.pcap')];
    const stations = [{ ampduBytes: 5000, errorRate: 0.3 }, { ampduBytes: 0 }];
    await run({ ...AGGREGATES, phy, durationS: 0.005, stations } as any, { trace });
    await replay(trace, { pcap });
    const frames = readLines(trace).filter(({ durationNs }) => durationNs);
    expect(frames.map(({ mpdus }) => mpdus?.length)).toEqual(expect.arrayContaining([1, 3]));
    expect(tsftsOf(readFileSync(pcap))).toEqual(
      frames.flatMap(({ type, timeNs, durationNs, mpdus = [0] }) => [
        ...mpdus.slice(1).map(() => 'ffffffffffffffff'),
        phy === '802.11ax' && type === 'ack' ? null : Math.round((timeNs + durationNs) / 1000).toString(16),
      ]),
    );
  },
);
