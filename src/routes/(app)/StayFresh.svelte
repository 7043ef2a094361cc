<!-- @component Reloads the page's data when the server nudges this session. Draws nothing. -->
<script lang="ts">
  import { invalidateAll } from '$app/navigation';
  import { navigating } from '$app/state';
  import { keepFresh, type Channel } from '$lib/live';

  const BREATHER_MS = 500;

  let { channel }: { channel: Channel } = $props();

  let visibility = $state<Document['visibilityState']>('visible');

  // Plain strings, so that reloaded data does not reopen the socket.
  const topic = $derived(channel.topic);
  const key = $derived(channel.key);

  async function refresh(): Promise<void> {
    // A reload that fails replaces the page with an error, and whatever was being typed with it.
    const { status } = await fetch('/api/me', { headers: { 'x-lanyard-background': '1' } });
    if (status >= 500) return;
    // It would also cancel a navigation that is under way.
    await navigating.complete?.catch(() => undefined);
    await invalidateAll();
    await new Promise((resolve) => setTimeout(resolve, BREATHER_MS));
  }

  // Realtime's connections are few, so a tab that nobody is looking at holds none.
  $effect(() => {
    if (visibility !== 'visible') return;
    return keepFresh(
      { topic, key },
      { refresh, pollSeconds: { withoutSocket: 10, withSocket: 60 } },
    );
  });
</script>

<svelte:document bind:visibilityState={visibility} />
