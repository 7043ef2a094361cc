<script lang="ts">
  import Alert from '$lib/components/Alert.svelte';
  import Checkbox from '$lib/components/Checkbox.svelte';
  import Field from '$lib/components/Field.svelte';
  import Form from '$lib/components/Form.svelte';
  import Screen from '$lib/components/Screen.svelte';
  import Submit from '$lib/components/Submit.svelte';
  import { withReturn } from '$lib/return-path';
  import QrCode from '@lucide/svelte/icons/qr-code';
  import Ticket from '@lucide/svelte/icons/ticket';
  import IdentifierField from './IdentifierField.svelte';
  import type { PageProps } from './$types';

  let { data }: PageProps = $props();
</script>

<Screen title="Sign in">
  {#if data.sessionEnded}
    <Alert title="You have been signed out.">Sign in again to carry on where you were.</Alert>
  {/if}

  <Form>
    <IdentifierField />
    <Field
      name="password"
      label="Password (optional)"
      hint="No password? Leave this empty and we will send you a code."
      type="password"
      autocomplete="current-password"
    />
    <Checkbox name="remember" label="Keep me signed in" />
    <Submit>Continue</Submit>
  </Form>

  {#snippet footer()}
    <div class="grid w-full gap-3">
      <a class="btn" href={withReturn('/auth/invite', data.next)}>
        <Ticket /> I have an invite code
      </a>
      <a class="btn" href={withReturn('/auth/qr', data.next)}><QrCode /> Sign in with QR</a>
    </div>
  {/snippet}
</Screen>
