// Finds a Chromium for the browser tests. Run as a script, it installs one when there is none.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

export function findChromium() {
  const names = ['chromium', 'google-chrome', 'google-chrome-stable', 'chromium-browser'];
  const folders = process.env.PATH.split(delimiter);
  return [
    chromium.executablePath(),
    ...names.flatMap((name) => folders.map((folder) => join(folder, name))),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  ].find((path) => existsSync(path));
}

if (import.meta.main && !findChromium()) {
  // Ubuntu's package of this name is a snap, which Playwright cannot drive.
  const debian = process.getuid?.() === 0 && !existsSync('/etc/lsb-release');
  const commands = [
    ...(debian ? ['apt-get update -qq && apt-get install -y -qq chromium'] : []),
    'npx playwright install --no-shell chromium',
  ];
  if (!commands.some((line) => spawnSync(line, { shell: true, stdio: 'inherit' }).status === 0)) {
    console.error('Chromium could not be installed. Install it or Chrome, and put it on PATH.');
    process.exit(1);
  }
}
