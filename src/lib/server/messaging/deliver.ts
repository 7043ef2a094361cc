import type { Enums } from '$lib/database.types';
import { z } from 'zod';
import { log } from '../log';
import { serviceDb } from '../supabase/clients';
import { run } from '../supabase/results';
import { sendMail } from './mail';
import type { Compose, OutboxMessage } from './message';

const composers = Object.entries(
  import.meta.glob<Compose>('../**/*.message.ts', { import: 'compose' }),
);

const permanentRefusal = z.object({ responseCode: z.number().min(500) });

async function send(message: OutboxMessage): Promise<Enums<'message_status'>> {
  const load = composers.find(([path]) => path.endsWith(`/${message.kind}.message.ts`))?.[1];
  if (!load) throw new Error(`Nothing writes messages of the kind ${message.kind}`);
  const letter = await (await load())(message);
  if (!letter) return 'dropped';
  await sendMail(message.recipient, letter);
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
    outcome = permanentRefusal.safeParse(err).success ? 'failed' : 'queued';
    error = err instanceof Error ? err.message : String(err);
  }
  await run(serviceDb().rpc('finish_message', { message_id: message.id, outcome, error }));
}
