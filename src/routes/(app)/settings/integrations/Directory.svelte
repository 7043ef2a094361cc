<script lang="ts">
  import AccessChoices from '$lib/components/access/AccessChoices.svelte';
  import FormDialog from '$lib/components/dialog/FormDialog.svelte';
  import CopyButton from '$lib/components/feedback/CopyButton.svelte';
  import Tag from '$lib/components/feedback/Tag.svelte';
  import Checkbox from '$lib/components/form/Checkbox.svelte';
  import Form from '$lib/components/form/Form.svelte';
  import Submit from '$lib/components/form/Submit.svelte';
  import Section from '$lib/components/page/Section.svelte';
  import type { Catalogue } from '$lib/server/access/catalogue';
  import type { Directory } from '$lib/server/scim/directory';
  import { counted } from '$lib/text/words';

  type Group = Directory['groups'][number];

  let { directory, catalogue }: { directory: Directory; catalogue: Catalogue } = $props();

  let editing = $state<Group>();

  const lead = $derived(
    directory.is_connected
      ? `It looks after ${counted(directory.people, 'person', 'people')}.`
      : 'Entra, Okta or an HR system can add and remove people. Give it this address, and a key that may manage people.',
  );

  function describe(group: Group): string {
    const gifts = (['roles', 'modules'] as const).flatMap((kind) =>
      catalogue[kind].filter(({ name }) => group[kind].includes(name)).map(({ label }) => label),
    );
    return `${counted(group.members, 'member')} · gives ${gifts.join(', ') || 'nothing yet'}`;
  }
</script>

<Section title="Directory" {lead}>
  <div class="flex flex-wrap items-center gap-3">
    <code class="min-w-0 grow basis-56 rounded-xl bg-sunken p-3 wrap-anywhere select-all">
      {directory.url}
    </code>
    <CopyButton text={directory.url} what="address" />
  </div>
  <Form action="changeDirectory" class="flex flex-wrap items-center justify-between gap-3">
    <Checkbox
      name="sends_mail"
      label="Send an invitation to each person whom it adds"
      checked={directory.sends_mail}
    />
    <Submit class="btn btn-small">Save</Submit>
  </Form>
  {#if directory.groups.length > 0}
    <h3 class="border-t pt-4 font-semibold">Groups</h3>
    <ul class="divide-y">
      {#each directory.groups as group (group.id)}
        <li class="item-row">
          <p class="min-w-0 grow basis-56 wrap-anywhere">
            <span class="font-semibold">{group.name}</span>
            {#if group.in_review}<Tag tone="warn">
                {group.is_held ? 'On hold' : 'To review'}
              </Tag>{/if}
            <span class="block text-sm text-soft">{describe(group)}</span>
          </p>
          <button
            class="btn btn-small noscript:hidden"
            aria-label="Choose access for {group.name}"
            onclick={() => (editing = group)}
          >
            Choose access
          </button>
        </li>
      {/each}
    </ul>
  {/if}
</Section>

{#if editing}
  <FormDialog
    title="What {editing.name} gives"
    action="mapGroup"
    values={{ id: editing.id }}
    onclose={() => (editing = undefined)}
  >
    {#if editing.in_review}
      <p>
        {editing.mapped_by ?? 'Somebody'} chose this, and is no longer an admin.
        {#if editing.is_held}Until you save it, it gives newcomers nothing.{:else}Saving takes it
          over.{/if}
      </p>
    {/if}
    <AccessChoices {catalogue} chosen={editing} />
    <p class="text-sm text-soft">Only the directory’s key can put somebody in this group.</p>
  </FormDialog>
{/if}
