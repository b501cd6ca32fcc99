import { execFileSync } from 'node:child_process';
import { mkdirSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Scenario } from '../../models/scenario.js';

const SOURCE = fileURLToPath(new URL('cell.cc', import.meta.url));
const BINARY = fileURLToPath(new URL('../../out/ns3/cell', import.meta.url));
const LIBRARIES = ['wifi', 'propagation', 'mobility', 'network', 'core'].map((name) => `-lns3-${name}`);

export interface Ns3Run {
  /** With the warm-up. */
  readonly simulatedSeconds: number;
  /** Of the simulation alone, without its set-up. */
  readonly wallSeconds: number;
  readonly groups: readonly {
    readonly throughputMbps: number;
    readonly attempts: number;
    readonly acked: number;
  }[];
}

function build(): void {
  if ((statSync(BINARY, { throwIfNoEntry: false })?.mtimeMs ?? 0) > statSync(SOURCE).mtimeMs) return;
  mkdirSync(dirname(BINARY), { recursive: true });
  try {
    execFileSync('g++', ['-O2', '-std=c++17', SOURCE, '-o', BINARY, ...LIBRARIES], { stdio: 'pipe' });
  } catch (cause) {
    throw new Error('The ns-3 driver did not build. On Debian: apt-get install g++ libns3-dev libgsl-dev', {
      cause,
    });
  }
}

/** Runs a scenario in ns-3 for `durationS` after 1 s of warm-up. If any group is hidden, all are from each other. */
export function runNs3({ phy, mac, stations, durationS, seed }: Scenario): Ns3Run {
  if (typeof phy !== 'string') throw new Error('The ns-3 driver takes no custom timings.');
  build();
  const groups = stations.map(({ count, rateMbps, window, maxStage, payloadBytes, errorRate, traffic }) =>
    [
      count,
      rateMbps,
      window,
      maxStage,
      payloadBytes,
      errorRate,
      'loadMbps' in traffic ? traffic.loadMbps : 0,
    ].join(':'),
  );
  const flags = [
    `--standard=${phy.slice(-1)}`,
    `--groups=${groups.join(',')}`,
    `--seconds=${durationS}`,
    `--seed=${seed}`,
    `--rts=${mac.rtsCts}`,
    `--hidden=${stations.some(({ hiddenFrom }) => hiddenFrom.length > 0)}`,
    ...(mac.maxAttempts === 'unlimited' ? [] : [`--maxAttempts=${mac.maxAttempts}`]),
  ];
  return JSON.parse(execFileSync(BINARY, flags, { encoding: 'utf8' })) as Ns3Run;
}
