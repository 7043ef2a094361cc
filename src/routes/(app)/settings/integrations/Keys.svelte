<script lang="ts">
  import AccessChoices from '$lib/components/access/AccessChoices.svelte';
  import ConfirmButton from '$lib/components/dialog/ConfirmButton.svelte';
  import Dialog from '$lib/components/dialog/Dialog.svelte';
  import Tag from '$lib/components/feedback/Tag.svelte';
  import Checkbox from '$lib/components/form/Checkbox.svelte';
  import Field from '$lib/components/form/Field.svelte';
  import Form from '$lib/components/form/Form.svelte';
  import Submit from '$lib/components/form/Submit.svelte';
  import Disclosure from '$lib/components/page/Disclosure.svelte';
  import Section from '$lib/components/page/Section.svelte';
  import ShownOnce from '$lib/components/secret/ShownOnce.svelte';
  import type { Catalogue } from '$lib/server/access/catalogue';
  import type { KeyRow } from '$lib/server/keys/manage';
  import { formatAgo, formatDay } from '$lib/text/time';
  import Plus from '@lucide/svelte/icons/plus';

  let { keys, catalogue }: { keys: KeyRow[]; catalogue: Catalogue } = $props();

  let step = $state<'asking' | { key: string }>();
  const onclose = (): void => (step = undefined);

  const choices = $derived({
    ...catalogue,
    roles: catalogue.roles.filter(({ name }) => name !== 'admin'),
  });

  function describe(key: KeyRow): string {
    const { permissions, for_directory, made_by, expires_on, last_used_at } = key;
    return [
      for_directory && 'for the directory',
      permissions.join(', '),
      `made by ${made_by}`,
      expires_on && `until ${formatDay(expires_on)}`,
      last_used_at ? `used ${formatAgo(last_used_at)}` : 'never used',
    ]
      .filter(Boolean)
      .join(' · ');
  }
</script>

{#snippet offerToAdopt()}
  <Checkbox name="adopt" label="Take over its open invitations, which are otherwise held" />
{/snippet}

<Section title="API keys" lead="For scripts, and for a directory that speaks SCIM.">
  {#snippet buttons()}
    <button class="btn btn-small noscript:hidden" onclick={() => (step = 'asking')}>
      <Plus /> Make a key
    </button>
  {/snippet}
  <ul class="divide-y empty:hidden">
    {#each keys as key (key.id)}
      <li class="item-row">
        <p class="min-w-0 grow basis-56">
          <span class="font-semibold">{key.name}</span>
          {#if key.is_expired}<Tag tone="bad">Expired</Tag>{:else if key.in_review}<Tag tone="warn">
              Its maker has gone
            </Tag>{/if}
          <span class="block text-sm text-soft">{describe(key)}</span>
        </p>
        <ConfirmButton
          label="Revoke"
          what={key.name}
          action="revokeKey"
          values={{ id: key.id }}
          fields={offerToAdopt}
        >
          Whatever uses it stops working at once.
        </ConfirmButton>
      </li>
    {/each}
  </ul>
</Section>

{#if step === 'asking'}
  <Dialog title="Make a key" {onclose}>
    <Form action="createKey" onsuccess={(made: { key: string }) => (step = made)}>
      <Field
        name="name"
        label="Name"
        hint="The audit trail calls it this."
        maxlength={60}
        autocomplete="off"
        required
      />
      <Field name="expires_on" label="Last day (optional)" type="date" />
      <AccessChoices catalogue={choices} kinds={['permissions']} chosen={{}} />
      <Disclosure label="Roles and modules that it holds, and so may grant">
        <AccessChoices catalogue={choices} chosen={{}} />
      </Disclosure>
      <Checkbox
        name="for_directory"
        label="It is for a directory, and may put people in any group"
      />
      <Submit>Make the key</Submit>
    </Form>
  </Dialog>
{:else if step}
  <Dialog title="Your new key" {onclose}>
    <ShownOnce what="key" secret={step.key} />
    <p>Send it as a bearer token.</p>
  </Dialog>
{/if}
