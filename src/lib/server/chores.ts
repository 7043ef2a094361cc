/** Gives the database's recurring work, listed in `private.chores`, its turns, and finishes imports. */
import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { advanceImport } from './invitations/import';
import { log } from './log';
import { serviceDb } from './supabase/clients';
import { read } from './supabase/results';

const CHECK_EVERY_MS = 15_000;

const report = z.object({ chore: z.string(), error: z.string().optional() }).nullable();

async function runDueChores(signal: AbortSignal): Promise<void> {
  while (!signal.aborted) {
    const done = await read(report, serviceDb().rpc('run_chore'));
    if (done?.error) log.error(done, 'chore failed');
    // Imports come last, one batch at a time, so that a large one holds up no chore.
    if (!done && !(await advanceImport())) return;
  }
}

/** Returns a function that stops them. */
export function startChores(): () => Promise<void> {
  const stop = new AbortController();
  const { signal } = stop;

  async function work(): Promise<void> {
    while (!signal.aborted) {
      await runDueChores(signal).catch((err: unknown) => log.error({ err }, 'chores not run'));
      await sleep(CHECK_EVERY_MS, undefined, { signal }).catch(() => undefined);
    }
  }

  const done = work();
  return () => {
    stop.abort();
    return done;
  };
}
