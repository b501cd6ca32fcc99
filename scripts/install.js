// Installs the locked dependencies if any is missing, so that `npm start` and `npm test` work on a fresh clone.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { clearInterval, setInterval } from 'node:timers';

const DOT_MS = 1000;

const root = new URL('..', import.meta.url);
const readJson = (path) => JSON.parse(readFileSync(new URL(path, root), 'utf8'));

const { dependencies, devDependencies } = readJson('package.json');
const locked = readJson('package-lock.json').packages;

function isInstalled(name) {
  const folder = `node_modules/${name}`;
  const manifest = `${folder}/package.json`;
  return existsSync(new URL(manifest, root)) && readJson(manifest).version === locked[folder]?.version;
}

if (!Object.keys({ ...dependencies, ...devDependencies }).every(isInstalled)) {
  // `npm pack --dry-run` and `npm install --global` pass their flags on to scripts, through the environment.
  const flags = '--include=dev --ignore-scripts --no-save --no-audit --no-fund --no-dry-run --no-global';
  // `npm run --silent` would silence npm's errors too, and its own spinner shows only on a terminal.
  const output = '--loglevel=error --no-progress';
  process.stderr.write('Installing the dependencies ');
  const dots = setInterval(() => process.stderr.write('.'), DOT_MS);
  const npm = spawn(`npm install ${flags} ${output}`, {
    cwd: root,
    shell: true,
    stdio: ['ignore', 'ignore', 2],
  });
  const [status] = await once(npm, 'close');
  clearInterval(dots);
  process.stderr.write(status === 0 ? ' done.\n' : ' failed.\n');
  process.exitCode = status ?? 1;
}
