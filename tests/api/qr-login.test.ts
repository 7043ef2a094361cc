import { hash } from 'node:crypto';
import { beforeAll, expect, test } from 'vitest';
import { Device, newCompany, ok, sql } from '../support/people.ts';

let company;
let phone;
beforeAll(async () => {
  company = await newCompany();
  phone = await company.addMember({ full_name: 'Test Holder' });
});

async function showQr(pc = new Device({ address: phone.address })) {
  const { token, signature, number, expiresAt } = ok(await pc.post('/api/auth/qr/generate'));
  return {
    pc,
    number,
    expiresAt,
    qr: { token, signature },
    row: hash('sha256', token),
    status: async (device = pc) => ok(await device.get(`/api/auth/qr/status?token=${token}`)),
    claim: (device = pc) => device.post('/api/auth/qr/claim', { token }),
  };
}

test('the computer gets a session of its own, and signing it out leaves the phone in', async () => {
  const { pc, qr, status, claim } = await showQr();
  expect((await claim()).body.code).toBe('qr_not_approved');
  expect(ok(await phone.post('/api/auth/qr/scan', qr)).sameNetwork).toBe(true);
  expect((await status()).status).toBe('scanned');
  ok(await phone.post('/api/auth/qr/confirm', qr));
  expect(await status()).toMatchObject({
    status: 'confirmed',
    userId: phone.id,
    userName: 'Test Holder',
  });

  const answer = await claim();
  expect(Number(/Max-Age=(\d+)/.exec(answer.headers.get('set-cookie'))[1])).toBeLessThanOrEqual(
    8 * 3600,
  );
  expect(ok(await pc.get('/api/me')).user.id).toBe(phone.id);
  expect((await pc.post('/api/auth/password', { password: 'tractor lantern pebble' })).status).toBe(
    403,
  );
  expect((await phone.post('/api/auth/qr/confirm', qr)).body.code).toBe('qr_used');

  ok(await pc.post('/api/auth/signout'));
  ok(await phone.get('/api/me'));
});

test('somebody who photographs the QR learns and gains nothing', async () => {
  const { qr, status, claim } = await showQr();
  const onlooker = (await showQr(new Device())).pc;
  expect((await onlooker.post('/api/auth/qr/confirm', qr)).status).toBe(401);
  ok(await phone.post('/api/auth/qr/confirm', qr));

  expect(Object.keys(await status(onlooker))).toEqual(['status', 'expiresAt']);
  for (const thief of [onlooker, new Device()]) expect((await claim(thief)).status).toBe(403);
  ok(await claim());
});

test('20 simultaneous claims admit exactly one', async () => {
  const { qr, claim } = await showQr();
  ok(await phone.post('/api/auth/qr/confirm', qr));
  const statuses = (await Promise.all(Array.from({ length: 20 }, () => claim()))).map(
    ({ status }) => status,
  );
  expect(statuses.sort()).toEqual([200, ...Array(19).fill(409)]);
});

test('several computers that one person approves at once all get in', async () => {
  const logins = await Promise.all([1, 2, 3, 4].map(() => showQr()));
  for (const { qr } of logins) ok(await phone.post('/api/auth/qr/confirm', qr));
  expect(
    (await Promise.all(logins.map(({ claim }) => claim()))).map(({ status }) => status),
  ).toEqual([200, 200, 200, 200]);
});

test('from another network the number is needed, and three wrong ones deny', async () => {
  const confirm = async ({ qr }, number?) =>
    (await phone.post('/api/auth/qr/confirm', { ...qr, number })).body.code;
  const good = await showQr(new Device());
  expect(await confirm(good)).toBe('qr_number_needed');
  expect(await confirm(good, Number(good.number))).toBeUndefined();
  ok(await good.claim());

  const bad = await showQr(new Device());
  expect([await confirm(bad, '00'), await confirm(bad, '00'), await confirm(bad, '00')]).toEqual([
    'qr_number_wrong',
    'qr_number_wrong',
    'qr_number_locked',
  ]);
  expect((await bad.status()).status).toBe('denied');
});

test('a denied or forged QR signs nobody in', async () => {
  const { qr, claim } = await showQr();
  const forged = { ...qr, signature: (await showQr()).qr.signature };
  expect((await phone.post('/api/auth/qr/confirm', forged)).body.code).toBe('qr_invalid');
  ok(await phone.post('/api/auth/qr/deny', qr));
  expect((await phone.post('/api/auth/qr/confirm', qr)).body.code).toBe('qr_used');
  expect((await claim()).status).toBe(409);
});

test('an approval dies with the session that gave it', async () => {
  const member = await company.addMember();
  const { qr, claim } = await showQr(new Device({ address: member.address }));
  ok(await member.post('/api/auth/qr/confirm', qr));
  ok(await member.post('/api/auth/signout'));
  expect((await claim()).status).toBe(410);
});

test('a request lasts 5 minutes and is then swept', async () => {
  const { qr, row, status, claim } = await showQr();
  const [{ seconds }] =
    await sql`select extract(epoch from expires_at - created_at)::int as seconds from private.qr_logins where token_hash = ${row}`;
  expect(seconds).toBe(300);

  await sql`update private.qr_logins set expires_at = now() where token_hash = ${row}`;
  expect((await status()).status).toBe('expired');
  expect((await phone.post('/api/auth/qr/confirm', qr)).body.code).toBe('qr_expired');
  expect((await claim()).body.code).toBe('qr_expired');

  await sql`update private.qr_logins set expires_at = now() - interval '1 hour' where token_hash = ${row}`;
  await sql`select private.sweep_qr_logins()`;
  expect(await sql`select from private.qr_logins where token_hash = ${row}`).toHaveLength(0);
});
