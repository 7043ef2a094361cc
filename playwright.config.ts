import { defineConfig } from '@playwright/test';
import { findChromium } from './scripts/chromium.js';

// Workers read this file again, after the global set-up has described its instance.
const instance = process.env.LANYARD_TEST_INSTANCE;

export default defineConfig({
  testDir: 'tests/e2e',
  testMatch: '*.spec.ts',
  globalSetup: './tests/support/global-setup.ts',
  fullyParallel: true,
  workers: 2,
  retries: 0,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  timeout: 120_000,
  expect: { timeout: 20_000 },
  use: {
    baseURL: instance && JSON.parse(instance).origin,
    actionTimeout: 30_000,
    screenshot: 'only-on-failure',
    launchOptions: { executablePath: findChromium() },
  },
});
