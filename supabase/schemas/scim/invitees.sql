-- A directory's word on somebody's address. It moves an invitation, or a label that nobody has
-- proved. The membership stays the same throughout.

create function private.has_yet_to_join(m public.memberships) returns boolean
language sql stable set search_path = '' as $$
  select not m.came_in_person and coalesce(
    (select status <> 'accepted' from public.pending_invitations where membership_id = m.id),
    m.last_sign_in_at is null and not exists (select from private.words where membership_id = m.id and ended_at is null)
  );
$$;

-- It goes on pointing at the membership, which marks that as one that was never accepted.
create function private.withdraw_invitation(membership uuid) returns void
language sql set search_path = '' as $$
  with withdrawn as (
    update public.pending_invitations set status = 'cancelled'
    where membership_id = membership and status in ('pending', 'expired')
    returning identifier, id
  )
  delete from private.challenges c using withdrawn w where c.identifier = w.identifier and c.subject_id = w.id;
$$;

create function private.relabel(session private.live_sessions, membership uuid, identifier text) returns void
language plpgsql set search_path = '' as $$
declare
  m public.memberships := (select one from public.memberships one where one.id = membership);
  is_email boolean := identifier like '%@%';
begin
  if identifier in (m.email, m.phone) then
    return;
  elsif exists (select from public.memberships where company_id = m.company_id and identifier in (email, phone)) then
    perform private.refuse(409, 'directory_address_taken');
  elsif m.came_in_person or nullif(case when is_email then m.email else m.phone end, m.label) is not null then
    return;
  end if;

  perform private.require_key_vouched(session);
  -- The new address would get what their groups give.
  perform private.refuse(403, 'not_the_directory') from private.group_members
  where membership_id = m.id and not private.may_fill(session.user_id, group_id);
  perform private.withdraw_invitation(m.id);
  update public.memberships
  set email = case when is_email then identifier else nullif(email, label) end,
      phone = case when is_email then nullif(phone, label) else identifier end,
      label = identifier
  where id = m.id;
  perform private.audit(
    'member.readdressed', m.user_id, private.member_name(m.company_id, m.user_id),
    jsonb_strip_nulls(jsonb_build_object('email', m.email, 'phone', m.phone)),
    jsonb_build_object(case when is_email then 'email' else 'phone' end, identifier)
  );
end;
$$;

-- Gives a new invitation to a member who needs one, and has none that works.
create function private.invite_if_due(session private.live_sessions, membership uuid) returns void
language plpgsql set search_path = '' as $$
declare
  m public.memberships := (select one from public.memberships one where one.id = membership);
  invitee uuid := m.user_id;
begin
  if m.status = 'disabled' or m.label is null or not private.has_yet_to_join(m) or exists (
    select from public.pending_invitations i where i.membership_id = m.id and private.status_now(i) = 'pending'
  ) then
    return;
  end if;
  perform private.require_key_vouched(session);

  -- The id that they had is that of the old address, whose owner may be somebody else.
  if invitee is distinct from (private.find_account(m.label)).id then
    invitee := private.invitee_id(m.company_id, m.label);
    update private.words set user_id = invitee where membership_id = m.id;
    update private.cards set user_id = invitee, printed_id = coalesce(printed_id, user_id)
    where id in (select id from private.words where membership_id = m.id);
    update public.audit_log set subject_id = invitee
    where subject_id = m.user_id and company_id = m.company_id and at >= m.created_at;
  end if;
  update public.pending_invitations set membership_id = null, user_id = invitee where membership_id = m.id;
  update public.memberships set status = 'invited', user_id = invitee where id = m.id returning * into m;
  perform private.take_back_gifts(m.company_id, array[m.id]);
  perform private.offer_membership(
    m, (select backup_phone from private.words where membership_id = m.id and kind = 'backup_number' and ended_at is null),
    session.user_id, private.issuers_for(session), private.directory_sends_mail(m.company_id)
  );
end;
$$;
