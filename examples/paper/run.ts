// Runs every campaign of the paper into out/paper/. Arguments, such as --jobs 1, go to `dcfsim campaign`.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join, parse } from 'node:path';
import { fileURLToPath } from 'node:url';
import { writeSummary } from './summary/write-summary.js';

const COMMAND = fileURLToPath(new URL('../../dist/src/cli/main.js', import.meta.url));
const CAMPAIGNS = fileURLToPath(new URL('campaigns', import.meta.url));
const OUT = join('out', 'paper');

const flags = process.argv.slice(2);
const files = readdirSync(CAMPAIGNS)
  .filter((file) => file.endsWith('.yaml'))
  .sort();

for (const file of files) {
  const args = ['campaign', join(CAMPAIGNS, file), '--out', join(OUT, parse(file).name), ...flags];
  const { status } = spawnSync(process.execPath, [COMMAND, ...args], { stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

// With these flags, no campaign writes its table.
if (!flags.some((flag) => /^(--dry-run|--shard|--help|-h)/.test(flag))) {
  writeSummary(OUT);
  console.log(`\nOur results beside the paper's: ${join(OUT, 'summary.html')}`);
}
