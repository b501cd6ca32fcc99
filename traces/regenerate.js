// Runs the commands of README.md with the built product, which writes the sample traces again.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

const cwd = new URL('..', import.meta.url);
const readme = readFileSync(new URL('README.md', import.meta.url), 'utf8');

for (const [line, args] of readme.matchAll(/^dcfsim (.+)$/gm)) {
  console.log(line);
  execFileSync(process.execPath, ['dist/src/cli/main.js', ...args.split(' ')], { cwd });
}
