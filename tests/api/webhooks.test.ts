import { Webhook } from 'standardwebhooks';
import { afterAll, beforeAll, test } from 'vitest';
import { WEBHOOK_EVENTS } from '../../src/lib/vocabulary/webhook-events.ts';
import { join, newCompany, ok, signInAgain } from '../support/people.ts';
import { startCallingLanyard, startReceiver } from '../support/receiver.ts';
import { attention } from '../support/ways-in.ts';
import { dayIn, workforceOf } from '../support/workforce.ts';

const ALL = Object.keys(WEBHOOK_EVENTS);

const receivers = new AsyncDisposableStack();
let instance, sql;
beforeAll(async () => ({ instance, sql } = await startCallingLanyard()));
afterAll(() => Promise.all([receivers.disposeAsync(), instance?.stop()]));

/** A webhook with a receiver, of a new company unless one is given. */
async function listen(events = ALL, given = undefined, by = undefined) {
  const company = given ?? (await newCompany(instance));
  const { admin } = company;
  const receiver = receivers.use(await startReceiver());
  const url = `${receiver.url}/their-token`;
  const { id, secret } = ok(await (by ?? admin).post('/api/admin/webhooks', { url, events }));
  const path = `/api/admin/webhooks/${id}`;
  const deliveries = async () => ok(await admin.get(`${path}/deliveries`)).deliveries.reverse();
  let seen = 0;
  return {
    company,
    admin,
    receiver,
    id,
    url,
    secret,
    path,
    deliveries,
    /** What has been queued since this was last asked. */
    async news() {
      const all = (await deliveries()).map(({ body }) => [body.type, body.data]);
      return all.slice(seen, (seen = all.length));
    },
    describe: async () =>
      ok(await admin.get('/api/admin/webhooks')).webhooks.find((one) => one.id === id),
  };
}

const answerWith = (status) => (response) => response.writeHead(status).end();

test.concurrent(
  'a member’s whole life arrives signed and in order, one event for each change',
  async ({ expect }) => {
    const { company, admin, receiver, secret, news } = await listen();
    const leavers = await listen(['member.removed'], company);
    const elsewhere = await listen();
    const invitation = await company.invite({ full_name: 'Test Joiner' });
    ok(await admin.post(`/api/invitations/${(await company.invite()).id}/cancel`));
    expect(await news()).toEqual([]);

    const member = await join(invitation.email, 1, instance);
    const person = {
      user_id: member.id,
      company_id: company.id,
      full_name: 'Test Joiner',
      email: member.email,
      phone: null,
      status: 'active',
      roles: ['viewer'],
      modules: [],
      access_ends_on: null,
      language: null,
    };
    expect(await news()).toEqual([['member.joined', person]]);

    await signInAgain(member.email, instance);
    ok(await company.change(member, { roles: ['viewer'], modules: [] }));
    expect((await company.change(admin, { status: 'disabled' })).body.code).toBe('last_admin');
    expect(await news()).toEqual([]);

    ok(await admin.post('/api/admin/modules', { name: 'rota', label: 'Rota' }));
    const change = { roles: ['auditor'], modules: ['rota'], full_name: 'Test Stayer' };
    ok(await company.change(member, change));
    const previous = { roles: ['viewer'], modules: [], full_name: 'Test Joiner' };
    expect(await news()).toEqual([['member.changed', { ...person, ...change, previous }]]);

    ok(await admin.send('DELETE', '/api/admin/modules/rota'));
    for (const status of ['disabled', 'active']) ok(await company.change(member, { status }));
    ok(await admin.send('DELETE', `/api/admin/users/${member.id}`));
    expect(await news()).toMatchObject([
      ['member.changed', { modules: [], previous: { modules: ['rota'] } }],
      ['member.disabled', { status: 'disabled' }],
      ['member.changed', { status: 'active', previous: { status: 'disabled' } }],
      ['member.removed', { user_id: member.id, email: member.email }],
    ]);

    await expect.poll(() => receiver.calls.length).toBe(6);
    const types = receiver.calls.map(
      ({ body, headers }) => new Webhook(secret).verify(body, headers).type,
    );
    expect(types.join().replaceAll('member.', '')).toBe(
      'joined,changed,changed,disabled,changed,removed',
    );
    expect(await leavers.news()).toMatchObject([['member.removed', {}]]);
    expect(await elsewhere.news()).toEqual([]);
    expect(await sql`select from private.touched_members`).toEqual([]);

    ok(
      await admin.post('/api/admin/card-holders', { full_name: 'Test Holder', roles: ['trainer'] }),
    );
    expect(await news()).toMatchObject([['member.joined', { roles: ['trainer'], email: null }]]);

    const kept =
      await sql`select (select json_agg(w.sealed_secret) from private.webhooks w), (select json_agg(a) from audit_log a) as audit`;
    for (const hidden of [secret.slice(6), 'their-token']) {
      expect((JSON.stringify(kept) + instance.output()).includes(hidden)).toBe(false);
    }
  },
);

