import type { Addresses, Secrets } from '../local/data-folder.ts';

/** Points the app's settings at an embedded stack. Mail and SMS providers that are set still win. */
export function useEmbeddedSettings(addresses: Addresses, secrets: Secrets): void {
  const { env } = process;
  env.SUPABASE_URL = addresses.supabaseUrl;
  env.SUPABASE_PUBLISHABLE_KEY = secrets.publishableKey;
  env.SUPABASE_SECRET_KEY = secrets.secretKey;
  env.SUPABASE_DB_URL = addresses.ownerDatabaseUrl;
  env.LANYARD_SECRET ||= secrets.lanyardSecret;
  env.SMTP_URL ||= addresses.smtpUrl;
  if (!env.TWILIO_ACCOUNT_SID) env.SMS_TO_MAIL = 'true';
}
