import { globSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { root } from '../support/instance.ts';
import { Device, newCompany, newEmail, ok } from '../support/people.ts';

const routesDir = join(root, 'src/routes');
const folders = new Set(
  globSync('**/+{page.svelte,page.server.ts,server.ts}', { cwd: routesDir }).map(dirname),
);
const routes = [...folders].map((folder) => {
  const [file] = globSync('+{page.server,server}.ts', { cwd: join(routesDir, folder) });
  const source = file ? readFileSync(join(routesDir, folder, file), 'utf8') : '';
  return {
    path: `/${folder}`.replace(/\/\(\w+\)/g, '').replace(/\[.*?\]/g, crypto.randomUUID()),
    folder,
    rule: /export const _access: Access = '(.*)'/.exec(source)?.[1],
    method: source.includes('export const POST') ? 'POST' : 'GET',
  };
});

let company;
let staff;
beforeAll(async () => {
  company = await newCompany();
  staff = await company.addMember();
});

test('every route declares who may call it', () => {
  expect(routes.length).toBeGreaterThan(20);
  expect(routes.filter(({ rule }) => !rule)).toEqual([]);
});

test.each(routes.filter(({ rule }) => rule !== 'anyone'))(
  '$folder enforces $rule',
  async ({ path, method, rule }) => {
    const anonymous = await new Device().request(path, { method });
    if (path.startsWith('/api/')) expect(anonymous.status).toBe(401);
    else expect(anonymous.headers.get('location')).toMatch(/^\/auth(\?|$)/);
    if (rule.includes(':')) expect((await staff.request(path, { method })).status).toBe(403);
  },
);

test("a page's data and actions are guarded like the page", async () => {
  const { id, code } = await company.invite();
  const email = newEmail();
  for (const [device, status] of [
    [new Device(), 303],
    [staff, 403],
  ]) {
    const data = await device.get('/users/__data.json?x-sveltekit-invalidated=001');
    expect(data.text).not.toContain(code);
    expect(data.body.status ?? data.status).toBe(status);
    for (const action of ['invite', 'resend', 'cancel']) {
      expect((await device.submit(`/users?/${action}`, { id, email })).status).toBe(status);
    }
  }
  const { invitations } = ok(await company.admin.get('/api/invitations?status=pending'));
  expect(invitations).toMatchObject([{ id, send_count: 1 }]);
});

test('a write from a foreign origin is refused', async () => {
  for (const origin of ['https://elsewhere.invalid', 'null']) {
    expect(
      (await company.admin.submit('/users?/invite', { email: newEmail() }, { origin })).status,
    ).toBe(403);
    expect((await company.admin.post('/api/auth/signout', {}, { origin })).status).toBe(403);
  }
  ok(await company.admin.get('/api/me'));
});

test.each(['/auth', '/dashboard', '/users', '/nowhere'])(
  '%s has a strict CSP and cannot be framed',
  async (path) => {
    const { headers, text } = await (path === '/auth' ? new Device() : staff).get(path);
    const policy = headers.get('content-security-policy');
    expect(text).toContain('<h1');
    expect(policy).toContain("default-src 'none'");
    expect(policy).toContain("frame-ancestors 'none'");
    expect(/script-src[^;]*/.exec(policy)[0]).not.toMatch(/'unsafe-|\*|http/);
    expect(headers.get('x-frame-options')).toBe('DENY');
  },
);

test.each([
  '//x.invalid',
  '/\\x.invalid',
  '/\t/x.invalid',
  '/.//x.invalid',
  'https://x.invalid',
  'javascript:1',
])('the return path %j stays on our origin', async (next) => {
  expect((await staff.get(`/auth?next=${encodeURIComponent(next)}`)).headers.get('location')).toBe(
    '/dashboard',
  );
});

test('bad bodies get an error that names the cause', async () => {
  const send = (body) => new Device().request('/api/auth/otp', { method: 'POST', body });
  expect((await send('{')).body.code).toBe('invalid_json');
  expect((await send('[]')).status).toBe(400);
  expect((await send('{}')).body).toMatchObject({
    field: 'identifier',
    userHint: expect.any(String),
  });
  const huge = await send('x'.repeat(1024 * 1024 + 1));
  expect([huge.status, huge.body.error]).toEqual([413, expect.stringContaining('1 MB')]);
});
