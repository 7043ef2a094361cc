<script lang="ts" module>
  import AppWindow from '@lucide/svelte/icons/app-window';
  import GraduationCap from '@lucide/svelte/icons/graduation-cap';
  import Presentation from '@lucide/svelte/icons/presentation';
  import Users from '@lucide/svelte/icons/users';
  import type { Component } from 'svelte';

  const ICONS: Record<string, Component> = {
    'app-window': AppWindow,
    'graduation-cap': GraduationCap,
    presentation: Presentation,
    users: Users,
  };
</script>

<script lang="ts">
  let { name }: { name: string } = $props();

  const Icon = $derived(Object.hasOwn(ICONS, name) ? ICONS[name] : AppWindow);
</script>

<Icon />
