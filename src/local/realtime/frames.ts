// Version 2.0.0 of Realtime's wire format: JSON arrays, and binary frames for broadcasts.
import { z } from 'zod';

const reference = z.string().nullable();
const frame = z.tuple([
  reference,
  reference,
  z.string(),
  z.string(),
  z.record(z.string(), z.unknown()),
]);

/** Join reference, message reference, topic, event, payload. */
export type Frame = z.infer<typeof frame>;

export interface Broadcast {
  id: string;
  topic: string;
  event: string;
  payload: unknown;
  private: boolean;
}

const USER_BROADCAST = 4;
const JSON_PAYLOAD = 1;

export function decodeFrame(text: string): Frame {
  return frame.parse(JSON.parse(text));
}

export function encodeBroadcast({ id, topic, event, payload }: Broadcast): Buffer {
  const fields = [`realtime:${topic}`, event, JSON.stringify({ id })].map((f) => Buffer.from(f));
  return Buffer.concat([
    Buffer.from([USER_BROADCAST, ...fields.map((field) => field.length), JSON_PAYLOAD]),
    ...fields,
    Buffer.from(JSON.stringify(payload)),
  ]);
}
