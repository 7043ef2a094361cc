import { expect, onTestFinished, test } from 'vitest';
import { anon, service } from './project.ts';

async function listen(topic, isPrivate = true) {
  const client = anon();
  onTestFinished(() => client.realtime.disconnect());
  const heard = [];
  const channel = client.channel(topic, { config: { private: isPrivate } });
  channel.on('broadcast', { event: 'changed' }, (message) => heard.push(message));
  return { client, heard, status: await new Promise((resolve) => channel.subscribe(resolve)) };
}

async function newChannel() {
  const login = { token_hash: crypto.randomUUID(), browser_hash: '', number: '00', client: {} };
  return (await service().rpc('create_qr_login', login).throwOnError()).data.channel;
}

test('a broadcast from SQL reaches its private channel, and not a public one of that name', async () => {
  const channel = await newChannel();
  const [outside, inside] = [await listen(`qr:${channel}`, false), await listen(`qr:${channel}`)];
  expect(inside.status).toBe('SUBSCRIBED');
  await service().rpc('ping_qr_channel', { channel }).throwOnError();
  await expect.poll(() => inside.heard).toMatchObject([{ event: 'changed' }]);
  expect(outside.heard).toEqual([]);
});

test.each(
  [`qr:${crypto.randomUUID()}`, `session:${crypto.randomUUID()}`, 'qr:anything'].map((topic, n) => [
    n,
    topic,
  ]),
)('a private channel that no policy opens is refused (%i)', async (_, topic) => {
  expect((await listen(topic)).status).toBe('CHANNEL_ERROR');
});

test('a heartbeat is answered', async () => {
  const { client } = await listen(`qr:${await newChannel()}`);
  const beats = [];
  client.realtime.onHeartbeat((status) => beats.push(status));
  await client.realtime.sendHeartbeat();
  await expect.poll(() => beats).toContain('ok');
});
