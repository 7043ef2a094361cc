import { spawn, type SpawnOptions } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';

interface ChildOptions extends SpawnOptions {
  name: string;
  isReady(output: string): boolean | Promise<boolean>;
}

export interface Child extends AsyncDisposable {
  /** Settles only if the program ends without having been asked to. */
  crashed: Promise<Error>;
}

const START_TIMEOUT_MS = 120_000;
const OUTPUT_KEPT = 4000;

/** Starts a server program that cannot outlive this process, and waits until it is ready. */
export async function startChild(
  program: string,
  args: string[],
  { name, isReady, ...options }: ChildOptions,
): Promise<Child> {
  // Detached, so that Ctrl-C reaches only us and the app can finish its requests first.
  const child = spawn(program, args, { ...options, detached: true, windowsHide: true });
  let output = '';
  const remember = (chunk: unknown): void => {
    output = (output + String(chunk)).slice(-OUTPUT_KEPT);
  };
  child.stdout?.on('data', remember);
  child.stderr?.on('data', remember);
  child.on('error', remember);

  const release = child.pid === undefined ? undefined : tether(child.pid);
  const crash = Promise.withResolvers<Error>();
  let state: 'running' | 'stopping' | 'ended' = 'running';
  const ended = new Promise<void>((resolve) => {
    child.on('close', () => {
      if (state === 'running') crash.resolve(new Error(`${name} stopped:\n${output.trim()}`));
      state = 'ended';
      release?.();
      resolve();
    });
  });
  async function stop(): Promise<void> {
    if (state === 'running') state = 'stopping';
    child.kill('SIGINT');
    await ended;
  }

  const deadline = Date.now() + START_TIMEOUT_MS;
  while (!(await isReady(output))) {
    const failure = await Promise.race([crash.promise, sleep(20)]);
    if (failure) throw failure;
    if (Date.now() > deadline) {
      await stop();
      throw new Error(`${name} did not become ready:\n${output.trim()}`);
    }
  }
  return { crashed: crash.promise, [Symbol.asyncDispose]: stop };
}

/** Leaves a shell waiting on a pipe from us. If we die before releasing it, it interrupts `pid`. */
function tether(pid: number): (() => void) | undefined {
  if (process.platform === 'win32') return;
  const shell = spawn('/bin/sh', ['-c', 'read _ || kill -INT "$0"', String(pid)], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  shell.stdin.on('error', () => {});
  return () => shell.stdin.end('\n');
}
