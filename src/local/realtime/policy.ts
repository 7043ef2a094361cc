import { randomUUID } from 'node:crypto';
import type { JWTPayload } from 'jose';
import type { Sql } from 'postgres';

const ROLES: unknown[] = ['anon', 'authenticated', 'service_role'];

/**
 * Asks the policies on realtime.messages the way Realtime does: put a message on the topic, see
 * whether the caller can select it, and roll back.
 */
export async function mayRead(pool: Sql, topic: string, claims: JWTPayload): Promise<boolean> {
  if (!ROLES.includes(claims.role)) return false;
  const role = String(claims.role);
  const id = randomUUID();
  const sql = await pool.reserve();
  try {
    await sql`begin`;
    await sql`
      insert into realtime.messages (id, topic, extension) values (${id}, ${topic}, 'broadcast')`;
    await sql`
      select set_config('role', ${role}, true),
        set_config('realtime.topic', ${topic}, true),
        set_config('request.jwt.claims', ${JSON.stringify(claims)}, true),
        set_config('request.jwt.claim.sub', ${claims.sub ?? ''}, true),
        set_config('request.jwt.claim.role', ${role}, true)`;
    const { count } = await sql`select from realtime.messages where id = ${id}`;
    return count === 1;
  } finally {
    await sql`rollback`.finally(() => sql.release());
  }
}
