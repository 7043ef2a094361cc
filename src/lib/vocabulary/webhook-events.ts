import type { Enums } from '../database.types';

export const WEBHOOK_EVENTS: Record<Enums<'webhook_event'>, string> = {
  'member.joined': 'Somebody joined',
  'member.changed': 'Somebody was changed',
  'member.disabled': 'Somebody was disabled, or their last day passed',
  'member.removed': 'Somebody was removed',
  'certification.granted': 'A certification was granted',
  'certification.revoked': 'A certification was revoked',
  'certification.expired': 'A certification expired',
};
