import { expect, test, vi } from 'vitest';
import { readSettings } from '../settings';
import { smsSender } from './sms';

const env = vi.hoisted(() => ({
  ORIGIN: 'http://localhost:3000',
  SUPABASE_URL: 'http://127.0.0.1:1',
  SUPABASE_PUBLISHABLE_KEY: 'publishable',
  SUPABASE_SECRET_KEY: 'secret',
  LANYARD_SECRET: 'x'.repeat(32),
  SMTP_URL: 'smtp://127.0.0.1:1',
}));

// The unit project does not compile the Svelte component that mail is rendered with.
vi.mock('./mail', () => ({}));
vi.mock('../settings', async (original) => {
  const real = await original<typeof import('../settings')>();
  return { ...real, settings: () => real.readSettings(env) };
});

test('with no provider, a text message fails for good and says why', () => {
  expect(smsSender).toThrow(
    expect.objectContaining({ outcome: 'failed', message: expect.stringContaining('TWILIO_') }),
  );
});

test('a Twilio account without its other settings is refused by name', () => {
  expect(() => readSettings({ ...env, TWILIO_ACCOUNT_SID: 'AC1' })).toThrow(
    /TWILIO_AUTH_TOKEN is missing.*\nTWILIO_FROM is missing/,
  );
});
