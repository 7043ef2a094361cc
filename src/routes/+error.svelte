<script lang="ts">
  import { page } from '$app/state';
  import ErrorScreen from '$lib/components/ErrorScreen.svelte';
</script>

{#if page.error}<ErrorScreen {...page.error} />{/if}
