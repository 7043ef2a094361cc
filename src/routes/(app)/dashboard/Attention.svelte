<!-- @component What is wrong and for whom, each with the one button that mends it. -->
<script lang="ts">
  import ConfirmButton from '$lib/components/dialog/ConfirmButton.svelte';
  import Form from '$lib/components/form/Form.svelte';
  import Section from '$lib/components/page/Section.svelte';
  import Submit from '$lib/components/form/Submit.svelte';
  import Tag from '$lib/components/feedback/Tag.svelte';
  import type { AttentionItem } from '$lib/server/insights/attention';
  import { formatAgo } from '$lib/text/time';
  import LetInButton from '../let-in/LetInButton.svelte';
  import { CONNECTIONS, describeItem } from './attention';

  let { items, perKind, manages }: { items: AttentionItem[]; perKind: number; manages: boolean } =
    $props();

  const shown = $derived(
    items.filter((item) => items.filter(({ kind }) => kind === item.kind).indexOf(item) < perKind),
  );
  const isAdoptable = ({ kind, what }: AttentionItem): boolean =>
    (kind === 'held' || kind === 'in_review') && what !== 'key' && !CONNECTIONS[what ?? ''];
</script>

<Section title="Needs attention">
  {#snippet buttons()}
    {#if items.filter(isAdoptable).length > 1}
      <ConfirmButton label="Take over all" what="that others issued" action="adopt">
        They work again on your authority. Whoever issued a card or code may still know it, so issue
        new ones if you do not trust them.
      </ConfirmButton>
    {/if}
  {/snippet}
  {#if shown.length > 0}
    <ul class="divide-y">
      {#each shown as item (`${item.kind} ${item.id ?? item.user_id}`)}
        {@const { kind, what, id, user_id } = item}
        {@const name = item.name ?? 'An import'}
        {@const connection = CONNECTIONS[what ?? '']}
        <li class="item-row">
          <p class="min-w-0 grow basis-56">
            {#if manages && user_id}
              <a class="link font-semibold" href="/users/{user_id}">{name}</a>
            {:else}
              <span class="font-semibold">{name}</span>
            {/if}
            {#if kind === 'help'}<Tag tone="bad">{formatAgo(item.since, 'en')}</Tag>{/if}
            <span class="block text-sm text-soft">{describeItem(item)}</span>
          </p>
          <div class="row-buttons">
            {#if !item.may_act}
              <Tag>Needs an admin</Tag>
            {:else if connection}
              <a class="btn btn-small" href={connection.page} aria-label="Review {name}">Review</a>
            {:else if id && isAdoptable(item)}
              <Form action="adopt" values={{ ids: id }} inline>
                <Submit class="btn btn-small">Take over</Submit>
              </Form>
            {:else if id && what === 'key'}
              <Form action="adopt" values={{ ids: id }} inline>
                <Submit class="btn btn-small">Keep</Submit>
              </Form>
              <ConfirmButton label="Revoke" what={name} action="revokeKey" values={{ id }}>
                Whatever uses it stops working at once.
              </ConfirmButton>
            {:else if user_id && kind === 'last_day'}
              <Form action="extend" values={{ id: user_id, from: item.detail ?? '' }} inline>
                <Submit class="btn btn-small">Extend by 30 days</Submit>
              </Form>
            {:else if user_id && kind === 'leaver'}
              <Form action="disable" values={{ id: user_id }} inline>
                <Submit class="btn btn-small">Disable</Submit>
              </Form>
            {:else if kind === 'locked_card'}
              <a class="btn btn-small" href="/users/{user_id}?card">New card</a>
            {:else if what === 'bounced'}
              <a class="btn btn-small" href="/users/{user_id}#invitation">Correct the address</a>
            {:else if user_id}
              <LetInButton
                id={user_id}
                {name}
                class={kind === 'help' ? 'btn btn-small btn-primary' : undefined}
              />
              {#if kind === 'help'}
                <Form action="dismissHelp" values={{ id: user_id }} inline>
                  <Submit class="btn btn-small">Dismiss</Submit>
                </Form>
              {/if}
            {/if}
          </div>
        </li>
      {/each}
    </ul>
    {#if shown.length < items.length}<a
        class="link justify-self-start"
        href="?all"
        data-sveltekit-noscroll
      >
        Show more
      </a>{/if}
  {:else}
    <p class="text-soft">Nobody needs you right now. Calls for help appear here at once.</p>
  {/if}
</Section>
