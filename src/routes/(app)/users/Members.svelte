<script lang="ts">
  import EmptyState from '$lib/components/EmptyState.svelte';
  import Pager from '$lib/components/Pager.svelte';
  import SortHeader from '$lib/components/SortHeader.svelte';
  import Tag from '$lib/components/Tag.svelte';
  import type { Catalogue } from '$lib/server/access/catalogue';
  import type { MemberRow } from '$lib/server/access/members';
  import { formatDate } from '$lib/time';

  interface Props {
    members: MemberRow[];
    total: number;
    catalogue: Catalogue;
    perPage: number;
    sort: string;
    timeZone: string;
  }

  let { members, total, catalogue, perPage, sort, timeZone }: Props = $props();

  function labels(member: MemberRow, kind: keyof Catalogue): string {
    const held = catalogue[kind].filter(({ name }) => member[kind].includes(name));
    return held.map(({ label }) => label).join(', ') || 'None';
  }
</script>

<section class="card grid grid-cols-1 gap-4" aria-labelledby="members">
  <h2 id="members">Members <span class="font-normal text-soft">{total}</span></h2>

  {#if members.length > 0}
    <table class="data-table">
      <thead>
        <tr>
          <SortHeader by="name" label="Person" current={sort} />
          <th scope="col">Roles</th>
          <th scope="col">Modules</th>
          <SortHeader by="joined" label="Added" current={sort} />
        </tr>
      </thead>
      <tbody>
        {#each members as member (member.user_id)}
          <tr>
            <th scope="row" class="wrap-anywhere">
              <span class="block font-semibold">
                {member.full_name}
                {#if member.status === 'disabled'}<Tag tone="bad">Disabled</Tag>{/if}
              </span>
              <span class="text-sm text-soft">{member.email ?? member.phone}</span>
            </th>
            <td data-label="Roles" class="text-sm">{labels(member, 'roles')}</td>
            <td data-label="Modules" class="text-sm">{labels(member, 'modules')}</td>
            <td data-label="Added" class="text-sm whitespace-nowrap">
              {formatDate(member.created_at, timeZone)}
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  {:else}
    <EmptyState title="No member matches" />
  {/if}
  <Pager label="members" {total} {perPage} />
</section>
