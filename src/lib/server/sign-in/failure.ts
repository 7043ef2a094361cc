import type { Enums } from '$lib/database.types';
import { Problem, type ProblemCode } from '$lib/problems';
import type { RequestEvent } from '@sveltejs/kit';
import { setTimeout as sleep } from 'node:timers/promises';
import { serviceDb } from '../supabase/clients';
import { run } from '../supabase/results';

// Well above what Auth needs to hash a password, which it does only for accounts that exist.
const FAILURE_TAKES_MS = 400;

/** Audits and counts a wrong proof, and returns the problem to throw. */
export async function recordFailure(
  { locals }: RequestEvent,
  identifier: string,
  method: Enums<'sign_in_method'>,
  reason: ProblemCode,
): Promise<Problem> {
  const { client } = locals;
  await run(serviceDb().rpc('record_failed_sign_in', { identifier, method, reason, client }));
  return new Problem(reason);
}

/** Makes every failure of `attempt` take equally long, so that timing reveals no account. */
export async function withEvenFailures<T>(attempt: () => Promise<T>): Promise<T> {
  const earliest = performance.now() + FAILURE_TAKES_MS;
  try {
    return await attempt();
  } catch (error) {
    await sleep(Math.max(0, earliest - performance.now()));
    throw error;
  }
}