test.concurrent('a last day that passes is told of once, as a disabling', async ({ expect }) => {
  const company = await newCompany(instance);
  const [temp, gone] = [await company.addMember(), await company.addMember()];
  const endOn = async (person, days) =>
    ok(await company.change(person, { access_ends_on: dayIn('Europe/London', days) }));
  const look = () => sql`select private.tell_of_last_days()`;
  await endOn(gone, -2);
  await endOn(temp, 1);
  const [{ news }, elsewhere] = [await listen(ALL, company), await listen()];
  await look();
  expect(await news()).toEqual([]);

  // As midnight does it, with no trigger to notice.
  await sql.begin(async (quietly) => {
    await quietly`set local session_replication_role = replica`;
    await quietly`update memberships set access_ends_on = access_ends_on - 3 where user_id = ${temp.id}`;
  });
  await look();
  await look();
  const ended = { user_id: temp.id, status: 'ended', previous: { status: 'active' } };
  expect(await news()).toMatchObject([['member.disabled', ended]]);

  await endOn(temp, 5);
  await endOn(temp, -4);
  await look();
  expect(await news()).toMatchObject([
    ['member.changed', { status: 'active', previous: { status: 'ended' } }],
    ['member.disabled', ended],
  ]);
  expect(await elsewhere.news()).toEqual([]);
});

test.concurrent(
  'a certification is told of when granted, revoked and run out, each once',
  async ({ expect }) => {
    const company = await newCompany(instance);
    const staff = workforceOf(company.admin);
    const [employee, skill, old] = [
      await staff.employee(),
      await staff.skill(),
      await staff.skill(),
    ];
    const past = dayIn('Europe/London', -2);
    ok(await staff.certify(employee, old, { expires_on: past }));
    const { admin, news } = await listen(ALL, company);
    const look = () => sql`select private.tell_of_expiries()`;

    const { id } = ok(await staff.certify(employee, skill, { note: 'Private' }));
    ok(await admin.post(`/api/certifications/${id}/revoke`, { reason: 'Private' }));
    await look();
    const data = {
      certification_id: id,
      company_id: company.id,
      employee_id: employee.id,
      employee_number: employee.employee_number,
      name: employee.name,
      user_id: null,
      skill_id: skill.id,
      skill: skill.name,
      level: 1,
      expires_on: null,
    };
    expect(await news()).toEqual([
      ['certification.granted', data],
      ['certification.revoked', data],
    ]);

    const renewed = ok(
      await staff.certify(employee, skill, { expires_on: dayIn('Europe/London', 1) }),
    );
    await look();
    expect(await news()).toMatchObject([['certification.granted', {}]]);
    await sql`update certifications set expires_on = ${past} where id = ${renewed.id}`;
    await look();
    await look();
    expect(await news()).toMatchObject([
      ['certification.expired', { certification_id: renewed.id }],
    ]);

    const bytes = `Employee number,Skill,Expires\n${(await staff.employee()).employee_number},${skill.name},2020-01-31\n`;
    ok(await admin.request('/api/certifications/import', { method: 'POST', body: bytes }));
    expect(await news()).toMatchObject([
      ['certification.granted', {}],
      ['certification.expired', {}],
    ]);
  },
);

