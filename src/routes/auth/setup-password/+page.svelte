<script lang="ts">
  import Form from '$lib/components/Form.svelte';
  import NewPasswordField from '$lib/components/NewPasswordField.svelte';
  import Screen from '$lib/components/Screen.svelte';
  import Submit from '$lib/components/Submit.svelte';
  import type { PageProps } from './$types';

  let { data }: PageProps = $props();
</script>

<Screen title="Choose a password">
  <p>You are in. A password is up to you: without one, we send you a code each time.</p>
  <Form>
    <!-- Tells a password manager whose password this is. -->
    <input hidden readonly autocomplete="username" value={data.username} />
    <NewPasswordField personal={data.personal} />
    <Submit>Save password</Submit>
  </Form>
  <a class="btn" href={data.next}>Skip for now</a>
</Screen>
