<script lang="ts">
  import EmptyState from '$lib/components/EmptyState.svelte';
  import Filters from '$lib/components/Filters.svelte';
  import PageHeader from '$lib/components/PageHeader.svelte';
  import Pager from '$lib/components/Pager.svelte';
  import Upload from '@lucide/svelte/icons/upload';
  import InvitationTable from './InvitationTable.svelte';
  import InviteButton from './InviteButton.svelte';
  import Members from './Members.svelte';
  import type { PageProps } from './$types';

  let { data }: PageProps = $props();

  const { catalogue, perPage, search, sort } = $derived(data);
  const timeZone = $derived(data.me.company.timeZone);
</script>

<PageHeader title="People" lead="Invite staff, and see who has joined.">
  <a class="btn" href="/users/import"><Upload /> Import a list</a>
  <InviteButton {catalogue} {timeZone} />
</PageHeader>

<Filters label="Search by name or email" />

<section class="card grid grid-cols-1 gap-4" aria-labelledby="pending">
  <h2 id="pending">
    Pending invitations <span class="font-normal text-soft">{data.pending.total}</span>
  </h2>
  {#if data.pending.invitations.length > 0}
    <InvitationTable invitations={data.pending.invitations} {timeZone} />
  {:else}
    <EmptyState title={search ? 'No pending invitation matches' : 'Nobody is waiting to join'} />
  {/if}
  <Pager label="invitations" param="invitations" total={data.pending.total} {perPage} />
</section>

<Members {...data.members} {catalogue} {perPage} {sort} {timeZone} />
