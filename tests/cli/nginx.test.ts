// Runs deploy/nginx.conf, with only its ports and paths changed.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { setDefaultCACertificates } from 'node:tls';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { root, shared, startLanyard } from '../support/instance.ts';
import { Device, newCompany, nthMail, ok, sql } from '../support/people.ts';

const nginx = [...process.env.PATH.split(delimiter), '/usr/sbin']
  .map((folder) => join(folder, 'nginx'))
  .find((path) => existsSync(path));

async function findPort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await server[Symbol.asyncDispose]();
  return port;
}

function writeConfig(folder, tlsPort, appPort) {
  const site = readFileSync(join(root, 'deploy', 'nginx.conf'), 'utf8')
    .replace('127.0.0.1:3000', `127.0.0.1:${appPort}`)
    .replace('listen 80', `listen unix:${folder}/http.sock`)
    .replace('listen 443', `listen 127.0.0.1:${tlsPort}`)
    .replaceAll(/\/etc\/ssl\/lanyard|\/var\/log\/nginx/g, folder);
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi']
    .map((kind) => `${kind}_temp_path ${folder}/${kind};`)
    .join('\n');
  const file = join(folder, 'nginx.conf');
  writeFileSync(
    file,
    `daemon off; master_process off; pid ${folder}/pid; events {}
     http { access_log off; ${temporary}\n${site} }`,
  );
  return file;
}

function trustNewCertificate(folder) {
  const args = `req -x509 -newkey rsa:2048 -nodes -days 1 -keyout privkey.pem -out fullchain.pem
    -subj /CN=lanyard-test -addext subjectAltName=IP:127.0.0.1`;
  execFileSync('openssl', args.split(/\s+/), { cwd: folder, stdio: 'pipe' });
  setDefaultCACertificates([readFileSync(join(folder, 'fullchain.pem'), 'utf8')]);
}

describe.skipIf(!nginx && !process.env.CI)('behind nginx', () => {
  let instance;
  let company;

  beforeAll(async () => {
    const folder = mkdtempSync(join(tmpdir(), 'lanyard-nginx-'));
    trustNewCertificate(folder);
    const port = await findPort();
    instance = await startLanyard({
      env: { ...shared().env, ORIGIN: `https://127.0.0.1:${port}` },
    });
    const config = writeConfig(folder, port, instance.port);
    const proxy = spawn(nginx, ['-e', 'stderr', '-c', config], { stdio: 'ignore' });
    await vi.waitFor(() => fetch(`${instance.origin}/healthz`), 30_000);
    company = await newCompany(instance);

    return async () => {
      proxy.kill();
      await Promise.all([once(proxy, 'close'), instance.stop()]);
      rmSync(folder, { recursive: true, force: true });
    };
  });

  test('the heaviest page is served', async () => {
    expect((await company.admin.get('/users')).status).toBe(200);
  });

  test('a sign-in sets only Secure cookies', async () => {
    const { email } = await company.invite();
    const { digits } = await nthMail(email);
    const answer = await new Device({ instance }).post('/api/auth/verify', {
      identifier: email,
      otp: digits,
    });
    ok(answer);
    const cookies = answer.headers.getSetCookie();
    expect(cookies).not.toEqual([]);
    for (const cookie of cookies) expect(cookie).toContain('; Secure');
  });

  test('forms work from our own origin only', async () => {
    const submit = (headers?) =>
      new Device({ instance }).submit('/auth', { identifier: company.admin.email }, headers);
    expect((await submit()).status).toBe(303);
    expect((await submit({ origin: 'https://elsewhere.example' })).status).toBe(403);
  });

  test('the Realtime socket passes', async () => {
    const query = `apikey=${instance.publishableKey}&vsn=2.0.0`;
    const socket = new WebSocket(`${instance.origin}/realtime/v1/websocket?${query}`);
    await once(socket, 'open');
    socket.send(JSON.stringify([null, '1', 'phoenix', 'heartbeat', {}]));
    const [reply] = await once(socket, 'message');
    socket.close();
    expect(JSON.parse(reply).at(-1).status).toBe('ok');
  });

  test('a visitor cannot choose their address with X-Forwarded-For', async () => {
    // Every Device claims an address of its own in that header.
    const sessions = await sql`select * from private.sessions where user_id = ${company.admin.id}`;
    expect(JSON.stringify(sessions)).toContain('127.0.0.1');
    expect(JSON.stringify(sessions)).not.toContain('2001:db8');
  });
});
