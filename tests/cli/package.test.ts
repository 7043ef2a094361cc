import { execFile } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { cleanEnv, root, startLanyard } from '../support/instance.ts';
import { Device, newCompany, ok } from '../support/people.ts';

const npm = (cwd, ...args) => promisify(execFile)('npm', args, { cwd, env: cleanEnv() });

async function pack(folder) {
  const { stdout } = await npm(root, 'pack', '--silent', '--pack-destination', folder);
  return join(folder, stdout.trim().split('\n').at(-1));
}

test.each([
  ['a tarball', pack],
  ['a git URL', () => `git+${pathToFileURL(root)}`],
])('installed from %s, it runs the main job', { timeout: 900_000 }, async (_, locate) => {
  const folder = mkdtempSync(join(tmpdir(), 'lanyard-package-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  writeFileSync(join(folder, 'package.json'), '{}');
  await npm(folder, 'install', '--prefer-offline', '--no-audit', '--no-fund', await locate(folder));

  const dataDir = join(folder, '.lanyard');
  await using instance = await startLanyard({
    command: [join(folder, 'node_modules', '.bin', 'lanyard'), 'start'],
    cwd: folder,
    dataDir,
    env: { LANYARD_DATA: undefined },
  });
  expect(existsSync(join(dataDir, 'secrets.json'))).toBe(true);

  const phone = await (await newCompany(instance)).addMember();
  const pc = new Device({ instance });
  const { token, signature, number } = ok(await pc.post('/api/auth/qr/generate'));
  ok(await phone.post('/api/auth/qr/confirm', { token, signature, number }));
  ok(await pc.post('/api/auth/qr/claim', { token }));
  expect((await pc.get('/dashboard')).text).toContain('Test Person');
});
