import { createHash, createHmac, randomBytes, timingSafeEqual } from 'node:crypto';
import { settings } from './settings';

export function randomToken(): string {
  return randomBytes(24).toString('base64url');
}

/** What is stored in place of a random token. It needs no salt, having nothing to guess from. */
export function hashToken(token: string): string {
  return createHash('sha256').update(token).digest('hex');
}

/** `purpose` keeps a signature made for one use from being good for another. */
export function sign(purpose: string, value: string): string {
  return createHmac('sha256', settings().LANYARD_SECRET)
    .update(`${purpose}\n${value}`)
    .digest('base64url');
}

export function isSigned(purpose: string, value: string, signature: string): boolean {
  const expected = Buffer.from(sign(purpose, value));
  const given = Buffer.from(signature);
  return given.length === expected.length && timingSafeEqual(given, expected);
}
