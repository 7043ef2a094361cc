// Made-up companies and people, and the means to act as them.
import { createClient } from '@supabase/supabase-js';
import { parse, unflatten } from 'devalue';
import { decodeJwt } from 'jose';
import { randomBytes, randomInt } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import postgres from 'postgres';
import { shared } from './instance.ts';
import { encodeSessionCookie } from './session-cookie.ts';

export const unique = () => randomBytes(5).toString('hex');
export const newEmail = () => `p${unique()}@example.org`;

/** An address of its own from the IPv6 documentation range, so that no two tests share a limit. */
export const newAddress = () =>
  `2001:db8:${randomInt(1, 65536).toString(16)}:${randomInt(1, 65536).toString(16)}::1`;

let connection;

/** The database as its superuser: for moving clocks and looking behind the scenes. */
export function sql(strings, ...values) {
  connection ??= postgres(shared().databaseUrl, { max: 2, idle_timeout: 1, onnotice() {} });
  return connection(strings, ...values);
}

/** supabase-js with a user's token, or with only the publishable key. */
export function supabaseAs(accessToken?, instance = shared()) {
  return createClient(instance.supabaseUrl, instance.publishableKey, {
    ...(accessToken && { accessToken: async () => accessToken }),
  });
}

export const supabaseAdmin = (instance = shared()) =>
  createClient(instance.supabaseUrl, instance.secretKey, { auth: { persistSession: false } });

/** An HTTP client with a cookie jar. */
export class Device {
  cookies = new Map();
  address;
  instance;

  constructor({ address = newAddress(), instance = shared() } = {}) {
    this.address = address;
    this.instance = instance;
  }

  async request(path, init = {}) {
    const response = await fetch(new URL(path, this.instance.origin), {
      redirect: 'manual',
      ...init,
      headers: {
        'x-forwarded-for': this.address,
        cookie: [...this.cookies].map((pair) => pair.join('=')).join('; '),
        ...init.headers,
      },
    });
    for (const cookie of response.headers.getSetCookie()) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(cookie);
      if (value) this.cookies.set(name, value);
      else this.cookies.delete(name);
    }
    const text = await response.text();
    const isJson = text && response.headers.get('content-type')?.includes('json');
    return {
      status: response.status,
      headers: response.headers,
      text,
      body: isJson ? JSON.parse(text) : undefined,
    };
  }

  get(path, headers = {}) {
    return this.request(path, { headers });
  }

  post(path, body = {}, headers = {}) {
    return this.request(path, {
      method: 'POST',
      body: JSON.stringify(body),
      headers: { 'content-type': 'application/json', ...headers },
    });
  }

  send(method, path, body = undefined) {
    return this.request(path, { method, body: body && JSON.stringify(body) });
  }

  /** Posts a form as its scripts do, and returns what the action returned or its problem. */
  async act(path, fields = {}, more = {}) {
    const body = new FormData();
    for (const [name, value] of Object.entries(fields)) {
      for (const one of [value].flat()) body.append(name, one);
    }
    const headers = { accept: 'application/json', 'x-sveltekit-action': 'true', ...more };
    const answer = await this.request(path, { method: 'POST', body, headers });
    const { status = answer.status, data, location, error } = answer.body;
    return { status, location, problem: error, ...(data && parse(data)) };
  }

  /** What a page's own `load` returns. */
  async load(address) {
    const [path, query = ''] = address.split('?');
    const { data, error } = ok(await this.get(`${path}/__data.json?${query}`)).nodes.at(-1);
    if (error) throw new Error(error.message);
    return unflatten(data);
  }

  /** Posts a form as a browser without scripts does. */
  submit(path, fields = {}, headers = {}) {
    return this.request(path, {
      method: 'POST',
      body: new URLSearchParams(fields),
      headers: { accept: 'text/html', origin: this.instance.origin, ...headers },
    });
  }
}

async function allMail(email, instance) {
  const query = new URLSearchParams({ 'to.address': email });
  return (await fetch(`${instance.inboxUrl}/api/email?${query}`)).json();
}

const isNotice = ({ text }) => /expect\s+it,\s+tell\s+your\s+administrator/.test(text);

/** One recipient's mail, oldest first. Notices are left out, as they come in no fixed order. */
export const inbox = async (email, instance = shared()) =>
  (await allMail(email, instance)).filter((mail) => !isNotice(mail));

export const noticesTo = async (email) =>
  (await allMail(email, shared())).filter(isNotice).map(({ subject }) => subject);