test.concurrent(
  'a failed delivery is retried under the same id, given up in time, and can be resent',
  async ({ expect }) => {
    const { admin, receiver, id, path, deliveries, describe } = await listen();
    const only = async () => (await deliveries())[0];
    receiver.respond = answerWith(500);
    ok(await admin.post('/api/admin/card-holders', { full_name: 'Test Holder' }));
    await expect.poll(only).toMatchObject({ status: 'queued', answer: 'It answered 500.' });
    await sql`update private.calls set give_up_at = now(), due_at = now() where receiver_id = ${id}`;
    await expect.poll(describe).toMatchObject({ waiting: 0, failed: 1 });

    receiver.respond = answerWith(204);
    expect(ok(await admin.post(`${path}/resend`)).resent).toBe(1);
    await expect.poll(only).toMatchObject({ status: 'delivered' });
    const delivery = (await only()).id;
    receiver.respond = answerWith(410);
    ok(await admin.post(`${path}/resend`, { delivery }));
    await expect.poll(only).toMatchObject({ status: 'failed' });
    expect(receiver.calls.length).toBeGreaterThanOrEqual(4);
    expect(
      new Set(receiver.calls.map(({ headers, body }) => headers['webhook-id'] + body)).size,
    ).toBe(1);

    await sql`update private.calls set finished_at = now() - interval '31 days' where receiver_id = ${id}`;
    await sql`select private.sweep_calls()`;
    expect(await deliveries()).toEqual([]);
  },
);

test.concurrent(
  'a receiver that hangs holds four lines, and no sign-in code or other receiver',
  async ({ expect }) => {
    const { company, admin, receiver, describe } = await listen();
    const healthy = await listen(ALL, company);
    const hanging = [];
    receiver.respond = (response) => hanging.push(response);
    for (let n = 0; n < 12; n++)
      ok(await admin.post('/api/admin/card-holders', { full_name: `Test ${n}` }));
    await expect.poll(() => healthy.receiver.calls.length).toBe(12);
    await signInAgain(admin.email, instance);
    expect(hanging.filter(({ destroyed }) => !destroyed).length).toBeLessThanOrEqual(4);
    expect((await describe()).waiting).toBe(12);

    receiver.respond = answerWith(200);
    for (const response of hanging) response.end();
    await expect.poll(describe).toMatchObject({ waiting: 0, failed: 0 });
  },
);

test.concurrent(
  'an address is judged when it is typed, and again when it is called',
  async ({ expect }) => {
    const { admin, receiver, id, path, deliveries } = await listen();
    const url = `http://127.0.0.2:${receiver.port}/`;
    for (const [field, definition] of [
      ['url', { url, events: ALL }],
      ['events', { url: receiver.url }],
      ['events', { url: receiver.url, events: ['member.promoted'] }],
    ]) {
      expect((await admin.post('/api/admin/webhooks', definition)).body).toMatchObject({ field });
    }
    await sql`update private.webhooks set url = ${url} where id = ${id}`;
    ok(await admin.post(`${path}/test`));
    await expect
      .poll(deliveries)
      .toMatchObject([{ status: 'failed', answer: expect.stringMatching(/private address/) }]);

    ok(await admin.send('PUT', path, { url: `${receiver.url}/new`, events: ['member.joined'] }));
    ok(await admin.post(`${path}/test`));
    await expect.poll(() => receiver.calls).toMatchObject([{ path: '/new' }]);
  },
);

