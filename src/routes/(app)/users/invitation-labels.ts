import type { Invitation } from '$lib/server/invitations/invitation';

export const STATUS = {
  pending: { label: 'Pending', tone: 'info' },
  accepted: { label: 'Accepted', tone: 'good' },
  expired: { label: 'Expired', tone: 'warn' },
  cancelled: { label: 'Cancelled', tone: 'plain' },
} as const satisfies Record<Invitation['status'], object>;

export const DELIVERY = {
  queued: { label: 'Queued', tone: 'plain' },
  sent: { label: 'Sent', tone: 'info' },
  delivered: { label: 'Delivered', tone: 'good' },
  opened: { label: 'Opened', tone: 'good' },
  bounced: { label: 'Bounced', tone: 'bad' },
  failed: { label: 'Failed', tone: 'bad' },
} as const satisfies Record<Invitation['delivery'], object>;
