-- Accepting an invitation. For somebody who already belongs to a company it is an act of its own.

-- Those that went to the account's identifiers and are still unanswered, even if expired or held.
create function private.invitations_to(account uuid) returns setof public.pending_invitations
language plpgsql stable rows 1 set search_path = '' as $$
begin
  return query
    select i.* from private.accounts a join public.pending_invitations i on i.identifier = any (array[a.email, a.phone])
    where a.id = account and i.status in ('pending', 'expired') and i.membership_id is not null;
end;
$$;

-- Those that the account may accept. One from a company that once removed it may be meant for a
-- successor, and so takes a proof of its identifier, `proved` just now.
create function private.offers_to(account uuid, proved text default null) returns setof public.pending_invitations
language plpgsql stable rows 1 set search_path = '' as $$
begin
  return query
    select * from private.invitations_to(account) i
    where private.status_now(i) = 'pending' and not private.is_held(i)
      and (i.identifier = proved or not private.has_removed(i.company_id, account))
    order by i.created_at;
end;
$$;

create function private.describe_offers(account uuid) returns jsonb
language sql stable set search_path = '' as $$
  select to_jsonb(array(
    select jsonb_build_object('id', i.id, 'company', c.name)
    from private.offers_to(account) i join public.companies c on c.id = i.company_id
  ));
$$;

-- From now on the account's own ways in open the membership. False if it has another in that company.
create function private.make_own(membership uuid, account uuid, identifier text) returns boolean
language plpgsql set search_path = '' as $$
declare
  member public.memberships := (select m from public.memberships m where m.id = membership);
  vintage timestamptz := '-infinity';
begin
  if member.user_id <> account then
    delete from public.memberships where (company_id, user_id, status) = (member.company_id, account, 'invited');
    if exists (select from public.memberships where (company_id, user_id) = (member.company_id, account)) then
      return false;
    end if;
    update public.pending_invitations set user_id = account where membership_id = membership;
    update private.sessions set user_id = account where (company_id, user_id) = (member.company_id, member.user_id);
    update private.words set user_id = account where membership_id = membership;
    update private.cards set user_id = account, printed_id = coalesce(printed_id, user_id)
    where id in (select id from private.words where membership_id = membership);
  end if;

  if private.has_removed(member.company_id, account) and not member.came_in_person or member.min_vintage > '-infinity' then
    vintage := private.new_vintage(account, identifier);
  end if;
  update public.memberships
  set user_id = account, came_in_person = true, label = null, min_vintage = vintage,
      email = case when identifier like '%@%' then identifier else email end
  where id = membership;
  return true;
end;
$$;

-- By the owner of `account`, or without one on the company's word. `client` may say `via` which path.
create function private.accept_invitation(invitation public.pending_invitations, account uuid, client jsonb)
returns void
language plpgsql set search_path = '' as $$
begin
  -- The membership first, as a removal locks them.
  perform from public.memberships where id = invitation.membership_id for no key update;
  perform from public.pending_invitations where id = invitation.id and status = 'pending' for no key update;
  if not found then
    return;
  elsif account is not null and not private.make_own(invitation.membership_id, account, invitation.identifier) then
    -- They are a member already, under their other identifier.
    delete from public.memberships where id = invitation.membership_id and status = 'invited';
    return;
  end if;

  update public.pending_invitations
  set status = 'accepted', accepted_at = now(),
      joined_by = coalesce(client ->> 'via', 'other')::public.join_path,
      joined_on_phone = client ->> 'user_agent' ~ 'Mobi|Android|iPhone|iPad'
  where id = invitation.id;
  update public.memberships set status = 'active' where id = invitation.membership_id and status = 'invited';
  -- Digits that went to an address which nobody has proved must not outlive this.
  delete from private.challenges where (identifier, subject_id) = (invitation.identifier, invitation.id);
  perform private.audit_at_door(
    'invitation.accepted', coalesce(account, invitation.user_id), invitation.company_id, client,
    jsonb_build_object('invitation_id', invitation.id)
  );
end;
$$;

-- What a sign-in accepts: the invitation that it came by, a newcomer's only one, or that of the
-- member whom a company's word lets in.
create function private.join_at_door(account uuid, came_by uuid, proved text, client jsonb) returns void
language plpgsql set search_path = '' as $$
declare
  offers public.pending_invitations[] := array(select i from private.offers_to(account, proved) i);
  is_newcomer boolean := not exists (select from private.doors_of(account));
begin
  perform private.accept_invitation(i, account, client) from unnest(offers) i
  where i.id = came_by or is_newcomer and cardinality(offers) = 1;

  perform private.accept_invitation(i, null, client)
  from private.doors_of(account) d
  join public.memberships m on m.id = d.membership_id and m.status = 'invited'
  join public.pending_invitations i on i.membership_id = m.id
  where d.word_id is not null and private.status_now(i) = 'pending'
    and not private.is_held(i) and not (private.weigh_word(d.word_id)).is_held;
end;
$$;

create function public.my_invitations() returns jsonb
language sql stable security definer set search_path = '' as $$
  select private.describe_offers(auth_user_id) from private.require_session();
$$;

call private.allow_only('public.my_invitations', 'authenticated');

create function public.answer_invitation(invitation_id uuid, accept boolean) returns void
language plpgsql security definer set search_path = '' as $$
declare
  session private.live_sessions := private.require_session();
  invitation public.pending_invitations;
begin
  perform private.queue_at_door(session.auth_user_id);
  select * into invitation from private.offers_to(session.auth_user_id) where id = invitation_id;
  if not found then
    perform private.refuse(404, 'invitation_not_found');
  elsif accept then
    perform private.accept_invitation(invitation, session.auth_user_id, to_jsonb(session));
  else
    -- With no address or browser: the company is still a stranger to them.
    perform private.audit_at_door(
      'invitation.declined', invitation.user_id, invitation.company_id, '{}', jsonb_build_object('invitation_id', invitation.id)
    );
    delete from public.memberships where id = invitation.membership_id and status = 'invited';
  end if;
end;
$$;

call private.allow_only('public.answer_invitation', 'authenticated');
