import { mkdirSync, readdirSync, rmSync, statSync } from 'node:fs';
import type { IncomingMessage, Server } from 'node:http';
import { basename, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { findFreePort, LOOPBACK } from './net.ts';

export interface Inbox extends AsyncDisposable {
  url: string;
  smtpUrl: string;
}

// MailDev parses every stored message again when it starts.
const KEPT_OVER_A_RESTART = 100;

/** A mail server that delivers nothing, and a page on which to read what it was given. */
export async function startInbox(directory: string): Promise<Inbox> {
  mkdirSync(directory, { recursive: true, mode: 0o700 });
  removeOldMail(directory);
  const { MailDev } = await import('maildev');
  const maildev = new MailDev({
    ip: LOOPBACK,
    webIp: LOOPBACK,
    smtp: process.env.LANYARD_SMTP_PORT ? await findFreePort('LANYARD_SMTP_PORT') : 0,
    web: process.env.LANYARD_INBOX_PORT ? await findFreePort('LANYARD_INBOX_PORT') : 0,
    mailDirectory: directory,
    silent: true,
  });

  // It announces its address even when told to be silent.
  const { info } = console;
  console.info = () => {};
  const { api, smtp } = await maildev.start().finally(() => (console.info = info));
  if (!api) throw new Error('The inbox started without its web page.');
  refuseOtherSites(api.server.server);

  return {
    url: `http://${LOOPBACK}:${api.getPort()}`,
    smtpUrl: `smtp://${LOOPBACK}:${smtp.getPort()}`,
    // It would wait half a minute for a sender that keeps its connection open.
    [Symbol.asyncDispose]: () => Promise.race([maildev.stop(), sleep(300)]),
  };
}

function removeOldMail(directory: string): void {
  const old = readdirSync(directory)
    .filter((name) => name.endsWith('.eml'))
    .map((name) => ({ id: basename(name, '.eml'), time: statSync(join(directory, name)).mtimeMs }))
    .sort((a, b) => b.time - a.time)
    .slice(KEPT_OVER_A_RESTART);
  const ids = new Set(old.map(({ id }) => id));
  for (const name of readdirSync(directory)) {
    if (ids.has(name.replace(/\..*/, ''))) rmSync(join(directory, name), { recursive: true });
  }
}

/** MailDev lets any web page read it, and the inbox holds sign-in codes. */
function refuseOtherSites(server: Server): void {
  for (const event of ['request', 'upgrade']) {
    const listeners = server.listeners(event);
    server.removeAllListeners(event).on(event, (request: IncomingMessage, ...rest: unknown[]) => {
      const { host = '', origin = `http://${host}` } = request.headers;
      if (/^(127\.0\.0\.1|localhost):\d+$/.test(host) && origin === `http://${host}`) {
        for (const listener of listeners) listener.call(server, request, ...rest);
      } else request.socket.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n');
    });
  }
}
