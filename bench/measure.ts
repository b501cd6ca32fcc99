import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const COMMAND = fileURLToPath(new URL('../dist/bin/dcfsim.js', import.meta.url));

/** Makes Node write its peak memory in KiB, that of its workers included, as the last line of stderr. */
const REPORT_MEMORY = `data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))`;

export interface Timed {
  readonly stdout: string;
  /** Of the whole process, start-up included. */
  readonly wallS: number;
  readonly peakMB: number;
}

/** Runs the built command in a process of its own. */
export function timeCommand(args: readonly string[], input?: string, program = COMMAND): Timed {
  const startMs = performance.now();
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--import', REPORT_MEMORY, program, ...args],
    { input, encoding: 'utf8', maxBuffer: 2 ** 28 },
  );
  const wallS = (performance.now() - startMs) / 1000;
  if (status !== 0) throw new Error(`dcfsim ${args.join(' ')} failed:\n${stderr}`);
  return { stdout, wallS, peakMB: (Number(stderr.trim().split('\n').at(-1)) * 1024) / 1e6 };
}

/** On one core. */
export const timeScenario = (command: string, scenario: object): Timed =>
  timeCommand([command, '-', '--json', '--jobs', '1'], JSON.stringify(scenario));

export const median = (values: readonly number[]): number =>
  values.toSorted((a, b) => a - b)[values.length >> 1];

export const times = <Value>(count: number, make: (index: number) => Value): Value[] =>
  Array.from({ length: count }, (_, index) => make(index));

/** Prints a Markdown table. */
export function printTable(head: readonly string[], rows: readonly (readonly (string | number)[])[]): void {
  for (const cells of [head, head.map(() => '---'), ...rows]) console.log(`| ${cells.join(' | ')} |`);
  console.log();
}

export const whole = (value: number): string => Math.round(value).toLocaleString('en-US');
