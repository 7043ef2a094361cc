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
  const [, token_hash] = /token(?:_hash)?=(\w+)/.exec((await nthMail(email, 2)).html);
  const { session } = (await direct.auth.verifyOtp({ token_hash, type: 'magiclink' })).data;

  // Nor does the door take digits that Auth would, if Lanyard did not send them.
  const atTheDoor = (path, body) => new Device().post(`/api/auth/${path}`, body);
  const link = await supabaseAdmin().auth.admin.generateLink({ type: 'recovery', email });
  const otp = link.data.properties.email_otp;
  expect((await atTheDoor('verify', { identifier: email, otp })).status).toBe(401);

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
