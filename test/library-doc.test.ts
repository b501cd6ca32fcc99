import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { expect, it } from 'vitest';
import { ROOT } from './support/cli.js';
import { tempFolder } from './support/temp.js';

const temp = tempFolder();

it("the library's first example runs as printed in a new project", () => {
  const page = readFileSync(`${ROOT}/docs/library.md`, 'utf8');
  const [, name, code] = /`node (\S+)`:\n\n```js\n(.*?)```/s.exec(page)!;
  temp.write('package.json', '{ "type": "commonjs" }');
  mkdirSync(temp.path('node_modules'));
  symlinkSync(ROOT, temp.path('node_modules/dcfsim'), 'junction');
  const printed = execFileSync(process.execPath, [temp.write(name, code)], {
    cwd: temp.root,
    encoding: 'utf8',
  });
  expect(printed).toMatch(/^2\d\.\d+ ± 0\.\d+ against 2\d\.\d+\n0\.\d+\n$/);
});
