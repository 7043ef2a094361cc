// The part of Supabase Realtime that Lanyard uses: broadcasts sent from SQL.
import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import type { Sql } from 'postgres';
import { WebSocketServer, type WebSocket } from 'ws';
import type { Tokens } from '../tokens.ts';
import { serveClient, type Channels } from './client.ts';
import { encodeBroadcast, type Broadcast } from './frames.ts';

export interface Realtime extends Disposable {
  accept(request: IncomingMessage, socket: Duplex, head: Buffer, query: URLSearchParams): void;
}

const UUID_LENGTH = 36;
const HOUR_MS = 3_600_000;

export async function startRealtime(sql: Sql, tokens: Tokens): Promise<Realtime> {
  const server = new WebSocketServer({ noServer: true, maxPayload: 64 * 1024 });
  const clients = new Map<WebSocket, Channels>();

  async function deliver(id: string, topic: string): Promise<void> {
    if (!clients.values().some((channels) => channels.has(topic))) return;
    const [message] = await sql<Broadcast[]>`
      select id, topic, event, payload, private from realtime.messages where id = ${id}`;
    if (!message) return;
    const frame = encodeBroadcast(message);
    for (const [socket, channels] of clients) {
      // A private and a public channel of one name are different channels.
      if (channels.get(topic)?.private === message.private) socket.send(frame);
    }
  }

  let turn = Promise.resolve();
  await sql.listen('realtime', (notice) => {
    turn = turn
      .then(() => deliver(notice.slice(0, UUID_LENGTH), `realtime:${notice.slice(UUID_LENGTH)}`))
      .catch(console.error);
  });

  const sweeper = setInterval(() => {
    sql`delete from realtime.messages where inserted_at < now() - interval '1 hour'`.catch(
      console.error,
    );
  }, HOUR_MS);

  return {
    accept(request, socket, head, query) {
      if (query.get('vsn') !== '2.0.0') {
        return void socket.end('HTTP/1.1 400 Bad Request\r\nConnection: close\r\n\r\n');
      }
      server.handleUpgrade(request, socket, head, (client) => {
        clients.set(client, serveClient(client, query.get('apikey') ?? '', sql, tokens));
        client.on('close', () => clients.delete(client));
      });
    },
    [Symbol.dispose]() {
      clearInterval(sweeper);
      for (const socket of clients.keys()) socket.terminate();
    },
  };
}
