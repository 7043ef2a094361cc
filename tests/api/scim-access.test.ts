// What a directory's word does to people's access, and where it ends.
import { beforeEach, describe, expect, test } from 'vitest';
import { connectDirectory, directoryOf, ENTERPRISE, good, mapGroup } from '../support/directory.ts';
import { makeKey } from '../support/keys.ts';
import {
  Device,
  inbox,
  join,
  joinByText,
  newCompany,
  newEmail,
  newPhone,
  nthMail,
  ok,
  signInAgain,
  sql,
} from '../support/people.ts';
import { attention, isIn, me } from '../support/ways-in.ts';
import { workforceOf } from '../support/workforce.ts';

let company, admin, scim;
beforeEach(async () => {
  company = await newCompany();
  admin = company.admin;
  scim = await connectDirectory(admin);
});

const profileOf = async ({ id }) => ok(await admin.get(`/api/admin/users/${id}`));
const rowOf = async ({ id }) => (await sql`select * from memberships where id = ${id}`)[0];
const userFor = async ({ email }) => (await scim.find(`userName eq "${email}"`))[0];
const rolesOf = async (person) => (await profileOf(person)).roles;
const codeOf = async ({ id }) =>
  (await sql`select code from pending_invitations where membership_id = ${id}`)[0].code;
const redeem = (code) => new Device().post('/api/auth/redeem-invite', { code });
const queuedFor = (email) => sql`select from private.outbox where recipient = ${email}`;

async function addJoined(fields = {}) {
  const user = await scim.addUser(fields);
  return [user, await join(user.userName)];
}

async function addMapped(gifts, ...users) {
  const group = await scim.addGroup(...users);
  ok(await mapGroup(admin, group, gifts));
  return group;
}

