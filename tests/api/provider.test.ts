import fc from 'fast-check';
import { createLocalJWKSet, decodeJwt, decodeProtectedHeader, jwtVerify } from 'jose';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { startLanyard } from '../support/instance.ts';
import {
  admitDirectly,
  Device,
  newCompany,
  ok,
  signedIn,
  supabaseAdmin,
  supabaseAs,
} from '../support/people.ts';
import { startCallingLanyard, startReceiver } from '../support/receiver.ts';
import { CALLBACK, connectTool, queryOf, speakAs, toldBy } from '../support/tools.ts';
import { attention } from '../support/ways-in.ts';
import { workforceOf } from '../support/workforce.ts';

const GOODBYE = 'http://127.0.0.1:1/goodbye';

let instance, sql, receiver, company, other, admin, tool, holder;

const stranger = () => new Device({ instance });
const anew = (person) => admitDirectly(person, instance, sql);
const connect = (terms = {}) =>
  connectTool(admin, {
    backchannel_logout_uri: receiver.url,
    post_logout_redirect_uris: [GOODBYE],
    ...terms,
  });

beforeAll(async () => {
  [{ instance, sql }, receiver] = await Promise.all([startCallingLanyard(), startReceiver()]);
  [company, other] = await Promise.all([newCompany(instance), newCompany(instance)]);
  ({ admin } = company);
  tool = await connect();
  holder = await company.addMember({ modules: [tool.module], full_name: 'Test Holder' });
});

afterAll(() => Promise.all([instance?.stop(), receiver?.[Symbol.asyncDispose]()]));

const publishedKeys = async () => ok(await stranger().get('/oidc/jwks'));

async function verify(token, audience = tool.client_id, keys = undefined) {
  const set = createLocalJWKSet(keys ?? (await publishedKeys()));
  return (await jwtVerify(token, set, { issuer: instance.origin, audience })).payload;
}

async function cardSession(person, capabilities) {
  const { user_id, secret } = await company.issueCard(person, { capabilities });
  const device = stranger();
  return signedIn(device, await device.post('/api/users/verifyQRAuth', { user_id, secret }));
}

async function expectEnded(tokens, by = tool) {
  expect((await by.userinfo(tokens)).status).toBe(401);
  expect((await by.refresh(tokens)).body.error).toMatch(/^invalid_(grant|client)$/);
}

async function expectLogout(tokens) {
  const { sub, sid, aud } = decodeJwt(tokens.id_token);
  const find = () =>
    receiver.calls
      .map(({ body }) => new URLSearchParams(body).get('logout_token'))
      .find((token) => decodeJwt(token).sid === sid);
  await vi.waitUntil(find, 30_000);
  expect(decodeProtectedHeader(find()).typ).toBe('logout+jwt');
  const events = { 'http://schemas.openid.net/event/backchannel-logout': {} };
  expect(await verify(find(), aud)).toMatchObject({ sub, events, jti: expect.any(String) });
}

