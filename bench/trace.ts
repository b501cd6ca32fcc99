import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import type { ReplayResult } from '../src/trace/replay-types.js';

const MAIN = fileURLToPath(new URL('../dist/src/cli/main.js', import.meta.url));
const PRINT_PEAK = `data:text/javascript,process.on('exit', () => console.error(process.resourceUsage().maxRSS))`;
/** Ten saturated stations on 802.11a make a little over 1 GB of trace in this time. */
const GIGABYTE_S = 650;

interface Measured {
  readonly wallS: number;
  readonly peakMB: number;
  readonly stdout: string;
}

/** A whole command, start-up included. */
async function measure(...args: string[]): Promise<Measured> {
  const startMs = performance.now();
  const { stdout, stderr } = await promisify(execFile)(process.execPath, [
    '--import',
    PRINT_PEAK,
    MAIN,
    ...args,
  ]);
  const peakKiB = Number(stderr.trim().split('\n').at(-1));
  return { wallS: (performance.now() - startMs) / 1000, peakMB: (peakKiB * 1024) / 1e6, stdout };
}

async function benchFile(scenario: string, trace: string): Promise<void> {
  const write = await measure('run', scenario, '--trace', trace);
  const replay = await measure('replay', trace, '--json');
  const check = await measure('replay', trace, '--check');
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

/** Writes and replays a trace of 1 GB, times `scale`. */
export async function benchTrace(scale = 1): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'dcfsim-bench-'));
  try {
    const scenario = join(folder, 'cell.json');
    const cell = { durationS: GIGABYTE_S * scale, warmupS: 0, replications: 1, stations: [{ count: 10 }] };
    writeFileSync(scenario, JSON.stringify(cell));
    for (const name of ['trace.jsonl', 'trace.jsonl.gz']) await benchFile(scenario, join(folder, name));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