describe('people', () => {
  test('a member is taken over as they are, and anybody but the last admin can be shut out', async () => {
    const other = await company.addMember({ roles: ['admin'] });
    const listed = await userFor(other);
    const user = await scim.addUser({ userName: 'other', emails: [{ value: other.email }] });
    expect([user.id, (await me(other)).roles, (await inbox(other.email)).length]).toEqual([
      listed.id,
      ['admin'],
      1,
    ]);

    good(await scim.set(user, 'active', false));
    expect(await isIn(other)).toBe(false);
    const last = await userFor(admin);
    for (const { status, text } of [
      await scim.set(last, 'active', false),
      await scim.remove(last),
    ]) {
      expect([status, text]).toEqual([409, expect.stringContaining('without an active admin')]);
    }
    good(await scim.remove(user));
    expect(ok(await admin.get('/api/admin/removed')).people).toMatchObject([{ user_id: other.id }]);
    expect((await admin.get('/api/audit?action=member.removed')).text).toContain(
      'Test key (API key)',
    );
  });

  test('somebody who is disabled before joining cannot join until they are enabled', async () => {
    const user = await scim.addUser();
    const [{ digits }, code] = [await nthMail(user.userName), await codeOf(user)];
    good(await scim.set(user, 'active', false));
    expect(
      (await new Device().post('/api/auth/verify', { identifier: user.userName, otp: digits }))
        .status,
    ).toBe(401);
    expect((await redeem(code)).body.code).toBe('invite_cancelled');
    good(await scim.set(user, 'active', true));
    expect(await isIn(await join(user.userName, 2))).toBe(true);

    const later = await scim.addUser({ active: false });
    expect(await queuedFor(later.userName)).toHaveLength(0);
    good(await scim.set(later, 'active', true));
    expect((await join(later.userName)).id).toBe((await rowOf(later)).user_id);
  });

  test('with a number they are texted, and with nothing they wait for a card or an address', async () => {
    const [phone, email] = [newPhone(), newEmail()];
    await scim.addUser({ userName: 'texted', phoneNumbers: [{ type: 'mobile', value: phone }] });
    expect(await isIn(await joinByText(phone))).toBe(true);

    const user = await scim.addUser({ userName: 'carded' });
    await addMapped({ roles: ['trainer'] }, user);
    expect(await rowOf(user)).toMatchObject({ status: 'active', full_name: 'carded' });
    good(await scim.set(user, 'emails[type eq "work"].value', email));
    expect((await me(await join(email))).roles).toEqual(['trainer', 'viewer']);
  });

  test('a company can choose to send no mail, and nobody is then stuck or runs out of time', async () => {
    ok(await admin.send('PATCH', '/api/admin/directory', { sends_mail: false }));
    const user = await scim.addUser();
    await sql`update pending_invitations set created_at = created_at - interval '90 days', expires_at = expires_at - interval '90 days'
      where membership_id = ${user.id}`;
    expect([(await queuedFor(user.userName)).length, await attention(admin)]).toEqual([0, []]);
    expect(await isIn(await signInAgain(user.userName))).toBe(true);
  });

  test('a language counts if it is offered, and a sync leaves alone what it does not change', async () => {
    const [user, person] = await addJoined({
      displayName: 'Made Up',
      preferredLanguage: 'tlh',
      locale: 'pt-BR',
    });
    expect((await rowOf(user)).language).toBe('pt');
    ok(await company.change(person, { language: 'pl', full_name: 'By Hand' }));
    good(await scim.put(user, { title: 'Fitter' }));
    good(await scim.set(user, 'locale', 'fi-FI'));
    expect(await rowOf(user)).toMatchObject({ language: 'pl', full_name: 'By Hand' });
    good(await scim.set(user, 'preferredLanguage', 'da, de;q=0.8'));
    expect((await rowOf(user)).language).toBe('de');
  });

  test('the enterprise extension fills the employee record, where badges are on', async () => {
    const employees = async () => ok(await admin.get('/api/employees?sort=number')).employees;
    const known = await workforceOf(admin).employee({ employee_number: '001', department: 'Yard' });
    const [user, person] = await addJoined({
      [ENTERPRISE]: { employeeNumber: '001' },
      title: 'Welder',
    });
    const other = await scim.addUser({
      displayName: 'Made Up',
      [ENTERPRISE]: { employeeNumber: 2, department: 'Office' },
    });
    expect((await profileOf(person)).employee.id).toBe(known.id);
    expect(await employees()).toMatchObject([
      {
        employee_number: '2',
        name: 'Made Up',
        site: 'North',
        department: 'Office',
        email: other.userName,
      },
      { employee_number: '001', name: known.name, department: 'Yard', job_role: 'Welder' },
    ]);

    good(await scim.patch(other, { op: 'remove', path: `${ENTERPRISE}:department` }));
    expect((await employees())[0].department).toBeNull();
    const clash = await scim.put(user, { active: false, [ENTERPRISE]: { employeeNumber: '2' } });
    expect([clash.status, await isIn(person)]).toEqual([409, false]);

    ok(await admin.send('PATCH', '/api/company', { workforce: false }));
    await scim.addUser({ [ENTERPRISE]: { employeeNumber: '3' } });
    expect(await employees()).toHaveLength(2);
  });

  test('erasing somebody leaves nothing of what the directory said', async () => {
    const [user, email] = [await scim.addUser({ displayName: 'Erasable' }), newEmail()];
    good(await scim.set(user, 'userName', email));
    const person = await join(email);
    await addMapped({ roles: ['trainer'] }, user);
    good(await scim.set(user, 'nickName', 'Erasable too'));
    ok(await admin.send('DELETE', `/api/admin/users/${person.id}?erase=1`));
    const traces = `Erasable|${user.userName}|${email}`;
    expect(
      await sql`select from private.directory_users where membership_id = ${user.id}
        union all select from private.group_members where membership_id = ${user.id}
        union all select from private.given_by_groups where membership_id = ${user.id}
        union all select from audit_log a where company_id = ${company.id} and a::text ~ ${traces}
        union all select from pending_invitations i where company_id = ${company.id} and i::text ~ ${traces}`,
    ).toHaveLength(0);
  });
});

