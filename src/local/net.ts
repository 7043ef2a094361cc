import { once } from 'node:events';
import { connect, createServer, type Server } from 'node:net';

export const LOOPBACK = '127.0.0.1';

/** Listens and returns the port. `setting` is named when the port cannot be had. */
export async function listen(
  server: Server,
  port: number,
  setting: string,
  host = LOOPBACK,
): Promise<number> {
  try {
    await once(server.listen(port, host), 'listening');
  } catch (cause) {
    const reasons: Record<string, string> = {
      EADDRINUSE: `Port ${port} is already in use. Stop what uses it, or set ${setting} to another.`,
      EACCES: `This user may not listen on port ${port}. Set ${setting} to one above 1023.`,
    };
    const reason = reasons[errorCode(cause)] ?? `HOST: this machine cannot listen on ${host}.`;
    throw new Error(reason, { cause });
  }
  const address = server.address();
  return typeof address === 'object' && address ? address.port : port;
}

/** The port that a setting names, or `fallback`; 0 lets the system choose. */
export function readPort(setting: string, fallback = 0): number {
  const value = process.env[setting];
  if (!value) return fallback;
  if (/^\d+$/.test(value) && Number(value) <= 65535) return Number(value);
  throw new Error(`${setting} must be a port number, not "${value}".`);
}

/** A port that is free at this moment, for a server that must be told its port. */
export async function findFreePort(setting = ''): Promise<number> {
  await using probe = createServer();
  return await listen(probe, readPort(setting), setting);
}

export async function isListening(port: number): Promise<boolean> {
  const socket = connect(port, LOOPBACK);
  return await once(socket, 'connect')
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

export function errorCode(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}
