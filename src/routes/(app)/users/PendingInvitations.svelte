<script lang="ts">
  import ConfirmDialog from '$lib/components/ConfirmDialog.svelte';
  import Dialog from '$lib/components/Dialog.svelte';
  import EmptyState from '$lib/components/EmptyState.svelte';
  import Form from '$lib/components/Form.svelte';
  import Pager from '$lib/components/Pager.svelte';
  import Submit from '$lib/components/Submit.svelte';
  import Tag, { type Tone } from '$lib/components/Tag.svelte';
  import type { Invitation } from '$lib/server/invitations/invitation';
  import { formatAgo, formatDate } from '$lib/time';
  import InvitationCode from './InvitationCode.svelte';
  import InvitationQr from './InvitationQr.svelte';

  const DELIVERY: Record<Invitation['delivery'], [string, Tone]> = {
    queued: ['Queued', 'plain'],
    sent: ['Sent', 'info'],
    delivered: ['Delivered', 'good'],
    opened: ['Opened', 'good'],
    bounced: ['Bounced', 'bad'],
    failed: ['Failed', 'bad'],
  };

  interface Props {
    invitations: Invitation[];
    total: number;
    perPage: number;
    search: string;
    timeZone: string;
  }

  let { invitations, total, perPage, search, timeZone }: Props = $props();

  let dialog = $state<{ kind: 'Code' | 'QR' | 'Cancel'; invitation: Invitation }>();
  const onclose = (): void => (dialog = undefined);
</script>

<section class="card grid grid-cols-1 gap-4" aria-labelledby="pending">
  <h2 id="pending">Pending invitations <span class="font-normal text-soft">{total}</span></h2>

  {#if invitations.length > 0}
    <table class="data-table">
      <thead>
        <tr>
          <th scope="col">Person</th>
          <th scope="col">Message</th>
          <th scope="col">Expires</th>
          <th scope="col"><span class="sr-only">Actions</span></th>
        </tr>
      </thead>
      <tbody>
        {#each invitations as invitation (invitation.id)}
          {@const [delivery, tone] = DELIVERY[invitation.delivery]}
          <tr>
            <th scope="row" class="wrap-anywhere">
              <span class="block font-semibold">{invitation.full_name}</span>
              <span class="text-sm text-soft">{invitation.email}</span>
            </th>
            <td>
              <Tag {tone}>{delivery}</Tag>
              <span class="text-sm text-soft">
                {invitation.last_sent_at && formatAgo(invitation.last_sent_at)}
                {invitation.send_count > 1 ? `· ${invitation.send_count} times` : ''}
              </span>
            </td>
            <td data-label="Expires" class="text-sm whitespace-nowrap">
              {formatDate(invitation.expires_at, timeZone)}
            </td>
            <td>
              <div class="flex gap-1.5 md:justify-end">
                <Form action="resend" values={{ id: invitation.id }} inline>
                  <Submit class="btn btn-small">Resend</Submit>
                </Form>
                {#each ['Code', 'QR', 'Cancel'] as const as kind (kind)}
                  <button class="btn btn-small" onclick={() => (dialog = { kind, invitation })}>
                    {kind}
                  </button>
                {/each}
              </div>
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  {:else}
    <EmptyState title={search ? 'No pending invitation matches' : 'Nobody is waiting to join'} />
  {/if}
  <Pager label="invitations" param="invitations" {total} {perPage} />
</section>

{#if dialog}
  {@const { kind, invitation } = dialog}
  {@const name = invitation.full_name || invitation.email}
  {#if kind === 'Code'}
    <Dialog title="Invite code for {name}" {onclose}>
      <InvitationCode {invitation} {timeZone} />
    </Dialog>
  {:else if kind === 'QR'}
    <Dialog title="QR code for {name}" {onclose}><InvitationQr {invitation} {timeZone} /></Dialog>
  {:else}
    <ConfirmDialog
      title="Cancel this invitation?"
      action="cancel"
      values={{ id: invitation.id }}
      confirm="Cancel invitation"
      {onclose}
    >
      <p>The code and QR for {name} will stop working. You can invite them again later.</p>
    </ConfirmDialog>
  {/if}
{/if}
