<script lang="ts">
  import { afterNavigate } from '$app/navigation';
  import { page } from '$app/state';
  import ConfirmDialog from '$lib/components/ConfirmDialog.svelte';
  import EmptyState from '$lib/components/EmptyState.svelte';
  import Filters from '$lib/components/Filters.svelte';
  import PageHeader from '$lib/components/PageHeader.svelte';
  import Pager from '$lib/components/Pager.svelte';
  import { withQuery } from '$lib/query';
  import Download from '@lucide/svelte/icons/download';
  import Upload from '@lucide/svelte/icons/upload';
  import { DELIVERY, STATUS } from '../invitation-labels';
  import InvitationTable from '../InvitationTable.svelte';
  import type { PageProps } from './$types';

  const ACTS = [
    { act: 'resend', verb: 'Resend', effect: 'Each pending one gets a new message.' },
    {
      act: 'renew',
      verb: 'Renew',
      effect: 'Each expired one gets 30 more days and a new message.',
    },
    { act: 'cancel', verb: 'Cancel', effect: 'Their codes and QRs will stop working.' },
  ];

  const filters = Object.entries({ status: STATUS, delivery: DELIVERY }).map(([name, labels]) => ({
    name,
    label: `Filter by ${name}`,
    options: [
      { value: '', label: `Any ${name}` },
      ...Object.entries(labels).map(([value, { label }]) => ({ value, label })),
    ],
  }));

  let { data }: PageProps = $props();

  let selected = $state<string[]>([]);
  let asking = $state<(typeof ACTS)[number]>();
  afterNavigate(() => (selected = []));

  const ids = $derived(selected.join(',') || 'all');
  const scope = $derived(selected.length > 0 ? `${selected.length} selected` : `all ${data.total}`);
  const linkTo = (path: string, extra = {}): string =>
    withQuery(new URL(path + page.url.search, page.url), { page: null, ...extra });
</script>

<PageHeader title="Invitations" lead="Tick some, or act on all that match the filters.">
  <a class="btn" href={linkTo('/api/invitations/export')} download><Download /> Export CSV</a>
  <a class="btn btn-primary" href="/users/import"><Upload /> Import a list</a>
</PageHeader>

<Filters label="Search by name, email or number" {filters} />

<div class="card grid grid-cols-1 gap-4">
  {#if data.invitations.length > 0}
    <div class="flex flex-wrap gap-2">
      {#each ACTS as choice (choice.act)}
        <button class="btn btn-small" onclick={() => (asking = choice)}>
          {choice.verb}
          {scope}
        </button>
      {/each}
      <a class="btn btn-small" href={linkTo('/users/invitations/handouts', { ids })}>
        Print handouts for {scope}
      </a>
    </div>
    <InvitationTable
      invitations={data.invitations}
      timeZone={data.me.company.timeZone}
      bind:selected
    />
  {:else}
    <EmptyState title="No invitation matches" />
  {/if}
  <Pager label="invitations" total={data.total} perPage={data.perPage} />
</div>

{#if asking}
  <ConfirmDialog
    title="{asking.verb} {scope}?"
    action="bulk"
    values={{ act: asking.act, ids }}
    confirm="{asking.verb} them"
    harmless={asking.act !== 'cancel'}
    onclose={() => (asking = undefined)}
  >
    <p>{asking.effect}</p>
  </ConfirmDialog>
{/if}