describe('addresses', () => {
  test('a new one moves an invitation, and the old one opens nothing', async () => {
    const [user, email] = [await scim.addUser(), newEmail()];
    await addMapped({ roles: ['trainer'] }, user);
    const [{ digits }, code] = [await nthMail(user.userName), await codeOf(user)];
    expect(good(await scim.set(user, 'userName', email)).id).toBe(user.id);
    expect((await redeem(code)).body.code).toBe('invite_cancelled');
    expect(
      (await new Device().post('/api/auth/verify', { identifier: user.userName, otp: digits }))
        .status,
    ).toBe(401);

    const successor = await scim.addUser({ userName: user.userName });
    expect((await me(await join(successor.userName, 2))).roles).toEqual(['viewer']);
    const person = await join(email);
    expect([(await me(person)).roles, (await rowOf(user)).user_id]).toEqual([
      ['trainer', 'viewer'],
      person.id,
    ]);
  });

  test('one that a person proved stays, and the new mailbox opens nothing of theirs', async () => {
    const [[user, person], email] = [await addJoined(), newEmail()];
    const before = await rowOf(user);
    expect(good(await scim.set(user, 'userName', email)).userName).toBe(email);
    ok(await new Device().post('/api/auth/otp', { identifier: email }));
    expect([await rowOf(user), (await queuedFor(email)).length, await isIn(person)]).toEqual([
      before,
      0,
      true,
    ]);
    expect((await admin.get(`/users/${person.id}`)).text).toContain(`It has them as ${email}`);
    expect((await scim.send('POST', '/Users', { userName: person.email })).status).toBe(409);
  });

  test('an invitation that offers more than the key holds is held when the directory moves it', async () => {
    const user = await userFor(await company.invite({ roles: ['admin'] }));
    good(await scim.set(user, 'emails[type eq "work"].value', newEmail()));
    expect((await redeem(await codeOf(user))).body.code).toBe('invite_held');
  });

  test('it reaches nobody and nothing of another company', async () => {
    const theirs = await newCompany();
    const other = await connectDirectory(theirs.admin);
    const [[stranger], group] = [await other.find('userName pr'), await other.addGroup()];
    const answers = [
      await scim.send('GET', `/Users/${stranger.id}`),
      await scim.set(stranger, 'active', false),
      await scim.remove(stranger),
      await scim.set(group, 'displayName', 'Ours'),
      await scim.remove(group),
      await mapGroup(admin, group, { roles: ['admin'] }),
    ];
    expect(answers.map(({ status }) => status)).toEqual(Array(6).fill(404));
    expect((await scim.addGroup(stranger)).members).toEqual([]);
    expect(await scim.find(`emails.value eq "${theirs.admin.email}"`)).toEqual([]);

    const user = await scim.addUser({ userName: theirs.admin.email, displayName: 'Ours' });
    expect((await rowOf(user)).status).toBe('invited');
    good(await scim.set(user, 'active', false));
    good(await scim.remove(user));
    expect([await isIn(theirs.admin), await other.read(stranger)]).toEqual([true, stranger]);
  });
});

describe('groups', () => {
  test('what one gives may exceed the key, and holds no invitation', async () => {
    const user = await scim.addUser();
    await addMapped({ roles: ['admin'] }, user);
    expect(await attention(admin)).toEqual([]);
    expect((await me(await join(user.userName))).roles).toEqual(['admin', 'viewer']);
  });

  test('a script’s key brings nobody into one that gives access, and the directory’s next key does', async () => {
    const [invitee, member] = [await scim.addUser(), await company.addMember()];
    const user = await userFor(member);
    const group = await addMapped({ roles: ['admin'] }, invitee);
    const script = await connectDirectory(admin);
    const refusals = [
      await script.enter(group, user),
      await script.put(group, { members: [{ value: invitee.id }, { value: user.id }] }),
      await script.set(invitee, 'userName', newEmail()),
    ];
    for (const { status, body } of refusals) {
      expect([status, body.detail]).toEqual([403, expect.stringContaining('directory’s key')]);
    }
    expect((await me(member)).roles).toEqual(['viewer']);
    expect((await rowOf(invitee)).email).toBe(invitee.userName);

    const next = directoryOf(await makeKey(admin, { for_directory: true }));
    good(await next.enter(group, user));
    expect((await me(member)).roles).toEqual(['admin', 'viewer']);
    const { keys } = ok(await admin.get('/api/admin/keys'));
    expect(keys.map(({ for_directory }) => for_directory)).toEqual([true, false, true]);
  });

  test('leaving one takes away only what it alone gave', async () => {
    const [user, person] = await addJoined();
    ok(await company.change(person, { roles: ['auditor'] }));
    const first = await addMapped(
      { roles: ['auditor', 'trainer', 'skill_manager'], modules: ['courses.admin'] },
      user,
    );
    const second = await addMapped({ roles: ['trainer'] });
    good(await scim.enter(second, user));
    expect((await profileOf(person)).directory.by_groups_alone).toEqual({
      roles: ['skill_manager', 'trainer'],
      modules: ['courses.admin'],
    });
    expect((await admin.get(`/users/${person.id}`)).text).toContain(first.displayName);

    good(await scim.leave(first, user));
    expect(await profileOf(person)).toMatchObject({ roles: ['auditor', 'trainer'], modules: [] });
    ok(await mapGroup(admin, second, { roles: ['skill_manager'] }));
    expect(await rolesOf(person)).toEqual(['auditor', 'skill_manager']);
    good(await scim.remove(second));
    expect((await me(person)).roles).toEqual(['auditor']);
  });

  test('the last admin does not leave the group that makes them one', async () => {
    const [user, person] = await addJoined();
    const group = await addMapped({ roles: ['admin'] }, user);
    ok(await person.send('DELETE', `/api/admin/users/${admin.id}`));
    expect([(await scim.leave(group, user)).status, (await scim.remove(group)).status]).toEqual([
      409, 409,
    ]);
    expect((await me(person)).roles).toContain('admin');
  });

  test('when its admin leaves, a mapping that manages people gives nothing new until it is saved', async () => {
    const mapper = await company.addMember({ roles: ['admin'] });
    const [[early, first], [late, second]] = [await addJoined(), await addJoined()];
    const [managers, trainers] = [await scim.addGroup(early), await scim.addGroup()];
    ok(await mapGroup(mapper, managers, { modules: ['users'] }));
    ok(await mapGroup(mapper, trainers, { roles: ['trainer'] }));
    ok(await company.change(mapper, { status: 'disabled' }));

    for (const group of [managers, trainers]) good(await scim.enter(group, late));
    expect(await profileOf(second)).toMatchObject({ roles: ['trainer', 'viewer'], modules: [] });
    expect((await profileOf(first)).modules).toEqual(['users']);
    const { groups } = ok(await admin.get('/api/admin/directory'));
    expect(groups.find(({ id }) => id === managers.id)).toMatchObject({
      in_review: true,
      is_held: true,
      members: 2,
    });
    expect(await attention(admin)).toMatchObject([{ what: 'group', name: managers.displayName }]);
    expect((await mapGroup(first, managers, { modules: ['users'] })).body.code).toBe('admins_only');
    expect((await mapGroup(scim.program, managers, { roles: ['admin'] })).body.code).toBe(
      'admins_only',
    );
    ok(await mapGroup(admin, managers, { modules: ['users'] }));
    expect((await profileOf(second)).modules).toEqual(['users']);
  });
});

