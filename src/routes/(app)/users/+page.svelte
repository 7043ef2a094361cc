<script lang="ts">
  import Filters from '$lib/components/Filters.svelte';
  import PageHeader from '$lib/components/PageHeader.svelte';
  import InviteButton from './InviteButton.svelte';
  import Members from './Members.svelte';
  import PendingInvitations from './PendingInvitations.svelte';
  import type { PageProps } from './$types';

  let { data }: PageProps = $props();

  const { catalogue, perPage, search, sort } = $derived(data);
  const timeZone = $derived(data.me.company.timeZone);
</script>

<PageHeader title="People" lead="Invite staff, and see who has joined.">
  <InviteButton {catalogue} {timeZone} />
</PageHeader>

<Filters label="Search by name or email" />
<PendingInvitations {...data.pending} {perPage} {search} {timeZone} />
<Members {...data.members} {catalogue} {perPage} {sort} {timeZone} />
