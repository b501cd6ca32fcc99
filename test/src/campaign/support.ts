import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { vi } from 'vitest';

/** Points of a few milliseconds. */
export const SHORT = { durationS: 0.05, warmupS: 0.01, replications: 2 };

/** An agent that misbehaves as its option says, or hangs at a window of 64 while GATE names a file. */
export const MOODY = `
import { writeFileSync } from 'node:fs';
export default {
  name: 'moody',
  options: { mood: { type: 'string', default: 'calm' } },
  create(radio, { mood }) {
    if (process.env.GATE && radio.settings.window === 64) {
      writeFileSync(process.env.GATE, '');
      for (;;);
    }
    if (process.env.CALM) return;
    if (mood === 'throw') throw new Error('=bad mood');
    if (mood === 'exit') process.exit(3);
    if (mood === 'talk') console.log('a word from the agent');
  },
};
`;

/** Twelve points, which need MOODY. The longest run first, so the window of 64 comes in the middle. */
export const SWEEP = {
  scenario: { ...SHORT, stations: [{ name: 'a', agents: ['moody'] }] },
  sweep: {
    together: { 'stations.a.count': [2, 4, 9], 'stations.a.window': [16, 64, 32] },
    seed: { from: 1, to: 4 },
  },
  precision: { target: '3%', maxReplications: 6 },
} as const;

export const read = (...path: string[]) => readFileSync(join(...path), 'utf8');

export const tablesIn = (folder: string) =>
  ['results.csv', 'groups.csv', 'stations.csv'].map((name) => read(folder, name));

export const logsIn = (folder: string) =>
  readdirSync(join(folder, 'points')).map((name) => join(folder, 'points', name));

export const loggedLines = (folder: string) =>
  logsIn(folder).flatMap((path) => read(path).split('\n').slice(0, -1));

/** A CSV file's rows by header. No field may span lines. */
export function rowsOf(folder: string, name = 'results.csv'): Record<string, string>[] {
  const fields = (line: string) =>
    Array.from(
      `${line},`.matchAll(/"((?:[^"]|"")*)",|([^,]*),/g),
      ([, quoted, bare]) => bare ?? quoted.replaceAll('""', '"'),
    );
  const [header, ...rows] = read(folder, name).trimEnd().split('\n').map(fields);
  return rows.map((row) => Object.fromEntries(header.map((key, at) => [key, row[at]])));
}

export const untilExists = (path: string) =>
  vi.waitUntil(() => existsSync(path), { timeout: 500_000, interval: 20 });
