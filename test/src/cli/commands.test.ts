import { closeSync, existsSync, openSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { dcfsim, dcfsimJson, startDcfsim } from '../../support/cli.js';
import { tempFolder } from '../../support/temp.js';

const folder = tempFolder();
const CELL = ['examples/cell.yaml', '--duration', '0.2'];
const SELFISH = folder.write(
  'selfish.yaml',
  '{ phy: continuous, durationS: 1, replications: 1, stations: [{ count: 2, snrDb: 15, agents: best-response }] }',
);

describe('output', () => {
  it('is one JSON document, with the flags applied and logs on stderr', async () => {
    const flags = [
      '--seed',
      '7',
      '--set',
      'seed=3',
      '--replications',
      '1',
      '--duration',
      '0.1',
      '--json',
      '--log-json',
    ];
    const { status, stdout, stderr } = await dcfsim(['run', '-', ...flags], {
      stdin: 'stations: [{ count: 2 }]',
    });
    expect(status).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({
      scenario: { seed: 7, durationS: 0.1 },
      throughputMbps: { ci95: null },
    });
    expect(JSON.parse(stderr.trim().split('\n').at(-1)!).wallS).toBeGreaterThan(0);
  });

  it('is a table for people, with nothing on stderr', async () => {
    const { status, stdout, stderr } = await dcfsim([
      'compare',
      ...CELL,
      '--set',
      'mac.maxAttempts=unlimited',
      '--tolerance',
      '20%',
    ]);
    expect([status, stderr]).toEqual([0, '']);
    expect(stdout).toMatch(/^Markov model +28\.30\b/m);
    expect(stdout).toMatch(/^standard simulation +2\d\.\d\d ± /m);
    expect(stdout).toContain('passed');
  });

  it('shows the model', async () => {
    expect((await dcfsim(['model', 'examples/bianchi.yaml'])).stdout).toContain('Throughput: 0.8473 Mb/s');
  });

  it('shows the game', async () => {
    expect((await dcfsim(['game', SELFISH])).stdout).toMatch(/^equilibrium \(W\*\) +28 /m);
  });

  it('shows a search', async () => {
    const { status, stdout } = await dcfsim(['search', SELFISH, '--details']);
    expect(status).toBe(0);
    expect(stdout).toMatch(/^step +time +window +own +all heard/m);
    expect(stdout).toContain("the model's W* is 28");
  });

  it('tells who reacted to whom', async () => {
    const stdin =
      '{ phy: 11b, replications: 1, stations: [{ name: slow, rateMbps: 1 }, { name: fast, count: 3, agents: gtft }] }';
    const { stdout } = await dcfsim(['run', '-'], { stdin });
    expect(stdout).toMatch(/fast-\d and 2 more \(gtft\): frame 1310 → 12480 µs, reacting\s+to\s+slow-0/);
  });
});

describe('exit status', () => {
  it.each([
    [
      ['run', folder.write('bad.yaml', 'stations:\n  - errorRate: 0,1\n')],
      'bad.yaml:2: stations.0.errorRate: "0,1" has a decimal comma.',
    ],
    [['run', ...CELL, '--seed', 'x'], 'error: --seed x: seed: "x" is not a number.'],
    [
      ['run', ...CELL, '--plugin', folder.write('broken.mjs', 'export default {')],
      'broken.mjs: cannot be loaded',
    ],
    [['compare', ...CELL, '--tolerance', '0,5'], 'error: --tolerance: "0,5" has a decimal comma.'],
    [['run', ...CELL, '--sed', '1'], "unknown option '--sed'"],
    [[], 'Usage: dcfsim'],
  ])('is 2 for bad input: %#', async (args, message) => {
    const { status, stdout, stderr } = await dcfsim(args);
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toContain(message);
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  it('is 0 for --help', async () => {
    expect(await dcfsim(['run', '--help'])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('--set'),
    });
  });

  it('is 1 beyond the tolerance, and the result is still printed', async () => {
    const { status, stdout } = await dcfsim(['compare', ...CELL, '--tolerance', '0', '--json']);
    expect([status, JSON.parse(stdout).tolerance.passed]).toEqual([1, false]);
  });

  it.each([
    [1, 'robust'],
    [0, 'printed'],
  ])('is %i for a %s search that reaches its limit', async (expected, variant) => {
    const { status, stdout, stderr } = await dcfsim([
      'search',
      SELFISH,
      '--variant',
      variant,
      '--set',
      'search.limitS=2',
      '--json',
    ]);
    expect([status, JSON.parse(stdout).variant]).toEqual([expected, variant]);
    expect(stderr).toContain('1 of 1 searches reached the limit');
  });

  it('is 1 for an agent that throws, whose console stays off stdout', async () => {
    const plugin = folder.write(
      'throws.cjs',
      'module.exports = { name: "bad", create() { console.log("hello"); throw new Error("oops"); } };',
    );
    expect(
      await dcfsim(['run', ...CELL, '--plugin', plugin, '--set', 'stations.0.agents=bad']),
    ).toMatchObject({
      status: 1,
      stdout: '',
      stderr: 'hello\nerror: agent "bad" on station honest-0 failed at 0 s: oops\n',
    });
  });

  it.skipIf(!existsSync('/dev/full'))('is 1 on a full disk', async () => {
    const stdout = openSync('/dev/full', 'w');
    const { status, stderr } = await dcfsim(['model', ...CELL], { stdout });
    closeSync(stdout);
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/^error: cannot write the output: the disk is full\..*\n$/),
    ]);
  });

  it('is 0, in silence, when the reader of stdout has gone', async () => {
    const { child, done } = startDcfsim(['model', ...CELL, '--json']);
    child.stdout!.destroy();
    expect(await done).toMatchObject({ status: 0, stderr: '' });
  });

  it('is 130 after Ctrl-C in a long run', async () => {
    const { child, done } = startDcfsim(['run', 'examples/cell.yaml', '--duration', '1000000', '--verbose']);
    child.stderr!.once('data', () => child.kill('SIGINT'));
    expect(await done).toMatchObject({
      status: 130,
      stdout: '',
      stderr: expect.stringMatching(/Interrupted\.\n$/),
    });
  });
});

it("prints a schema that knows a plug-in's options", async () => {
  const plugin = folder.write(
    'mine.mjs',
    'export default { name: "mine", options: { zeal: { type: "number" } }, create() {} };',
  );
  expect((await dcfsim(['schema', '--plugin', plugin])).stdout).toContain('"zeal"');
});

it('repeats a run from the scenario in its result', async () => {
  const first = await dcfsimJson(['run', 'examples/unlike-stations.yaml', '--duration', '0.1']);
  expect(await dcfsimJson(['run', '-'], { stdin: JSON.stringify(first.scenario) })).toEqual(first);
});

it('sets the compiler for a long run without a word from it', async () => {
  const stdin =
    '{ durationS: 5000, replications: 1, stations: [{ traffic: { kind: poisson, loadMbps: 0.01 } }] }';
  expect(await dcfsim(['run', '-', '--json'], { stdin })).toMatchObject({ status: 0, stderr: '' });
});
