import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { ReplayResult } from '../src/trace/replay-types.js';
import { timeCommand } from './measure.js';

/** Ten saturated stations on 802.11a make a little over 1 GB of trace in this time. */
const GIGABYTE_S = 650;

function benchFile(scenario: string, trace: string): void {
  const write = timeCommand(['run', scenario, '--trace', trace]);
  const replay = timeCommand(['replay', trace, '--json']);
  const check = timeCommand(['replay', trace, '--check']);
  const { eventCount } = JSON.parse(replay.stdout) as ReplayResult;
  const kind = trace.endsWith('.gz') ? 'gzip' : 'plain';
  console.log(`Trace, ${kind}: ${eventCount} events in ${(statSync(trace).size / 1e6).toFixed(0)} MB`);
  const rows = [
    ['run --trace', write, 'aim: 1.00 million, under 200 MB'],
    ['replay', replay, 'aim: 0.50 million, under 200 MB'],
    ['replay --check', check, ''],
  ] as const;
  for (const [command, { wallS, peakMB }, aim] of rows) {
    const figures = `${(eventCount / wallS / 1e6).toFixed(2)} million events/s  ${peakMB.toFixed(0).padStart(4)} MB`;
    console.log(`  ${command.padEnd(15)} ${figures}  ${aim}`.trimEnd());
  }
  rmSync(trace);
}

/** Writes and replays a trace of 1 GB. */
export function benchTrace(): void {
  const folder = mkdtempSync(join(tmpdir(), 'dcfsim-bench-'));
  try {
    const scenario = join(folder, 'cell.json');
    const cell = { durationS: GIGABYTE_S, warmupS: 0, replications: 1, stations: [{ count: 10 }] };
    writeFileSync(scenario, JSON.stringify(cell));
    for (const name of ['trace.jsonl', 'trace.jsonl.gz']) benchFile(scenario, join(folder, name));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