describe('signing in', () => {
  test('discovery offers the code flow alone, at addresses that no header can move', async () => {
    const headers = { 'x-forwarded-host': 'elsewhere.invalid', 'x-forwarded-proto': 'https' };
    const found = ok(await stranger().get('/.well-known/openid-configuration', headers));
    expect(found).toMatchObject({
      issuer: instance.origin,
      token_endpoint: `${instance.origin}/oidc/token`,
      end_session_endpoint: `${instance.origin}/oidc/logout`,
      response_types_supported: ['code'],
      grant_types_supported: ['authorization_code', 'refresh_token'],
      id_token_signing_alg_values_supported: ['RS256'],
      backchannel_logout_supported: true,
    });
    expect(JSON.stringify(await publishedKeys())).not.toMatch(/"[dpq]":/);
  });

  test('a holder gets in unasked, and the tool is told who they are as of now', async () => {
    const staff = workforceOf(admin);
    const employee = await staff.employee();
    ok(await staff.link(employee, holder));
    const told = toldBy(await tool.authorise(holder, { nonce: 'once', prompt: 'consent' }));
    expect(told).toMatchObject({ state: 'kept', iss: instance.origin });
    const tokens = ok(await tool.exchange(told.code));
    const person = {
      sub: holder.id,
      name: 'Test Holder',
      preferred_username: holder.email,
      email: holder.email,
      email_verified: true,
      company: company.name,
      company_id: company.id,
      roles: ['viewer'],
      modules: [tool.module],
      groups: ['viewer', tool.module],
      employee_number: employee.employee_number,
    };
    expect(await verify(tokens.id_token)).toMatchObject({
      ...person,
      nonce: 'once',
      amr: ['otp'],
      auth_time: expect.any(Number),
    });
    expect(ok(await tool.userinfo(tokens))).toEqual(person);

    ok(await company.change(holder, { roles: ['auditor'] }));
    expect(ok(await tool.userinfo(tokens)).roles).toEqual(['auditor']);
    expect((await verify(ok(await tool.refresh(tokens)).id_token)).roles).toEqual(['auditor']);
    expect(
      ok(await tool.userinfo(await tool.signIn(holder, { scope: 'openid' }))).email,
    ).toBeUndefined();
    expect(ok(await admin.get('/api/audit?action=tool.opened')).entries).toMatchObject([
      { actor_id: holder.id, subject_name: tool.module },
    ]);
  });

  test('a stranger is sent to sign in, and nothing is stored meanwhile', async () => {
    const sent = await tool.authorise(stranger());
    const { pathname, searchParams } = new URL(sent.headers.get('location'), instance.origin);
    expect(pathname).toBe('/auth');
    expect(sent.headers.getSetCookie()).toEqual([expect.stringContaining(`=${company.id}`)]);
    expect(toldBy(await holder.get(searchParams.get('next'))).code).toBeDefined();
    expect(toldBy(await tool.authorise(stranger(), { prompt: 'none' })).error).toBe(
      'login_required',
    );
  });

  test('others are told whom to ask, also those who hold a module of that name elsewhere', async () => {
    ok(await admin.send('PATCH', '/api/company', { help_line: 'Ring <b>the</b> office' }));
    const member = await company.addMember();
    const { status, text } = await tool.authorise(member);
    expect(status).toBe(403);
    expect(text).toMatch(/access to Wiki[^]*Test Admin[^]*Ring &lt;b>the/);
    expect(toldBy(await tool.authorise(member, { prompt: 'none' })).error).toBe('access_denied');

    ok(await other.admin.post('/api/admin/modules', { name: tool.module, label: 'Theirs' }));
    const outsider = await tool.authorise(other.admin);
    expect([outsider.status, outsider.text.includes('Test Holder')]).toEqual([403, false]);

    ok(await admin.post('/api/admin/modules', { name: `${tool.module}.editor`, label: 'Editor' }));
    ok(await company.change(member, { modules: [`${tool.module}.editor`] }));
    expect(await tool.code(member)).toBeDefined();
  });

  test('a card signs in as its holder, within its cap, and an unproved address is not passed on', async () => {
    const { user_id: id } = await company.invite({ modules: [tool.module], roles: ['auditor'] });
    const card = await cardSession({ id }, ['read']);
    const claims = await verify((await tool.signIn(card)).id_token);
    expect(claims).toMatchObject({ sub: id, amr: ['card'], roles: [], groups: [tool.module] });
    expect(claims.email).toBeUndefined();

    const insisting = await connect({ module: tool.module, placeholder_email: true });
    expect(ok(await insisting.userinfo(await insisting.signIn(card)))).toMatchObject({
      email: `${id}@users.invalid`,
      email_verified: false,
    });
    expect((await tool.authorise(card, { prompt: 'login' })).text).toContain('Sign in again');

    const basic = await tool.authorise(await cardSession({ id }, ['basic_access']));
    expect([basic.status, basic.text.includes('This card opens no tools.')]).toEqual([403, true]);
  });

  test('somebody who was let in is themselves, and somebody with two companies chooses first', async () => {
    const member = await company.addMember({ modules: [tool.module] });
    const { code } = ok(await admin.post(`/api/admin/users/${member.id}/let-in`));
    const letIn = stranger();
    ok(await letIn.post('/api/auth/let-in', { code }));
    expect(await verify((await tool.signIn(letIn)).id_token)).toMatchObject({
      sub: member.id,
      amr: ['let_in'],
    });

    const call = ({ token }, name, input) =>
      supabaseAs(token, instance).rpc(name, input).throwOnError();
    const { id: invitation_id } = await other.invite({ email: member.email, roles: ['admin'] });
    await call(member, 'answer_invitation', { invitation_id, accept: true });
    for (const [chosen, status] of [
      [company, 303],
      [other, 403],
    ]) {
      const device = await anew(member);
      expect((await tool.authorise(device)).headers.get('location')).toMatch(
        /^\/auth\/company\?next=/,
      );
      await call(device, 'select_company', { company: chosen.id });
      const answer = await tool.authorise(device);
      expect([answer.status, 'code' in toldBy(answer)]).toEqual([status, chosen === company]);
    }
  });

  test('an API key opens no tool', async () => {
    await sql`alter type sign_in_method add value if not exists 'key'`;
    const id = decodeJwt(holder.token).session_id;
    const opens = async (db) =>
      (await db`select private.may_open(${id}, ${holder.id}, ${tool.client_id})`)[0].may_open;
    expect(await opens(sql)).toBe(true);
    await sql.begin(async (tx) => {
      await tx`update private.sessions set method = 'key' where id = ${id}`;
      expect(await opens(tx)).toBe(false);
      await tx`update private.sessions set method = 'code' where id = ${id}`;
    });
  });

  test.each([{ prompt: 'login' }, { max_age: '600' }, { max_age: '0' }])(
    '%o takes a new sign-in',
    async (demand) => {
      const device = await anew(holder);
      await sql`update private.sessions set proved_at = now() - interval '1 hour' where id = ${decodeJwt(device.token).session_id}`;
      expect(await tool.code(device, { max_age: '7200' })).toBeDefined();
      const location = (await tool.authorise(device, demand)).headers.get('location');
      expect(location).toMatch(/^\/auth\?again&next=/);
      const next = new URL(location, instance.origin).searchParams.get('next');
      expect((await device.get(next)).headers.get('location')).toBe(location);

      const { code } = toldBy(await (await anew(holder)).get(next));
      const { auth_time, iat } = await verify(ok(await tool.exchange(code)).id_token);
      expect(iat - auth_time).toBeLessThan(600);
    },
  );

  test('a hint about somebody else signs nobody in', async () => {
    const id_token_hint = (await tool.signIn(holder)).id_token;
    expect(await tool.code(holder, { id_token_hint, prompt: 'none' })).toBeDefined();
    expect(toldBy(await tool.authorise(admin, { id_token_hint, prompt: 'none' })).error).toBe(
      'login_required',
    );
  });

  test('redirect addresses match exactly, as they are now', async () => {
    for (const redirect_uri of [
      `${CALLBACK}/`,
      `${CALLBACK}?a`,
      CALLBACK.toUpperCase(),
      CALLBACK.replace(':1', ':2'),
      undefined,
    ]) {
      const { status, headers, text } = await tool.authorise(holder, { redirect_uri });
      expect([status, headers.get('location')]).toEqual([400, null]);
      expect(text).toContain('redirect_uri');
    }
    const moved = await connect({ module: tool.module });
    await moved.signIn(holder);
    ok(
      await admin.send('PUT', `/api/admin/clients/${moved.client_id}`, {
        redirect_uris: [GOODBYE],
      }),
    );
    expect((await moved.authorise(holder)).status).toBe(400);
  });

  test('a request can be posted from the tool’s site, and the code posted back', async () => {
    const request = tool.request({ response_mode: 'form_post' });
    const posted = await stranger().submit('/oidc/authorize', request, {
      origin: 'http://127.0.0.1:1',
    });
    const { text, headers } = await holder.get(posted.headers.get('location'));
    expect(headers.get('content-security-policy')).toMatch(/script-src 'sha256-/);
    ok(await tool.exchange(/name="code" value="(.+?)"/.exec(text)[1]));
  });
});

describe('tokens', () => {
  test('the secret is taken in the body or as Basic, and a wrong try spends nothing', async () => {
    const code = await tool.code(holder);
    const second = await connect({ module: tool.module });
    for (const [wrong, error] of [
      [{ client_secret: 'wrong' }, 'invalid_client'],
      [{ client_secret: undefined }, 'invalid_client'],
      [{ client_id: second.client_id, client_secret: second.client_secret }, 'invalid_grant'],
      [{ code_verifier: 'x'.repeat(43) }, 'invalid_grant'],
      [{ code_verifier: undefined }, 'invalid_grant'],
      [{ redirect_uri: GOODBYE }, 'invalid_grant'],
    ]) {
      expect((await tool.exchange(code, wrong)).body.error).toBe(error);
    }
    const authorization = `Basic ${btoa(`${tool.client_id.replaceAll('-', '%2D')}:${tool.client_secret}`)}`;
    ok(
      await tool.exchange(
        code,
        { client_id: undefined, client_secret: undefined },
        { authorization },
      ),
    );
  });

  test('a public client needs PKCE, and may call from its own origin only', async () => {
    const app = await connect({ module: tool.module, public: true });
    expect(app.client_secret).toBeUndefined();
    const bare = { code_challenge: undefined, code_challenge_method: undefined };
    expect(toldBy(await app.authorise(holder, bare)).error).toBe('invalid_request');

    const code = await app.code(holder);
    expect((await app.exchange(code, {}, { origin: 'http://127.0.0.1:2' })).status).toBe(400);
    const answer = await app.exchange(code, {}, { origin: 'http://127.0.0.1:1' });
    expect(answer.headers.get('access-control-allow-origin')).toBe('http://127.0.0.1:1');
    ok(await app.refresh(ok(answer)));
    expect((await admin.post(`/api/admin/clients/${app.client_id}/secret`)).body.code).toBe(
      'client_is_public',
    );
  });

  test('a second use, or a revocation, ends all that came from one code and nothing else', async () => {
    const bystander = await tool.signIn(holder);
    const code = await tool.code(holder);
    const first = ok(await tool.exchange(code));
    expect((await tool.exchange(code)).body.error).toBe('invalid_grant');
    await expectEnded(first);

    const old = await tool.signIn(holder);
    const renewed = ok(await tool.refresh(old));
    expect((await tool.refresh(old)).body.error).toBe('invalid_grant');
    await expectEnded(renewed);

    const revoked = await tool.signIn(holder);
    ok(await tool.post('/revoke', { token: revoked.refresh_token }));
    await expectEnded(revoked);
    ok(await tool.userinfo(bystander));
  });

  test('each token is good for its own purpose, and none for Lanyard or the Data API', async () => {
    const { access_token, refresh_token, id_token } = await tool.signIn(admin);
    for (const token of [access_token, refresh_token, id_token]) {
      for (const path of ['/api/me', `/api/authz?module=${tool.module}`]) {
        expect((await stranger().get(path, { authorization: `Bearer ${token}` })).status).toBe(401);
      }
      expect((await supabaseAs(token, instance).from('memberships').select()).data ?? []).toEqual(
        [],
      );
    }
    for (const token of [refresh_token, await tool.code(admin), admin.token]) {
      expect((await tool.userinfo({ access_token: token })).status).toBe(401);
    }
    expect((await tool.refresh({ refresh_token: access_token })).body.error).toBe('invalid_grant');

    const rows = await sql`select (select json_agg(t) from private.tool_tokens t) as tokens,
      (select json_agg(c) from private.tool_clients c) as clients, (select json_agg(a) from audit_log a) as audit,
      (select json_agg(k) from private.signing_keys k) as keys`;
    const [{ n }] = (await publishedKeys()).keys;
    for (const secret of [access_token, refresh_token, tool.client_secret, n]) {
      expect((JSON.stringify(rows) + instance.output()).includes(secret)).toBe(false);
    }
  });

  test('a code runs out', async () => {
    const code = await tool.code(holder);
    await sql`update private.tool_tokens set expires_at = now() where kind = 'AuthorizationCode'`;
    expect((await tool.exchange(code)).body.error).toBe('invalid_grant');
    await sql`select private.sweep_tool_tokens()`;
    expect(await sql`select from private.tool_tokens where kind = 'AuthorizationCode'`).toEqual([]);
  });

  test('no spoilt request makes an endpoint fail', async () => {
    const odd = fc.constantFrom(
      '',
      ' ',
      '\0',
      '%',
      '-1',
      '1e99',
      'a.b.c',
      'e30.e30.',
      '__proto__',
      '😀',
      'x'.repeat(3000),
    );
    const fields = [
      ...tool.request().keys(),
      'nonce',
      'prompt',
      'max_age',
      'id_token_hint',
      'response_mode',
      'code',
      'grant_type',
      'token',
    ];
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...fields), odd, async (field, value) => {
        const spoilt = { [field]: value };
        const asked = await tool.authorise(holder, spoilt);
        const answers = await Promise.all([
          tool.exchange(toldBy(asked).code, spoilt),
          tool.post('/revoke', spoilt),
          stranger().get(`/oidc/logout?${queryOf(spoilt)}`),
        ]);
        expect(toldBy(asked).error).not.toBe('server_error');
        for (const { status } of [asked, ...answers]) expect(status).toBeLessThan(500);
      }),
      {
        seed: 20261219,
        numRuns: 60,
        examples: [
          ['nonce', '\0'],
          ['id_token_hint', 'e30.e30.'],
        ],
        endOnFailure: true,
      },
    );
  });
});