/** Waits for a recipient's nth mail and returns it with its six `digits`. */
export async function nthMail(email, n = 1, instance = shared()) {
  for (const deadline = Date.now() + 30_000; Date.now() < deadline; await sleep(40)) {
    const mail = (await inbox(email, instance))[n - 1];
    if (mail) return { ...mail, digits: /^ +(\d{6})$/m.exec(mail.text)?.[1] };
  }
  throw new Error(`Mail number ${n} never reached ${email}`);
}

/** A made-up British mobile number . Its texts go no further than the test inbox. */
export const newPhone = () => `+447400${String(randomInt(1e6)).padStart(6, '0')}`;

/** Waits for the nth text to a number, and returns it with its `digits` and `link`. */
export async function nthText(phone, n = 1) {
  const { text } = await nthMail(`${phone.slice(1)}@sms.invalid`, n);
  return { text, digits: /(?:#|type )(\d{6})/.exec(text)?.[1], link: /http\S+/.exec(text)?.[0] };
}

/** Signs in with the digits of a number's nth text. */
export async function joinByText(phone, n = 1) {
  const device = new Device();
  const otp = (await nthText(phone, n)).digits;
  return signedIn(device, await device.post('/api/auth/verify', { identifier: phone, otp }));
}

/** The device, with who it has just become. */
export function signedIn(device, response) {
  const answer = ok(response);
  const { id, email } = answer.user;
  return Object.assign(device, { id, email, answer, token: answer.accessToken });
}

/** Makes the proof behind a person's sessions older than ten minutes. */
export const ageProof = ({ id }) =>
  sql`update private.sessions set proved_at = now() - interval '11 minutes' where user_id = ${id}`;

export function ok(response) {
  if (response.status !== 200) throw new Error(`${response.status}: ${response.text}`);
  return response.body;
}

/** Signs in on a new device with the digits of the nth mail. */
export async function join(email, n = 1, instance = shared()) {
  const device = new Device({ instance });
  const { digits } = await nthMail(email, n, instance);
  return signedIn(
    device,
    await device.post('/api/auth/verify', { identifier: email, otp: digits }),
  );
}

/** Asks for a new code and signs in with it on a new device. */
export async function signInAgain(email, instance = shared()) {
  const seen = (await inbox(email, instance)).length;
  ok(await new Device({ instance }).post('/api/auth/otp', { identifier: email }));
  return join(email, seen + 1, instance);
}

/** A signed-in device for a member, without the wait for a mail. */
export async function admitDirectly({ id, email }, instance = shared(), db = sql) {
  const { auth } = supabaseAdmin(instance);
  // Auth keeps one code per user, so this takes turns with a worker that is writing to them.
  while (!(await db`select hold_code_slot(${id}) as held`)[0].held) await sleep(20);
  const link = await auth.admin.generateLink({ type: 'recovery', email });
  const { data } = await auth.verifyOtp({
    token_hash: link.data.properties.hashed_token,
    type: 'magiclink',
  });
  await db`select release_code_slot(${id})`;
  const { access_token: token, refresh_token } = data.session;
  const device = Object.assign(new Device({ instance }), { id, email, token });
  const candidate = {
    session_id: decodeJwt(token).session_id,
    user_id: id,
    address: device.address,
  };
  await db`select private.admit_session(${candidate}, 'code')`;
  device.cookies.set(
    'lanyard_session',
    encodeSessionCookie({ access_token: token, refresh_token }),
  );
  return device;
}

/** A new company, with its admin signed in. */
export async function newCompany(instance = shared()) {
  const name = `Test Works ${unique()}`;
  const email = newEmail();
  const { data, error } = await supabaseAdmin(instance).rpc('create_company', {
    name,
    time_zone: 'Europe/London',
    admin_email: email,
    admin_name: 'Test Admin',
  });
  if (error) throw new Error(error.message);
  // The worker polls for messages that it was not told of. Asking for this one saves the wait.
  await new Device({ instance }).post('/api/auth/redeem-invite', { code: data.code });
  const admin = await join(email, 1, instance);

  async function invite(person = {}) {
    const body = { email: newEmail(), full_name: 'Test Person', ...person };
    return ok(await admin.post('/api/admin/users', body)).invitation;
  }

  return {
    id: data.company_id,
    name,
    admin,
    invite,
    change: ({ id }, change) => admin.send('PATCH', `/api/admin/users/${id}`, change),
    issueCard: async ({ id }, terms = { capabilities: ['read'] }) =>
      ok(await admin.post(`/api/users/${id}/generateQRAuth`, terms)),
    addMember: async (person = {}) => join((await invite(person)).email, 1, instance),
  };
}

/** Lets the 60 seconds between two requests for a code pass. */
export const skipResendWait = (email) =>
  sql`delete from private.rate_counters where rule = 'code_request' and subject = ${email}`;

export const otherDigits = (digits) => String((Number(digits) + 1) % 1e6).padStart(6, '0');
