// Compiles what has changed into dist/, and makes the command executable.
import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

const compiler = [inProject('node_modules/typescript/bin/tsc'), '-p', inProject('tsconfig.build.json')];
// The compiler reports on stdout, which `npm pack` and `npm start` keep for their results.
const { status } = spawnSync(process.execPath, compiler, { stdio: ['ignore', 2, 2] });

const main = inProject('dist/src/cli/main.js');
if (existsSync(main)) chmodSync(main, 0o755);
process.exitCode = status ?? 1;
