-- What became of an invitation's message.

create function private.record_invitation_delivery() returns trigger
language plpgsql set search_path = '' as $$
begin
  update public.pending_invitations set delivery = new.status::text::public.delivery_status
  where id = new.subject_id;
  return null;
end;
$$;

create trigger record_invitation_delivery after update of status on private.outbox
for each row when (new.kind = 'invitation' and new.status in ('sent', 'failed'))
execute function private.record_invitation_delivery();