describe('no life of its own', () => {
  const review = () => sql`select private.review_tool_sessions()`;
  const endings = {
    'signing out': async ({ member }) => ok(await member.post('/api/auth/signout')),
    'being disabled': async ({ member }) =>
      ok(await company.change(member, { status: 'disabled' })),
    'being erased': async ({ member }) =>
      ok(await admin.send('DELETE', `/api/admin/users/${member.id}?erase=1`)),
    'losing the role for a moment': async ({ member, role }) => {
      for (const roles of [['viewer'], [role]]) ok(await company.change(member, { roles }));
    },
    'the role losing the module': async ({ role }) =>
      ok(await admin.send('PUT', `/api/admin/roles/${role}`, { label: role })),
    'deleting the module': async ({ own }) =>
      ok(await admin.send('DELETE', `/api/admin/modules/${own.module}`)),
    disconnecting: async ({ own }) =>
      ok(await admin.send('DELETE', `/api/admin/clients/${own.client_id}`)),
    'time alone': async ({ member }) => {
      await sql`update private.sessions set expires_at = now() where user_id = ${member.id}`;
      await review();
    },
  };

  test.concurrent.for(Object.entries(endings))(
    '%s ends every token and tells the tool',
    async ([, end], { expect }) => {
      const own = await connect();
      const { name: role } = ok(
        await admin.post('/api/admin/roles', { label: own.module, modules: [own.module] }),
      );
      const member = await company.addMember({ roles: [role] });
      const [tokens, code] = [await own.signIn(member), await own.code(member)];
      await end({ member, own, role });
      // Before any use of the tokens, which would also bring the loss to light.
      expect(await sql`select from private.tool_sessions where user_id = ${member.id}`).toEqual([]);
      await expectLogout(tokens);
      await expectEnded(tokens, own);
      expect((await own.exchange(code)).status).toBeGreaterThanOrEqual(400);
      await expect
        .poll(() => sql`select from private.calls where receiver_id = ${own.client_id}`)
        .toEqual([]);
    },
  );

  test('a loss that nothing has announced is met on the next request, and spares other devices', async () => {
    const device = await anew(holder);
    const [idle, busy] = [await tool.signIn(device), await tool.signIn(holder)];
    await sql`update private.sessions set idle_limit = '0' where id = ${decodeJwt(device.token).session_id}`;
    await expectEnded(idle);
    await expectLogout(idle);
    await review();
    ok(await tool.userinfo(busy));
  });

  test('opening a tool holds off an idle limit, and revives no session that has passed it', async () => {
    const card = await cardSession(await company.addMember({ modules: [tool.module] }), ['read']);
    const id = decodeJwt(card.token).session_id;
    const idleFor = (time) =>
      sql`update private.sessions set last_seen_at = now() - ${time}::interval where id = ${id}`;
    const isIdle = async () =>
      (
        await sql`select now() - last_seen_at > '5 minutes' as idle from private.sessions where id = ${id}`
      )[0].idle;
    await tool.signIn(holder);

    await idleFor('14 minutes');
    const answer = await tool.authorise(card);
    expect(answer.headers.get('cache-control')).toContain('no-store');
    const { id_token } = ok(await tool.exchange(toldBy(answer).code));
    expect([decodeJwt(id_token).sub, await isIdle()]).toEqual([card.id, false]);

    await idleFor('16 minutes');
    expect([await tool.code(card), await isIdle()]).toEqual([undefined, true]);
  });

  test('the page that leads on to a tool is in the person’s language, however often it is opened', async () => {
    const member = await company.addMember({ modules: [tool.module] });
    ok(await company.change(member, { language: 'pl' }));
    await tool.signIn(member);
    const { text } = await member.get(`/oidc/authorize?${tool.request()}`, {
      'sec-fetch-site': 'same-origin',
    });
    expect(text).toContain('<html lang="pl"');
  });

  test('a logout that the tool does not take is sent again', async () => {
    await using flaky = await startReceiver();
    flaky.respond = (response) => response.writeHead(flaky.calls.length > 1 ? 200 : 503).end();
    const device = await anew(holder);
    await (
      await connect({ module: tool.module, backchannel_logout_uri: flaky.url })
    ).signIn(device);
    ok(await device.post('/api/auth/signout'));
    await expect.poll(() => flaky.calls.length).toBe(2);
  });

  test('a tool signs its own session out at once, and anybody else has to ask', async () => {
    const device = await anew(holder);
    const tokens = await tool.signIn(device);
    const logout = (more) =>
      `/oidc/logout?${queryOf({ post_logout_redirect_uri: GOODBYE, state: 's', ...more })}`;
    const vouched = logout({ id_token_hint: tokens.id_token });
    const elsewhere = (await tool.signIn(holder)).id_token;
    const [head, , signature] = elsewhere.split('.');

    for (const [path, status] of [
      [logout({ client_id: tool.client_id }), 200],
      [logout({ id_token_hint: elsewhere }), 200],
      [logout({ id_token_hint: [head, tokens.id_token.split('.')[1], signature].join('.') }), 400],
      [logout({ id_token_hint: tokens.id_token, post_logout_redirect_uri: CALLBACK }), 400],
    ]) {
      const page = await device.get(path);
      expect([page.status, page.text.includes('action="/oidc/sign-out')]).toEqual([status, true]);
    }
    await device.request(vouched, { method: 'HEAD' });
    expect(
      (await device.submit('/oidc/sign-out', {}, { origin: 'http://127.0.0.1:1' })).status,
    ).toBe(403);
    ok(await tool.userinfo(tokens));

    expect((await device.get(vouched)).headers.get('location')).toBe(`${GOODBYE}?state=s`);
    await expectEnded(tokens);
    expect((await device.get(logout())).headers.get('location')).toBe('/auth');
    expect(await tool.code(device)).toBeUndefined();
  });
});

