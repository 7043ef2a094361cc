<script lang="ts">
  import Field from '$lib/components/Field.svelte';
</script>

<!-- Not type="email": browsers then refuse spellings that the server forgives. -->
<Field
  name="identifier"
  label="Email"
  inputmode="email"
  autocomplete="username"
  autocapitalize="none"
  spellcheck="false"
  required
/>
