import { execFileSync } from 'node:child_process';
import { mkdirSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';

const LIBRARIES = ['wifi', 'propagation', 'mobility', 'network', 'core'].map((name) => `-lns3-${name}`);

export interface Ns3Counts {
  readonly throughputMbps: number;
  readonly attempts: number;
  readonly acked: number;
  /** From arrival to ACK, where there is offered load. Only network.cc gives it. */
  readonly delaySumS?: number;
}

export interface Ns3Run {
  /** With the warm-up. */
  readonly simulatedSeconds: number;
  /** Of the simulation alone, without its set-up. */
  readonly wallSeconds: number;
  readonly groups: readonly Ns3Counts[];
}

/** Runs one of the drivers beside this file, after compiling it if need be, and reads the JSON that it prints. */
export function runDriver(name: 'cell' | 'network', flags: readonly string[], input?: string): unknown {
  const source = fileURLToPath(new URL(`${name}.cc`, import.meta.url));
  const binary = fileURLToPath(new URL(`../../out/ns3/${name}`, import.meta.url));
  if ((statSync(binary, { throwIfNoEntry: false })?.mtimeMs ?? 0) <= statSync(source).mtimeMs) {
    mkdirSync(dirname(binary), { recursive: true });
    try {
      execFileSync('g++', ['-O2', '-std=c++17', source, '-o', binary, ...LIBRARIES], { stdio: 'pipe' });
    } catch (cause) {
      throw new Error('The ns-3 driver did not build. On Debian: apt-get install g++ libns3-dev libgsl-dev', {
        cause,
      });
    }
  }
  return JSON.parse(execFileSync(binary, flags, { input, encoding: 'utf8' }));
}
