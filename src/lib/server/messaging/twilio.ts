/** Twilio's Messages resource, and the status callbacks that follow from it. */
import type { Enums } from '$lib/database.types';
import { Problem } from '$lib/problems';
import { createHmac, timingSafeEqual } from 'node:crypto';
import { z } from 'zod';
import { parseInput, parseQuery, readBytes } from '../http/input';
import { settings } from '../settings';
import { serviceDb } from '../supabase/clients';
import { run } from '../supabase/results';
import { Undeliverable, type OutboxMessage } from './message';

const TIMEOUT_MS = 15_000;

/** Twilio's error codes that blame the number. */
const BAD_NUMBER: Partial<Record<string, string>> = {
  21211: 'The number is not valid',
  21610: 'The owner of the number has replied STOP',
  21614: 'The number is not a mobile number',
  30003: 'The phone is off or out of reach',
  30004: 'The number blocks these messages',
  30005: 'The number is not in use',
  30006: 'The number is a landline, or its network cannot be reached',
};

const OUTCOMES = new Map<string, Enums<'message_status'>>([
  ['sent', 'sent'],
  ['delivered', 'delivered'],
  ['read', 'opened'],
  ['undelivered', 'bounced'],
  ['failed', 'failed'],
]);

const refusal = z.object({ code: z.number(), message: z.string() });

const describeError = (code: string | number, fallback: string): string =>
  `${BAD_NUMBER[code] ?? fallback} (Twilio error ${code})`;

export async function sendByTwilio({ id, recipient }: OutboxMessage, text: string): Promise<void> {
  const {
    TWILIO_ACCOUNT_SID,
    TWILIO_AUTH_TOKEN,
    TWILIO_FROM = '',
    TWILIO_API_URL,
    ORIGIN,
  } = settings();
  const body = new URLSearchParams({ To: recipient, Body: text });
  body.set(/^MG[\da-f]{32}$/i.test(TWILIO_FROM) ? 'MessagingServiceSid' : 'From', TWILIO_FROM);
  // Twilio refuses a message whose callback is a local address, as a trial's would be.
  if (ORIGIN.startsWith('https:')) {
    body.set('StatusCallback', `${ORIGIN}/api/webhooks/twilio?message=${id}`);
  }

  const response = await fetch(
    new URL(`/2010-04-01/Accounts/${TWILIO_ACCOUNT_SID}/Messages.json`, TWILIO_API_URL),
    {
      method: 'POST',
      headers: { authorization: `Basic ${btoa(`${TWILIO_ACCOUNT_SID}:${TWILIO_AUTH_TOKEN}`)}` },
      body,
      signal: AbortSignal.timeout(TIMEOUT_MS),
    },
  ).catch((cause: unknown) => {
    throw new Error('Twilio did not answer', { cause });
  });
  const answer: unknown = await response.json().catch(() => null);
  if (response.ok) return;

  const error = refusal.safeParse(answer).data;
  const reason = error
    ? describeError(error.code, error.message)
    : `Twilio answered ${response.status}`;
  if (response.status === 429 || response.status >= 500) throw new Error(reason);
  throw new Undeliverable(error && BAD_NUMBER[error.code] ? 'bounced' : 'failed', reason);
}

/** Twilio signs the address that it was given, followed by each field in the order of their names. */
function isSigned(signature: string, url: URL, fields: URLSearchParams): boolean {
  const { TWILIO_AUTH_TOKEN, ORIGIN } = settings();
  if (!TWILIO_AUTH_TOKEN) return false;
  fields.sort();
  const expected = createHmac('sha1', TWILIO_AUTH_TOKEN)
    .update(ORIGIN + url.pathname + url.search + [...fields].flat().join(''))
    .digest();
  const given = Buffer.from(signature, 'base64');
  return given.length === expected.length && timingSafeEqual(given, expected);
}

export async function takeTwilioReport(request: Request, url: URL): Promise<void> {
  const fields = new URLSearchParams(new TextDecoder().decode(await readBytes(request)));
  if (!isSigned(request.headers.get('x-twilio-signature') ?? '', url, fields)) {
    throw new Problem('bad_signature');
  }

  const { message } = parseQuery(z.object({ message: z.coerce.number().int() }), url);
  const { MessageStatus, ErrorCode } = parseInput(
    z.object({ MessageStatus: z.string(), ErrorCode: z.string().optional() }),
    Object.fromEntries(fields),
  );
  const outcome = OUTCOMES.get(MessageStatus);
  if (!outcome) return;
  const reason = ErrorCode ? describeError(ErrorCode, 'The message was not delivered') : undefined;
  await run(serviceDb().rpc('report_delivery', { message_id: message, outcome, reason }));
}
