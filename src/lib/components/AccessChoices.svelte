<!-- @component Checkboxes named `roles` and `modules`, for those that the viewer may grant. -->
<script lang="ts">
  import type { Catalogue } from '$lib/server/access/catalogue';
  import Checkbox from './Checkbox.svelte';

  interface Props {
    catalogue: Catalogue;
    chosen?: Record<keyof Catalogue, string[]>;
  }

  let { catalogue, chosen = { roles: ['viewer'], modules: [] } }: Props = $props();
</script>

{#snippet group(name: keyof Catalogue, legend: string)}
  <fieldset class="min-w-0">
    <legend class="mb-1 font-semibold">{legend}</legend>
    {#each catalogue[name].filter(({ grantable }) => grantable) as choice (choice.name)}
      <Checkbox
        {name}
        value={choice.name}
        label={choice.label}
        checked={chosen[name].includes(choice.name)}
      />
    {/each}
  </fieldset>
{/snippet}

<div class="grid gap-5 sm:grid-cols-2">
  {@render group('roles', 'Roles')}
  {@render group('modules', 'Modules')}
</div>
