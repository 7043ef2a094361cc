import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { listen, LOOPBACK, readPort } from './net.ts';
import type { Realtime } from './realtime/server.ts';
import type { Tokens } from './tokens.ts';

export interface Service extends AsyncDisposable {
  fetch(request: Request): Promise<Response>;
}

interface Services {
  auth: Service;
  data: Service;
  realtime: Realtime;
}

/** The one address of the embedded Supabase: checks the API key, then routes by path. */
export async function startGateway(
  { auth, data, realtime }: Services,
  tokens: Tokens,
): Promise<AsyncDisposable & { url: string }> {
  function hasKey(incoming: IncomingMessage, url: URL): boolean {
    const key = incoming.headers.apikey?.toString() ?? url.searchParams.get('apikey');
    return tokens.roleOf(key) !== undefined;
  }

  async function answer(incoming: IncomingMessage): Promise<Response> {
    const url = readUrl(incoming);
    if (!hasKey(incoming, url)) return refuse(401, 'Invalid API key');
    if (url.pathname.startsWith('/auth/v1/')) return auth.fetch(await toRequest(incoming, url));
    if (url.pathname.startsWith('/rest/v1/')) return data.fetch(await toRequest(incoming, url));
    return refuse(404, 'The embedded stack does not serve this path');
  }

  const server = createServer({ keepAliveTimeout: 65_000 }, (incoming, outgoing) => {
    answer(incoming)
      .then((response) => send(response, outgoing))
      .catch((error: unknown) => {
        console.error(error);
        return send(refuse(502, 'The embedded stack failed'), outgoing);
      });
  });
  server.on('upgrade', (incoming, socket, head) => {
    socket.on('error', () => socket.destroy());
    const url = readUrl(incoming);
    if (url.pathname === '/realtime/v1/websocket' && hasKey(incoming, url)) {
      realtime.accept(incoming, socket, head, url.searchParams);
    } else socket.end('HTTP/1.1 401 Unauthorized\r\nConnection: close\r\n\r\n');
  });

  const port = await listen(server, readPort('LANYARD_API_PORT'), 'LANYARD_API_PORT');
  return {
    url: `http://${LOOPBACK}:${port}`,
    async [Symbol.asyncDispose]() {
      server.close();
      server.closeAllConnections();
    },
  };
}

function readUrl(incoming: IncomingMessage): URL {
  const base = `http://${LOOPBACK}:${incoming.socket.localPort}`;
  return URL.parse(incoming.url ?? '/', base) ?? new URL(base);
}

async function toRequest(incoming: IncomingMessage, url: URL): Promise<Request> {
  const body = await buffer(incoming);
  const headers = new Headers();
  for (const [name, value] of Object.entries(incoming.headers)) headers.set(name, String(value));
  headers.delete('transfer-encoding');
  return new Request(url, { method: incoming.method, headers, body: body.length ? body : null });
}

async function send(response: Response, outgoing: ServerResponse): Promise<void> {
  const body = Buffer.from(await response.arrayBuffer());
  outgoing.statusCode = response.status;
  outgoing.setHeaders(response.headers).end(body);
}

function refuse(status: number, message: string): Response {
  return Response.json({ message }, { status });
}