describe('setting up', () => {
  test('a bad address is refused with its reason', async () => {
    for (const [field, value, reason] of [
      ['redirect_uris', [], /Enter the address/],
      ['redirect_uris', ['javascript:alert(1)'], /whole address/],
      ['redirect_uris', [`${CALLBACK}#a`], /#/],
      ['redirect_uris', [`${CALLBACK}/*`], /exactly/],
      ['post_logout_redirect_uris', ['http://a:b@127.0.0.1/'], /password/],
      ['backchannel_logout_uri', 'http://127.0.0.2/', /LANYARD_PRIVATE_TARGETS/],
    ]) {
      const client = { module: tool.module, redirect_uris: [CALLBACK], [field]: value };
      expect((await admin.post('/api/admin/clients', client)).body).toMatchObject({
        field,
        error: expect.stringMatching(reason),
      });
    }
  });

  test('a manager and another company’s admin can do nothing with a connection', async () => {
    const manager = await company.addMember({ modules: ['users', tool.module] });
    const path = `/api/admin/clients/${tool.client_id}`;
    const terms = { redirect_uris: [GOODBYE] };
    for (const [device, code] of [
      [manager, 'admins_only'],
      [other.admin, 'client_not_found'],
    ]) {
      for (const answer of [
        await device.send('PUT', path, terms),
        await device.post(`${path}/secret`),
        await device.send('DELETE', path),
      ]) {
        expect(answer.body.code).toBe(code);
      }
    }
    expect(
      (await manager.post('/api/admin/clients', { module: tool.module, ...terms })).status,
    ).toBe(403);
    expect((await manager.load('/settings/access')).clients).toEqual([]);
    expect(ok(await other.admin.get('/api/admin/clients')).clients).toEqual([]);
  });

  test('when its admin leaves it works on, marked for review, and a new secret signs nobody out', async () => {
    const leaver = await company.addMember({ roles: ['admin'] });
    const theirs = await connectTool(leaver, { module: tool.module });
    const tokens = await theirs.signIn(holder);
    const needsReview = async () =>
      ok(await admin.get('/api/admin/clients')).clients.find(
        ({ client_id }) => client_id === theirs.client_id,
      ).needs_review;
    expect(await needsReview()).toBe(false);
    ok(await company.change(leaver, { status: 'disabled' }));
    expect(await needsReview()).toBe(true);
    expect(await attention(admin)).toContainEqual(
      expect.objectContaining({ what: 'tool', id: theirs.client_id }),
    );

    const replace = async (terms) =>
      speakAs(
        ok(await admin.post(`/api/admin/clients/${theirs.client_id}/secret`, terms)),
        instance,
      );
    const second = await replace({});
    const renewed = ok(await second.refresh(ok(await theirs.refresh(tokens))));
    const third = await replace({ end_old: true });
    for (const old of [theirs, second]) expect((await old.refresh(renewed)).status).toBe(401);
    ok(await third.refresh(renewed));
    expect(await needsReview()).toBe(false);
  });

  test('a rotation signs with a key that tools already know, and signs nobody out', async () => {
    const rotate = (leaked) =>
      supabaseAdmin(instance).rpc('rotate_signing_key', { leaked }).throwOnError();
    const [before, known] = [await tool.signIn(holder), await publishedKeys()];
    await rotate(false);
    const after = ok(await tool.refresh(before));
    expect(decodeProtectedHeader(after.id_token).kid).toBe(known.keys[1].kid);
    await verify(after.id_token, tool.client_id, known);
    await verify(before.id_token);

    await rotate(true);
    await expect(verify(after.id_token)).rejects.toThrow('no applicable key');
    await verify(ok(await tool.refresh(after)).id_token);
  });

  test('behind TLS and under a new LANYARD_SECRET it makes new keys, and tokens go on working', async () => {
    const tokens = await tool.signIn(holder);
    const ORIGIN = 'https://staff.localhost';
    await using copy = await startLanyard({
      env: { ...instance.env, ORIGIN, LANYARD_SECRET: 'n'.repeat(32) },
    });
    const direct = { origin: `http://127.0.0.1:${copy.port}` };
    const found = ok(
      await new Device({ instance: direct }).get('/.well-known/openid-configuration'),
    );
    expect(found.authorization_endpoint).toBe(`${ORIGIN}/oidc/authorize`);
    const { client_id, client_secret } = tool;
    const there = speakAs({ client_id, client_secret }, direct);
    expect(decodeJwt(ok(await there.refresh(tokens)).id_token).iss).toBe(ORIGIN);
    await there.signIn(
      Object.assign(new Device({ instance: direct }), { cookies: holder.cookies }),
    );
  });
});
