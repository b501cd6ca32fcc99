import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  closeSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { hostname, tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { vi } from 'vitest';

const WAIT = { timeout: 40_000, interval: 200 };

async function freePorts(count: number) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

async function configuration(folder: string, maxArraySize: number) {
  const [host, user] = [hostname().split('.')[0], userInfo().username];
  // The daemons listen on the address of the host's name.
  const { address } = await lookup(host, 4);
  if (!address.startsWith('127.'))
    throw new Error(`${host} is ${address}. Map it to loopback in /etc/hosts.`);
  const [controllerPort, nodePort] = await freePorts(2);
  return `
ClusterName=test
SlurmctldHost=${host}(${address})
SlurmctldPort=${controllerPort}
SlurmdPort=${nodePort}
SlurmUser=${user}
SlurmdUser=${user}
AuthType=auth/munge
AuthInfo=socket=${folder}/munge.sock
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
MaxArraySize=${maxArraySize}
StateSaveLocation=${folder}/state
SlurmdSpoolDir=${folder}/spool
SlurmctldPidFile=${folder}/controller.pid
SlurmdPidFile=${folder}/node.pid
NodeName=${host} NodeAddr=${address} CPUs=2 State=UNKNOWN
PartitionName=p Nodes=ALL Default=YES State=UP
`;
}

/** A Slurm of one node on loopback, with a folder, a key and ports of its own. `env` leads commands to it. */
export async function startSlurm(maxArraySize: number) {
  const folder = mkdtempSync(join(tmpdir(), 'dcfsim-slurm-'));
  const at = (name: string) => join(folder, name);
  const env = { SLURM_CONF: at('slurm.conf'), PATH: `${process.env.PATH}:/usr/sbin` };
  const command = (name: string, ...args: string[]) =>
    execFileSync(name, args, { env: { ...process.env, ...env }, encoding: 'utf8', stdio: 'pipe' }).trim();
  const daemons: ChildProcess[] = [];
  const start = async (name: string, ...args: string[]) => {
    const log = openSync(at('daemons.log'), 'a');
    const daemon = spawn(name, args, { env: { ...process.env, ...env }, stdio: ['ignore', log, log] });
    closeSync(log);
    await once(daemon, 'spawn');
    daemons.push(daemon);
  };
  const stopDaemons = async () => {
    for (const daemon of daemons.reverse()) if (daemon.kill()) await once(daemon, 'exit');
    rmSync(folder, { recursive: true, force: true });
  };
  const untilIdle = () => vi.waitUntil(() => command('squeue', '--noheader') === '', WAIT);

  try {
    for (const name of ['state', 'spool']) mkdirSync(at(name));
    writeFileSync(at('munge.key'), randomBytes(1024), { mode: 0o600 });
    writeFileSync(env.SLURM_CONF, await configuration(folder, maxArraySize));
    const files = ['key', 'pid', 'log', 'seed'].map((kind) => `--${kind}-file=${at(`munge.${kind}`)}`);
    await start('munged', '-F', '--force', `--socket=${at('munge.sock')}`, ...files);
    await vi.waitUntil(() => existsSync(at('munge.sock')), WAIT);
    await start('slurmctld', '-D');
    await start('slurmd', '-D');
    await vi.waitFor(() => {
      if (command('sinfo', '--noheader', '--format=%T') !== 'idle') throw new Error('the node is not idle');
    }, WAIT);
  } catch (cause) {
    const log = existsSync(at('daemons.log')) ? readFileSync(at('daemons.log'), 'utf8') : '';
    await stopDaemons();
    throw new Error(`Slurm did not start. It needs slurmctld, slurmd, slurm-client and munge.\n${log}`, {
      cause,
    });
  }

  const stop = async () => {
    try {
      command('scancel', '--partition=p');
      await untilIdle();
    } finally {
      await stopDaemons();
    }
  };
  return { env, command, stop };
}