test.concurrent(
  'it is for the company’s admins, and is marked for review when its own has gone',
  async ({ expect }) => {
    const company = await newCompany(instance);
    const leaver = await company.addMember({ roles: ['admin'] });
    const { admin, receiver, url, path, secret, describe } = await listen(
      ['member.joined'],
      company,
      leaver,
    );
    expect((await describe()).needs_review).toBe(false);
    ok(await company.change(leaver, { roles: ['viewer'], modules: ['users'] }));
    expect((await describe()).needs_review).toBe(true);
    expect(await attention(admin)).toMatchObject([{ kind: 'in_review', what: 'webhook' }]);
    expect((await admin.get('/dashboard')).text).toContain('still told about your people');
    expect(await attention(leaver)).toEqual([]);

    const outsider = (await newCompany(instance)).admin;
    expect(await attention(outsider)).toEqual([]);
    for (const [device, code] of [
      [leaver, 'admins_only'],
      [outsider, 'webhook_not_found'],
    ]) {
      for (const [method, end, body] of [
        ['PUT', '', { url, events: ALL }],
        ['DELETE', ''],
        ['GET', '/deliveries'],
        ['POST', '/secret'],
        ['POST', '/test'],
        ['POST', '/resend'],
      ]) {
        expect((await device.send(method, path + end, body)).body.code).toBe(code);
      }
    }
    expect((await leaver.post('/api/admin/webhooks', { url, events: ALL })).body.code).toBe(
      'admins_only',
    );
    expect((await leaver.load('/settings/integrations')).webhooks).toBeNull();
    expect(ok(await outsider.get('/api/admin/webhooks')).webhooks).toEqual([]);

    const secrets = [secret];
    async function replaceAndSeeWhichSign(terms) {
      secrets.push(ok(await admin.post(`${path}/secret`, terms)).secret);
      ok(await admin.post(`${path}/test`));
      await expect.poll(() => receiver.calls.length).toBe(secrets.length - 1);
      const { body, headers } = receiver.calls.at(-1);
      const sentAt = new Date(headers['webhook-timestamp'] * 1000);
      return secrets.map((one) =>
        headers['webhook-signature'].includes(
          new Webhook(one).sign(headers['webhook-id'], sentAt, body),
        ),
      );
    }
    expect(await replaceAndSeeWhichSign({})).toEqual([true, true]);
    expect(await replaceAndSeeWhichSign({ end_old: true })).toEqual([false, false, true]);
    expect(await attention(admin)).toEqual([]);
    expect((await describe()).needs_review).toBe(false);
  },
);

test.concurrent(
  'erasing leaves no delivery about them, and still tells of the removal by id alone',
  async ({ expect }) => {
    const { company, admin, receiver, news, describe } = await listen();
    const staff = workforceOf(admin);
    const member = await company.addMember({ full_name: 'Test Erased' });
    const [employee, alone] = [
      await staff.employee({ name: 'Test Erased' }),
      await staff.employee({ name: 'Test Erased' }),
    ];
    const skill = await staff.skill();
    for (const one of [employee, alone]) ok(await staff.certify(one, skill));
    ok(await staff.link(employee, member));
    ok(await admin.post('/api/admin/card-holders', { full_name: 'Test Bystander' }));
    await expect.poll(describe).toMatchObject({ waiting: 0 });

    ok(await admin.send('DELETE', `/api/admin/users/${member.id}?erase=1`));
    ok(await admin.send('DELETE', `/api/employees/${alone.id}?erase=1`));
    await expect.poll(describe).toMatchObject({ waiting: 0 });
    expect(JSON.parse(receiver.calls.at(-1).body)).toEqual({
      type: 'member.removed',
      timestamp: expect.any(String),
      data: { user_id: member.id, company_id: company.id, erased: true },
    });
    expect(await news()).toMatchObject([['member.joined', { full_name: 'Test Bystander' }]]);
    const left = JSON.stringify(await sql`select * from private.calls`);
    for (const trace of ['Test Erased', member.id, member.email, employee.id, alone.id])
      expect(left).not.toContain(trace);
  },
);

test.concurrent('the page works without scripts', async ({ expect }) => {
  const { admin, url } = await listen();
  const add = (fields) => admin.submit('/settings/integrations?/addWebhook', fields);
  expect((await add({ url })).text).toMatch(/<details[^>]* open[^]*Choose at least one event/);
  expect((await add({ url, events: 'member.joined' })).text).toMatch(/<code[^>]*>whsec_/);
  expect((await admin.get('/settings/integrations')).text).not.toContain('whsec_');
});
