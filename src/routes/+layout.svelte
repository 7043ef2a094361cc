<script lang="ts">
  import '../app.css';
  import type { LayoutProps } from './$types';

  let { children }: LayoutProps = $props();

  // Lets styles and browser tests tell when the page's scripts have taken over.
  $effect(() => {
    document.documentElement.dataset.hydrated = '';
  });
</script>

{@render children()}
