import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import * as fs from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { startChild, type Child } from './child.ts';
import { findFreePort, isListening, LOOPBACK } from './net.ts';
import { prepareBinaries, type Binaries } from './postgres-binaries.ts';

export const SUPERUSER = 'supabase_admin';

export interface PostgresOptions {
  /** False skips flushing to disk, for a database that is about to be thrown away. */
  durable: boolean;
}

const run = promisify(execFile);

export async function startPostgres(
  directory: string,
  password: string,
  { durable }: PostgresOptions,
): Promise<Child & { port: number }> {
  await using resources = new AsyncDisposableStack();
  const binaries = resources.use(prepareBinaries());
  if (existsSync(directory)) await recoverCluster(directory, binaries);
  else await createCluster(directory, password, binaries, durable);

  const port = await findFreePort('LANYARD_DB_PORT');
  const settings = {
    port,
    listen_addresses: LOOPBACK,
    unix_socket_directories: '',
    max_connections: 200,
    timezone: 'UTC',
    jit: 'off',
    fsync: durable ? 'on' : 'off',
    // Statements and their details can hold personal data.
    log_min_messages: 'log',
  };
  const args = Object.entries(settings).map(([name, value]) => `--${name}=${value}`);
  const server = resources.use(
    await startChild(join(binaries.bin, 'postgres'), args, {
      ...runIn(directory, binaries),
      name: 'PostgreSQL',
      isReady: (output) => output.includes('ready to accept connections'),
    }),
  );
  const owned = resources.move();
  return { port, crashed: server.crashed, [Symbol.asyncDispose]: () => owned.disposeAsync() };
}

// A child enters its working directory before it gives up root. Naming the cluster through that
// directory lets it stay inside folders that the unprivileged account could not walk through.
function runIn(
  directory: string,
  { account }: Binaries,
): { cwd: string; env: NodeJS.ProcessEnv; uid?: number; gid?: number } {
  const { PATH, SystemRoot } = process.env;
  const PGDATA = account ? '/proc/self/cwd' : directory;
  return { ...account, cwd: directory, env: { PATH, SystemRoot, PGDATA, LC_ALL: 'C' } };
}

async function createCluster(
  directory: string,
  password: string,
  binaries: Binaries,
  durable: boolean,
): Promise<void> {
  // Made under another name, so that an interrupted first start leaves nothing half made.
  const draft = `${directory}.new`;
  await fs.rm(draft, { recursive: true, force: true });
  await fs.mkdir(draft, { mode: 0o700 });
  await using scratch = await fs.mkdtempDisposable(join(tmpdir(), 'lanyard-initdb-'));
  const passwordFile = join(scratch.path, 'password');
  await fs.writeFile(passwordFile, password);
  if (binaries.account) {
    const { uid, gid } = binaries.account;
    for (const path of [draft, scratch.path, passwordFile]) await fs.chown(path, uid, gid);
  }
  const args = [
    `--username=${SUPERUSER}`,
    `--pwfile=${passwordFile}`,
    '--auth=scram-sha-256',
    // Text sorts and changes case as it does on Supabase.
    '--encoding=UTF8',
    '--locale-provider=icu',
    '--icu-locale=en-US',
    `--lc-ctype=${process.platform === 'linux' ? 'C.UTF-8' : 'en_US.UTF-8'}`,
    ...(durable ? [] : ['--no-sync']),
  ];
  await run(join(binaries.bin, 'initdb'), args, runIn(draft, binaries));
  await fs.rename(draft, directory);
}

/** Clears up after a start that was killed. We hold the folder, so no other Lanyard is using it. */
async function recoverCluster(directory: string, { account }: Binaries): Promise<void> {
  if (account && (await fs.stat(directory)).uid !== account.uid) {
    await run('chown', ['-R', `${account.uid}:${account.gid}`, directory]);
  }
  const pidFile = join(directory, 'postmaster.pid');
  const lines = (await fs.readFile(pidFile, 'utf8').catch(() => '')).split('\n');
  const port = Number(lines[3]);
  if (!port) return await fs.rm(pidFile, { force: true });

  // Its tether has told the old server to stop. Should it stay, Postgres names it when refusing to
  // start a second one.
  const deadline = Date.now() + 20_000;
  while (existsSync(pidFile) && Date.now() < deadline) {
    if (await isListening(port)) await sleep(50);
    else await fs.rm(pidFile, { force: true });
  }
}
