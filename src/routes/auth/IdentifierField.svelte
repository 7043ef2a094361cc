<script lang="ts">
  import Field from '$lib/components/Field.svelte';
</script>

<Field
  name="identifier"
  label="Email or mobile number"
  inputmode="email"
  autocomplete="username"
  autocapitalize="none"
  spellcheck="false"
  required
/>
