import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { ROOT } from '../support/cli.js';
import { tempFolder } from '../support/temp.js';

const temp = tempFolder();
/** `npm link` puts the command here, and not among the machine's own. */
const prefix = temp.path('prefix');
const env = {
  ...process.env,
  npm_config_prefix: prefix,
  PATH: join(prefix, 'bin') + delimiter + process.env.PATH,
};

/** A page's fenced blocks, each with the name of the file that the sentence before it says to save it as. */
const blocksOf = (page: string) =>
  [...readFileSync(join(ROOT, page), 'utf8').matchAll(/(?:`([\w.]+)`:\n\n)?```(\w+)\n(.*?)```/gs)].map(
    ([, file, language, text]) => ({ file, language, text }),
  );

const linesOf = (text: string) => text.trim().split('\n');

function outputOf(program: string, args: string[], cwd: string) {
  const { status, stdout, stderr } = spawnSync(program, args, { cwd, env, encoding: 'utf8' });
  expect(status, `${args.join(' ')}\n${stderr}`).toBe(0);
  return stdout + stderr;
}

const shell = (line: string, cwd: string) => outputOf('bash', ['-c', line], cwd);

const [install, ...readme] = blocksOf('README.md');

// The test command is what runs the other tests.
beforeAll(() => {
  temp.write('prefix/lib/.keep', '');
  for (const line of linesOf(install.text)) if (!line.startsWith('npm test')) shell(line, ROOT);
});

test("the README's commands run as printed", () => {
  const clone = temp.path('clone');
  for (const folder of ['examples', 'traces'])
    cpSync(join(ROOT, folder), join(clone, folder), { recursive: true });
  expect(shell('command -v dcfsim', clone)).toContain(prefix);
  expect(readme.map(({ language }) => language)).toEqual(['sh']);
  for (const line of linesOf(readme[0].text)) expect(shell(line, clone), line).not.toBe('');
});

test('the tutorial runs as printed, and shows what it says', () => {
  const folder = dirname(temp.write('tutorial/.keep', ''));
  const python = ['python3', '/usr/bin/python3'].find(
    (name) => spawnSync(name, ['-c', 'import pandas']).status === 0,
  );
  expect(python, 'This test needs pandas. On Debian: apt-get install python3-pandas').toBeDefined();
  const outputs = blocksOf('docs/tutorial.md').flatMap(({ file, language, text }) => {
    if (language === 'sh') return linesOf(text).map((line) => shell(line, folder));
    if (language === 'python') return outputOf(python!, ['-c', text], folder);
    temp.write(`tutorial/${file}`, text);
    return [];
  });
  const [first, , light, overloaded, compared, , table] = outputs;

  expect(first).toMatch(/\b2(7\.[5-9]|8\.[0-4])\d* ±/);
  expect(light).not.toMatch(/settled/);
  expect(overloaded).toMatch(/settled/);
  expect(compared).toMatch(/refined/i);
  for (const file of ['light.html', 'bianchi/report.html', 'bianchi/figures/1-throughput.svg'])
    expect(existsSync(join(folder, file)), file).toBe(true);
  // Bianchi's figure has 0.55, 0.61 and 0.73 at 50 stations.
  expect(table).toMatch(/^50 +0\.55\d +0\.6[01]\d +0\.72\d$/m);
});
