import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import type { Duplex } from 'node:stream';

export const REALTIME_PATH = '/realtime/v1/websocket';

// Cookies and everything else that the browser says about its user stay here.
const HANDSHAKE_HEADER = /^(connection|upgrade|sec-websocket-.+)$/;
const HANDSHAKE_TIMEOUT_MS = 10_000;

/** Carries a page's Realtime socket to Supabase, so that pages talk to their own origin only. */
export function forwardSocket(
  supabaseUrl: string,
  request: IncomingMessage,
  client: Duplex,
  head: Buffer,
): void {
  const target = new URL(supabaseUrl.replace(/\/+$/, '') + REALTIME_PATH);
  target.search = request.url?.slice(REALTIME_PATH.length) ?? '';
  const upstream = (target.protocol === 'https:' ? https : http).request(target, {
    headers: Object.fromEntries(pickHandshake(request)),
    timeout: HANDSHAKE_TIMEOUT_MS,
    agent: false,
  });

  client.on('close', () => upstream.destroy());
  upstream.on('timeout', () => upstream.destroy(new Error('Realtime did not answer')));
  upstream.on('error', () => refuseSocket(client, 502));
  upstream.on('response', (response) => refuseSocket(client, response.statusCode ?? 502));
  upstream.on('upgrade', (response, server, serverHead) => {
    const headers = pickHandshake(response).map(([name, value]) => `${name}: ${value}\r\n`);
    client.write(`HTTP/1.1 101 Switching Protocols\r\n${headers.join('')}\r\n`);
    client.write(serverHead);
    server.setTimeout(0).setNoDelay().write(head);
    const hangUp = (): void => [client, server].forEach((socket) => socket.destroy());
    for (const socket of [client, server]) socket.on('error', hangUp).on('close', hangUp);
    client.pipe(server).pipe(client);
  });
  upstream.end();
}

export function refuseSocket(socket: Duplex, status: number): void {
  const answer = `HTTP/1.1 ${status} ${http.STATUS_CODES[status]}\r\nConnection: close\r\n\r\n`;
  socket.end(answer, () => socket.destroy());
}

function pickHandshake({ headers }: IncomingMessage): [string, string][] {
  return Object.entries(headers)
    .filter(([name]) => HANDSHAKE_HEADER.test(name))
    .map(([name, value]) => [name, String(value)]);
}
