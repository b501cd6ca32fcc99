import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { deflateRawSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { readLessons } from '../../../src/playground/page/lessons.js';
import { commandOf } from '../../../src/playground/sketch/command.js';
import { fragmentOf, isVariantOf, linkedBy } from '../../../src/playground/sketch/link.js';
import { check } from '../../../src/playground/sketch/sketch.js';
import { dcfsim } from '../../support/cli.js';
import { tempFolder } from '../../support/temp.js';

const temp = tempFolder();
const lessons = readLessons();
const packed = (bytes: string | Buffer) => `yaml=${deflateRawSync(bytes).toString('base64url')}`;

it('each lesson is valid, and has two sentences', () => {
  for (const lesson of lessons) {
    const { scenario, faults } = check(lesson);
    expect(faults).toEqual([]);
    expect(lesson.hint.match(/\.( |$)/g)).toHaveLength(2);
    if (lesson.group) expect(scenario!.stations.map(({ name }) => name)).toContain(lesson.group);
  }
});

it('a link holds the text and the command, and is short for a lesson', async () => {
  const [lesson] = lessons;
  const sketch = { text: '# Küche 📡\nstations: [{ count: 3 }]\n', task: 'search' } as const;
  expect(await linkedBy(await fragmentOf({ lesson, sketch }), lessons)).toEqual({ lesson, sketch });
  expect(await fragmentOf({ lesson, sketch: lesson })).toBe('lesson=cell');
  expect((await linkedBy(packed('seed: 2'), lessons)).sketch).toEqual({ text: 'seed: 2', task: 'run' });
});

it.each([
  ['stations: [{ name: honest, count: 30 }]', 'run', true],
  ['stations: [{ name: honest, count: 30 }]', 'search', false],
  ['stations: [{ name: mine }]', 'run', false],
  ['stations: [{ name: honest }, { name: more }]', 'run', false],
] as const)('whether %s, with %s, is still the first lesson', (text, task, isVariant) =>
  expect(isVariantOf(lessons[0], check({ text, task }).scenario!, task)).toBe(isVariant),
);

it.each([
  [packed(Buffer.alloc(100_001, 'x')), /longer than the playground's limit/],
  [packed(lessons[0].text).slice(0, -8), /damaged/],
  ['yaml=%%%', /damaged/],
  ['lesson=none', /does not have/],
])('a bad link is refused (%#)', (fragment, message) =>
  expect(linkedBy(fragment, lessons)).rejects.toThrow(message),
);

it.skipIf(process.platform === 'win32')('a shell passes the copied scenario on as it is', () => {
  const value = { stations: [{ name: `it's "$(echo x)" \`echo y\` \\n !! %s ü📡` }] };
  const command = `dcfsim() { echo "$@"; cat; }; ${commandOf('run', value)}`;
  const [words, json] = execFileSync('sh', ['-c', command], { encoding: 'utf8' }).split('\n');
  expect(words).toBe('run -');
  expect(check({ text: json, task: 'run' }).value).toEqual(value);
});

it('a fault has its line, and an unknown agent the way to a plug-in', () => {
  const [fault] = check({ text: 'seed: 1\nstations:\n  - agents: [mine]\n', task: 'run' }).faults;
  expect(fault).toEqual({ line: 3, message: expect.stringContaining('The playground loads no plug-ins') });
});

it('the command keeps its input, and says what a plug-in needs', async () => {
  const own = temp.write('own.yaml', 'stations: [{ count: 3 }]');
  expect(await dcfsim(['playground', own, '--out', own])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('is an input'),
  });
  expect(readFileSync(own, 'utf8')).toBe('stations: [{ count: 3 }]');
  const plugged = await dcfsim([
    'playground',
    'examples/plugins/idle-sense.yaml',
    '--out',
    temp.path('page.html'),
  ]);
  expect(plugged).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/idle-sense.yaml:\d+: .*loads no plug-ins/),
  });
});
