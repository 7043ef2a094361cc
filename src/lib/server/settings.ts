import { z } from 'zod';

const required = z.string('is missing');
const webAddress = z.url({
  protocol: /^https?$/,
  error: ({ input }) => (input ? 'must be an http:// or https:// address' : 'is missing'),
});

const schema = z.object({
  ORIGIN: webAddress
    .refine((url) => URL.parse(url)?.pathname === '/', 'must not have a path')
    .transform((url) => new URL(url).origin),
  SUPABASE_URL: webAddress,
  SUPABASE_PUBLISHABLE_KEY: required.refine(
    (key) => !key.startsWith('sb_secret_'),
    'holds a secret key, and is shown to browsers',
  ),
  SUPABASE_SECRET_KEY: required,
  LANYARD_SECRET: required.min(32, 'must be at least 32 random characters'),
  SMTP_URL: z.url({
    protocol: /^smtps?$/,
    error: ({ input }) => (input ? 'must be an smtp:// or smtps:// address' : 'is missing'),
  }),
  MAIL_FROM: required
    .regex(/^[^\r\n]*[^\s@]@[^\s@]+$/, 'must be an address, or Name <address>')
    .optional(),
  LOG_LEVEL: z
    .enum(
      ['debug', 'info', 'warn', 'error', 'silent'],
      'must be debug, info, warn, error or silent',
    )
    .optional(),
});

export type Settings = z.output<typeof schema>;

/** Throws an error that names every bad or missing setting, and never shows a value. */
export function readSettings(env: Record<string, string | undefined>): Settings {
  const given = Object.fromEntries(Object.entries(env).filter(([, value]) => value));
  const result = schema.safeParse(given);
  if (result.success) return result.data;
  throw new Error(
    result.error.issues.map(({ path, message }) => `${path.join('.')} ${message}.`).join('\n'),
  );
}

let current: Settings | undefined;

/** Read on first use, because the build imports the app without any settings. */
export function settings(): Settings {
  return (current ??= readSettings(process.env));
}
