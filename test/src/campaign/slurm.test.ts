/** Against scripts that answer as Slurm's commands do. test/system/ has the real ones, on one cluster. */
import { chmodSync, existsSync, readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { clustersIn } from '../../../src/campaign/slurm/sbatch-options.js';
import { dcfsim, startDcfsim } from '../../support/cli.js';
import { tempFolder } from '../../support/temp.js';
import { read } from './support.js';

const temp = tempFolder();
const file = temp.write('c.yaml', '{ task: model, scenario: { stations: [{}] }, sweep: { seed: [1, 2] } }');

/** Only these scripts are on the PATH. Each logs its call, and `turn` counts the calls of that command. */
function fakeSlurm(name, scripts) {
  const [calls, out] = [temp.write(`${name}/calls`, ''), temp.path(name, 'out')];
  for (const [command, body] of Object.entries({ scontrol: '', squeue: '', ...scripts })) {
    const count = `turn=0; while read -r c _; do [ "$c" = ${command} ] && turn=$((turn+1)); done < '${calls}'`;
    const script = `#!/bin/sh\necho ${command} "$@" >> '${calls}'\n${count}\nout='${out}'\n${body}\nexit 0\n`;
    chmodSync(temp.write(`${name}/bin/${command}`, script), 0o755);
  }
  const env = { PATH: temp.path(name, 'bin') };
  const args = (sbatch) => ['campaign', file, '--out', out, '--slurm', '--', ...sbatch];
  return {
    out,
    run: (...sbatch) => dcfsim(args(sbatch), { env }),
    start: (...sbatch) => startDcfsim(args(sbatch), { env }),
    calls: (command) =>
      read(calls)
        .split('\n')
        .filter((line) => line.startsWith(command)),
  };
}
const LIST_JOB = 'for script in "$out"/slurm/*/job.sh; do echo "7 $script"; done';
const TIME_OUT = 'echo "slurm_load_jobs error: Socket timed out" >&2; exit 1';

async function interruptAt(words, { child, done }) {
  let said = '';
  child.stderr.on(
    'data',
    (text) => !said.includes(words) && (said += text).includes(words) && child.kill('SIGINT'),
  );
  return done;
}

it.each([['--clusters=a,b'], ['--clusters', 'a,b'], ['--cluster=a,b'], ['-M', 'a,b'], ['-Mx', '-Ma,b']])(
  'finds the clusters in %s',
  (...options) => expect(clustersIn(['--cluster-constraint=c', ...options])).toEqual(['a', 'b']),
);

describe.skipIf(process.platform === 'win32').concurrent('with Slurm', () => {
  it('looks for a job on the cluster that took it, and says how to stop it there', async () => {
    const squeue = `[ "$1" = --clusters=other ] && echo 'CLUSTER: other' && ${LIST_JOB}`;
    const slurm = fakeSlurm('other', { sbatch: 'echo "7;other"', squeue });
    await slurm.run('--clusters=busy,other');
    expect(slurm.calls('scontrol')).toContain('scontrol --clusters=other show config');
    const { stderr } = await interruptAt('Waiting for Slurm job 7 on cluster other', slurm.start());
    expect(stderr).toContain('scancel --clusters=other 7 stops it');
    expect(slurm.calls('sbatch')).toHaveLength(1);
  });

  it('takes no failure of squeue for the end of a job, at the start or while it waits', async () => {
    const squeue = `case $turn in 1|3) ${TIME_OUT};; 2) ${LIST_JOB};; esac`;
    const slurm = fakeSlurm('flaky', { sbatch: 'echo 7', squeue });
    await slurm.run();
    expect((await slurm.run()).stderr).toMatch(
      /Socket timed out[^]*Waiting for Slurm job 7[^]*Socket timed out/,
    );
    expect(
      slurm
        .calls('s')
        .slice(2)
        .map((line) => line.split(' ')[0])
        .join(),
    ).toBe('squeue,squeue,squeue,squeue,scontrol,sbatch');
  });

  it('submits nothing while squeue never answers', async () => {
    const slurm = fakeSlurm('down', { sbatch: 'echo 7', squeue: TIME_OUT });
    await slurm.run();
    expect(await slurm.run()).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('nothing was submitted'),
    });
    expect(slurm.calls('sbatch')).toHaveLength(1);
  });

  it.each(['QOSMaxSubmitJobPerUserLimit', 'AssocGrpSubmitJobsLimit'])(
    'advises fewer tasks on %s',
    async (limit) => {
      const slurm = fakeSlurm(limit, { sbatch: `echo "sbatch: error: ${limit}" >&2; exit 1` });
      expect(await slurm.run()).toMatchObject({
        status: 1,
        stderr: expect.stringContaining('Lower --tasks'),
      });
      expect(readdirSync(`${slurm.out}/slurm`)).toEqual([]);
    },
  );

  it('passes on the answer to --test-only, and writes nothing', async () => {
    const slurm = fakeSlurm('test', { sbatch: 'echo "sbatch: Job 7 to start at noon" >&2' });
    expect(await slurm.run('--test-only')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('at noon'),
    });
    expect(existsSync(slurm.out)).toBe(false);
  });
});
