import { execFileSync } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Release 0.1.0, whose speed in the saturated cell later ones are held to. */
const COMMIT = 'ea24512';
const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** The path of that release's command. The first call builds it in out/, from this clone's history. */
export function releasedCommand(): string {
  const folder = join(ROOT, 'out', 'release');
  const command = join(folder, 'dist', 'bin', 'dcfsim.js');
  if (existsSync(command)) return command;
  rmSync(folder, { recursive: true, force: true });
  execFileSync('git', ['clone', '--quiet', '--no-checkout', ROOT, folder]);
  execFileSync('git', ['checkout', '--quiet', COMMIT], { cwd: folder });
  execFileSync('npm', ['run', '--silent', 'build'], { cwd: folder, stdio: 'pipe' });
  return command;
}
