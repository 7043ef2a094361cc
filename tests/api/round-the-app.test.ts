import { createClient } from '@supabase/supabase-js';
import { expect, test } from 'vitest';
import { shared } from '../support/instance.ts';
import {
  Device,
  inbox,
  newCompany,
  newEmail,
  nthMail,
  ok,
  signInAgain,
  sql,
  supabaseAdmin,
} from '../support/people.ts';

test('going to Auth with the publishable key yields nothing, and the owner still gets in', async () => {
  const { admin } = await newCompany();
  const { email } = admin;
  const [owned, planted, elsewhere] = [
    'tractor lantern pebble',
    'planted by somebody else',
    newEmail(),
  ];
  ok(await admin.post('/api/auth/password', { password: owned }));

  // Auth mails a user only so often, and Lanyard has only just had a code made.
  await sql`update auth.users set recovery_sent_at = null where id = ${admin.id}`;
  const direct = createClient(shared().supabaseUrl, shared().publishableKey, {
    auth: { persistSession: false },
  });
  expect(
    (await direct.auth.signInWithOtp({ email, options: { shouldCreateUser: false } })).error,
  ).toBeNull();
  const mail = await nthMail(email, 2);
  const [token] = /(?<![#\w])\d{6}(?!\w)/.exec(mail.text ?? mail.html);
  const atTheDoor = (path, body) => new Device().post(`/api/auth/${path}`, body);
  expect((await atTheDoor('verify', { identifier: email, otp: token })).status).toBe(401);

  const { session } = (await direct.auth.verifyOtp({ email, token, type: 'magiclink' })).data;
  const bearer = { authorization: `Bearer ${session.access_token}` };
  expect((await new Device().get('/api/me', bearer)).status).toBe(401);
  expect((await direct.from('memberships').select()).data).toEqual([]);
  expect((await direct.rpc('open_password_change')).status).toBe(401);

  expect((await direct.auth.updateUser({ password: planted })).error).toBeNull();
  await direct.auth.updateUser({ email: elsewhere });
  // What confirming that change from both mailboxes would do.
  await supabaseAdmin().auth.admin.updateUserById(admin.id, {
    email: elsewhere,
    email_confirm: true,
  });
  for (const identifier of [email, elsewhere]) {
    expect((await atTheDoor('signin', { identifier, password: planted })).status).toBe(401);
  }
  expect((await atTheDoor('refresh', { refreshToken: session.refresh_token })).status).toBe(401);

  ok(await atTheDoor('signin', { email, password: owned }));
  const before = (await inbox(elsewhere)).length;
  expect((await signInAgain(email)).id).toBe(admin.id);
  expect(await inbox(elsewhere)).toHaveLength(before);
});