describe('managers', () => {
  test('what a group gives is not taken by hand, nor made theirs by saving the form', async () => {
    const [user, person] = await addJoined();
    const group = await addMapped({ roles: ['auditor', 'trainer'] }, user);
    const { body } = await company.change(person, { roles: ['viewer', 'auditor'] });
    expect([body.code, body.error]).toEqual([
      'given_by_group',
      expect.stringContaining(group.displayName),
    ]);

    ok(await company.change(person, { roles: ['auditor', 'trainer'], modules: ['courses.admin'] }));
    ok(
      await admin.send('PATCH', '/api/admin/people', {
        user_ids: [person.id],
        mode: 'add',
        roles: ['auditor'],
      }),
    );
    good(await scim.leave(group, user));
    expect(await profileOf(person)).toMatchObject({
      roles: ['auditor'],
      modules: ['courses.admin'],
    });
  });

  test('neither undoes the other’s disabling, and both say so', async () => {
    const [user, person] = await addJoined();
    ok(await company.change(person, { status: 'disabled' }));
    good(await scim.set(user, 'active', false));
    expect((await company.change(person, { status: 'active' })).body.code).toBe(
      'disabled_by_directory',
    );
    const { status, text } = await scim.set(user, 'active', true);
    expect([status, text, (await rowOf(user)).status]).toEqual([
      409,
      expect.stringContaining('a manager disabled them'),
      'disabled',
    ]);
    ok(await company.change(person, { status: 'active' }));
  });

  test('once its key is revoked, its invitations are held and it stands in nobody’s way', async () => {
    const [[user, person], invited, never] = [
      await addJoined(),
      await scim.addUser(),
      await scim.addUser(),
    ];
    await addMapped({ roles: ['trainer'] }, user);
    for (const one of [user, never]) good(await scim.set(one, 'active', false));
    ok(await admin.send('DELETE', `/api/admin/keys/${scim.program.id}`));

    expect((await redeem(await codeOf(invited))).body.code).toBe('invite_held');
    ok(await company.change(person, { status: 'active' }));
    ok(await company.change(person, { roles: ['viewer'] }));
    expect(await rolesOf(person)).toEqual(['viewer']);
    const { body } = await company.change(
      { id: (await rowOf(never)).user_id },
      { status: 'active' },
    );
    expect(body.code).toBe('disabled_before_joining');
  });
});

test('a key whose maker has left goes on shutting people out, and lets nobody in', async () => {
  const maker = await company.addMember({ roles: ['admin'] });
  scim = await connectDirectory(maker);
  const [[stays, stayer], [goes, goer], invited] = [
    await addJoined(),
    await addJoined(),
    await scim.addUser(),
  ];
  const group = await addMapped({ roles: ['trainer'] }, goes);
  const own = await userFor(maker);
  good(await scim.set(own, 'active', false));

  const refused = [
    await scim.set(own, 'active', true),
    await scim.send('POST', '/Users', { userName: newEmail() }),
    await scim.set(invited, 'userName', newEmail()),
    await scim.set(group, 'members', [{ value: stays.id }]),
  ];
  expect(refused.map(({ status }) => status)).toEqual([403, 403, 403, 403]);
  expect([await rolesOf(stayer), await rolesOf(goer)]).toEqual([['viewer'], ['viewer']]);
  good(await scim.set(goes, 'active', false));
  good(await scim.remove(stays));
  expect([await isIn(goer), await isIn(stayer)]).toEqual([false, false]);
});
