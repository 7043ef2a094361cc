<script lang="ts">
  import AccessChoices from '$lib/components/AccessChoices.svelte';
  import Alert from '$lib/components/Alert.svelte';
  import Form from '$lib/components/Form.svelte';
  import Labelled from '$lib/components/Labelled.svelte';
  import PageHeader from '$lib/components/PageHeader.svelte';
  import Submit from '$lib/components/Submit.svelte';
  import type { Question } from '$lib/server/spreadsheets';
  import { formatAgo } from '$lib/time';
  import { tick } from 'svelte';
  import { SvelteSet } from 'svelte/reactivity';
  import PreviewRows from './PreviewRows.svelte';
  import type { ActionData, PageProps } from './$types';

  type Preview = NonNullable<NonNullable<ActionData>['preview']>;

  let { data }: PageProps = $props();

  let preview = $state.raw<Preview>();
  let imported = $state(0);
  /** Only the questions that were answered are sent, so that the rest follow a change of sheet. */
  const answered = new SvelteSet<string>();

  const toInvite = $derived(
    preview?.rows.filter(({ outcome }) => outcome === 'invite').length ?? 0,
  );

  function startOver(): void {
    preview = undefined;
    answered.clear();
  }

  function onsuccess(result: { preview?: Preview }): void {
    preview = result.preview;
    if (preview) return;
    startOver();
    imported += 1;
  }

  async function answer(name: string, form: HTMLFormElement | null): Promise<void> {
    if (name === 'sheet') answered.clear();
    answered.add(name);
    await tick();
    form?.requestSubmit();
  }
</script>

{#snippet ask({ name, text, options, value }: Question)}
  <label class="grid content-start gap-1.5">
    <span class="font-semibold">{text}</span>
    <select
      class="input"
      name={answered.has(name) ? name : undefined}
      {value}
      onchange={({ currentTarget }) => answer(name, currentTarget.form)}
    >
      {#each options as option (option.value)}
        <option value={option.value}>{option.label}</option>
      {/each}
    </select>
  </label>
{/snippet}

<PageHeader title="Import a list" lead="Nobody is invited until you have seen the preview." />

<noscript><Alert tone="warn" title="Importing needs JavaScript." /></noscript>

{#if data.imports.length > 0}
  <section class="card grid gap-4" aria-labelledby="recent">
    <h2 id="recent">Recent imports</h2>
    {#each data.imports as { id, total, invited, skipped, created_at } (id)}
      <label class="grid gap-1">
        <span>
          {invited} of {total} invited{skipped > 0 ? `, ${skipped} skipped` : ''}
          <span class="text-sm text-soft">· {formatAgo(created_at)}</span>
        </span>
        <progress class="h-3 w-full" max={total} value={invited + skipped}></progress>
      </label>
    {/each}
    <a class="link" href="/users/invitations">See the invitations</a>
  </section>
{/if}

{#key imported}
  <Form action="preview" enctype="multipart/form-data" class="grid grid-cols-1 gap-6" {onsuccess}>
    <div class="card grid grid-cols-1 gap-5">
      <Labelled name="file" label="Spreadsheet" hint="CSV or Excel, up to 10 MB and 20,000 rows.">
        {#snippet children(control)}
          <input
            type="file"
            class="input file:mr-3 file:font-semibold file:text-brand"
            onchange={startOver}
            {...control}
          />
        {/snippet}
      </Labelled>
      <Labelled name="pasted" label="Or paste addresses" hint="From Outlook, or one on each line.">
        {#snippet children(control)}
          <textarea class="input" rows="3" oninput={startOver} {...control}></textarea>
        {/snippet}
      </Labelled>
      <p class="text-soft">People whose row names no roles or modules get these:</p>
      <AccessChoices catalogue={data.catalogue} />
      <Submit class={['btn sm:justify-self-start', !preview && 'btn-primary']}>Preview</Submit>
    </div>

    {#if preview}
      <section
        class="card grid grid-cols-1 gap-5"
        aria-labelledby="preview"
        {@attach (card) => card.scrollIntoView()}
      >
        <h2 id="preview">Preview</h2>
        {#each preview.questions as question (question.name)}{@render ask(question)}{/each}
        <details>
          <summary class="link">Change which column is which</summary>
          <div class="grid gap-4 pt-4 sm:grid-cols-2">
            {#each preview.columnQuestions as question (question.name)}{@render ask(
                question,
              )}{/each}
          </div>
        </details>
        {#if toInvite > 0}
          <Submit formaction="?/confirm" class="btn btn-primary sm:justify-self-start">
            Invite {toInvite}
            {toInvite === 1 ? 'person' : 'people'}
          </Submit>
        {:else}
          <Alert title="There is nobody new to invite in this list." />
        {/if}
        <PreviewRows rows={preview.rows} mendUrl={preview.mendUrl} />
      </section>
    {/if}
  </Form>
{/key}
