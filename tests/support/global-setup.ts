// For Vitest and Playwright alike: builds the app if it changed and starts the shared instance.
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, startLanyard } from './instance.ts';

export default async function setup() {
  execFileSync(process.execPath, [join(root, 'scripts', 'build.js')], { stdio: 'inherit' });
  // As behind a proxy, so that each test can come from an address of its own.
  const instance = await startLanyard({
    env: { ADDRESS_HEADER: 'x-forwarded-for', XFF_DEPTH: '1' },
  });
  process.env.LANYARD_TEST_INSTANCE = JSON.stringify(instance);

  return async () => {
    await instance.stop();
    mkdirSync(join(root, 'test-results'), { recursive: true });
    writeFileSync(join(root, 'test-results', 'lanyard.log'), instance.output());
  };
}
