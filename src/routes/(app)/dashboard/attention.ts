import type { AttentionItem } from '$lib/server/insights/attention';
import { formatDay } from '$lib/text/time';
import { STUCK } from '../users/labels';

const THINGS: Record<string, string> = {
  card: 'Their card',
  let_in: 'Their let-in code',
  backup_number: 'Their backup number',
  invitation: 'Their invitation',
  import: 'The rest of an import',
};

/** What is reviewed on a page of its own. */
export const CONNECTIONS: Partial<Record<string, { page: string; sentence: string }>> = {
  webhook: {
    page: '/settings/integrations',
    sentence: 'This webhook is still told about your people, though its admin has gone.',
  },
  tool: {
    page: '/settings/access',
    sentence: 'Somebody who is no longer an admin knows this tool’s secret.',
  },
  group: {
    page: '/settings/integrations',
    sentence: 'This group gives newcomers nothing, because its admin has gone.',
  },
};

const WHY_STUCK: Record<string, string> = STUCK;

/** One sentence that says what is wrong. */
export function describeItem({ kind, what, detail }: AttentionItem): string {
  const issued = `${THINGS[what ?? '']}, from ${detail ?? 'somebody who has left'},`;
  switch (kind) {
    case 'help':
      return 'Cannot get in, and has asked for help.';
    case 'leaver':
      return 'Their employee record says terminated, and they can still sign in.';
    case 'last_day':
      return `Their last day ${what === 'ended' ? 'was' : 'is'} ${formatDay(detail ?? '', 'en')}.`;
    case 'held':
      return `${issued} is on hold, in whole or in part.`;
    case 'in_review':
      if (what === 'key')
        return `Made by ${detail}, who is no longer an admin. It lets nobody in until you keep it.`;
      return (
        CONNECTIONS[what ?? '']?.sentence ??
        `${issued} still works, though its issuer no longer manages people.`
      );
    case 'locked_card':
      return 'Their card is locked after five wrong PINs.';
    case 'bounce':
    case 'stuck':
      return WHY_STUCK[what ?? ''] ?? '';
  }
}
