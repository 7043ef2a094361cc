// On a hosted project, calls in a row cost more than anything else.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startLanyard } from '../support/instance.ts';
import { startLinkedCopy } from '../support/link.ts';
import { Device, newCompany, nthMail, ok } from '../support/people.ts';
import { listRoutes, toPath } from '../support/routes.ts';
import { connectTool } from '../support/tools.ts';
import { workforceOf } from '../support/workforce.ts';

let lanyard, link, company, admin;
const onCopy = (device?) =>
  Object.assign(new Device({ instance: link.instance }), device && { cookies: device.cookies });

beforeAll(async () => {
  lanyard = await startLanyard();
  [link, company] = await Promise.all([startLinkedCopy(lanyard), newCompany(lanyard)]);
  admin = onCopy(company.admin);
  // A token's signature is checked once.
  ok(await admin.get('/api/me'));
});
afterAll(async () => {
  await link[Symbol.asyncDispose]();
  await lanyard.stop();
});

async function callsOf(act) {
  link.calls.length = 0;
  await act();
  return [...link.calls];
}

test('a signed-in page makes all of its calls at once', async () => {
  const staff = workforceOf(admin);
  const [employee, skill] = [await staff.employee(), await staff.skill()];
  ok(await staff.link(employee, company.admin));
  const ids = { employees: employee.id, certify: employee.id, skills: skill.id };
  const pages = (await listRoutes()).pages.filter(
    (page) => !/^\/(auth|b|problem|setup|oidc)\b/.test(page),
  );
  expect(pages.length).toBeGreaterThan(25);

  for (const page of pages) {
    const path = toPath(page, { id: ids[page.split('/')[1]] ?? company.admin.id });
    // The fewer of two, because background work now and then adds a call that is not the page's.
    const load = () => callsOf(async () => ok(await admin.get(path)));
    const [calls] = [await load(), await load()].sort((a, b) => a.length - b.length);
    // None is answered until all have been made, which one that waits for another never is.
    const answers = Promise.withResolvers();
    link.hold = () => answers.promise;
    link.calls.length = 0;
    const loading = admin.get(path);
    await expect
      .poll(() => link.calls.length, { message: `${page}: ${calls}`, interval: 5, timeout: 8000 })
      .toBe(calls.length)
      .finally(answers.resolve);
    ok(await loading);
  }
});

test('what a page read early is not shown to somebody who may not see it', async () => {
  const member = onCopy(await company.addMember());
  const { status, text } = await member.get('/users');
  expect([status, text.includes(company.admin.email)]).toEqual([403, false]);
});

test('claiming a QR sign-in takes four', async () => {
  const pc = onCopy();
  const { token, signature, number } = ok(await pc.post('/api/auth/qr/generate'));
  ok(await admin.post('/api/auth/qr/confirm', { token, signature, number }));
  expect(await callsOf(async () => ok(await pc.post('/api/auth/qr/claim', { token })))).toEqual([
    'begin_qr_claim',
    'generate_link',
    'verify',
    'admit_by_qr',
  ]);
});

test('signing in to a tool takes three', async () => {
  const tool = await connectTool(admin);
  await tool.signIn(admin);
  expect(await callsOf(() => tool.signIn(admin))).toEqual([
    'issue_tool_code',
    'look_up_tool',
    'exchange_tool_token',
  ]);
});

test("asking for a code, receiving it and verifying it take six, beside the sender's name", async () => {
  const { email: identifier } = await company.addMember();
  const device = onCopy();
  const calls = await callsOf(async () => {
    ok(await device.post('/api/auth/otp', { identifier }));
    ok(
      await device.post('/api/auth/verify', {
        identifier,
        otp: (await nthMail(identifier, 2, lanyard)).digits,
      }),
    );
  });
  expect(calls.filter((name) => name !== 'brand_of')).toEqual([
    'request_and_claim_code',
    'generate_link',
    'issue_challenge',
    'begin_code_try',
    'verify',
    'admit_by_code',
  ]);
});
