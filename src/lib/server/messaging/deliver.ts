import type { Enums } from '$lib/database.types';
import { log } from '../log';
import { serviceDb } from '../supabase/clients';
import { run } from '../supabase/results';
import { sendMail } from './mail';
import { isNumber, Undeliverable, type Compose, type OutboxMessage } from './message';
import { smsSender } from './sms';

const composers = Object.entries(
  import.meta.glob<Compose>('../**/*.message.ts', { import: 'compose' }),
);

async function send(message: OutboxMessage): Promise<Enums<'message_status'>> {
  const load = composers.find(([path]) => path.endsWith(`/${message.kind}.message.ts`))?.[1];
  if (!load) throw new Error(`Nothing writes messages of the kind ${message.kind}`);

  // Checked before composing, which makes a new code and so ends the one that the person has.
  const sendSms = isNumber(message.recipient) ? smsSender() : null;
  if (sendSms && !(await run(serviceDb().rpc('take_sms_allowance', { message_id: message.id })))) {
    return 'queued';
  }

  const content = await (await load())(message);
  if (!content) return 'dropped';
  if (sendSms && 'sms' in content) await sendSms(message, content.sms);
  else if (!sendSms && 'subject' in content) await sendMail(message.recipient, content);
  else throw new Undeliverable('failed', `A ${message.kind} cannot go to this kind of recipient.`);
  return 'sent';
}

/** Sends one claimed message and records how that went. */
export async function deliver(message: OutboxMessage): Promise<void> {
  let outcome: Enums<'message_status'>;
  let error: string | undefined;
  try {
    outcome = await send(message);
  } catch (err) {
    log.warn({ err, messageId: message.id, kind: message.kind }, 'message not sent');
    outcome = err instanceof Undeliverable ? err.outcome : 'queued';
    error = err instanceof Error ? err.message : String(err);
  }
  await run(serviceDb().rpc('finish_message', { message_id: message.id, outcome, error }));
}
