import { m } from '../words';
import { directoryProblems } from './directory.ts';

export const accessProblems = {
  ...directoryProblems,
  not_allowed: [403, m.not_allowed, m.ask_if_needed],
  grants_too_much: [
    403,
    'You can only give roles and modules that you hold yourself.',
    'Choose fewer, or ask an admin.',
  ],
  holds_more: [403, 'This person holds more access than you do.', 'Ask an admin to do this.'],
  admins_only: [403, 'Only an admin can do this.', 'Ask an admin.'],
  last_admin: [
    409,
    'That would leave the company without an active admin who can sign in.',
    'Make somebody else an admin first, who has joined by their own email or number.',
  ],
  member_not_found: [404, 'There is no such member.', m.reload_list],
  not_joined_yet: [
    409,
    'This person has not joined yet, so they cannot be disabled or enabled.',
    'Cancel their invitation instead.',
  ],
  member_disabled: [409, 'This person is disabled.', 'Enable them first.'],
  word_not_found: [404, 'There is no such way in.', m.reload_page],
  own_erasure: [409, 'You cannot erase yourself.', 'Ask another admin.'],
  erasure_not_allowed: [
    409,
    'Nothing was erased: this Supabase project does not let Lanyard delete users at Auth.',
    'Whoever runs Lanyard needs to grant that. The admin guide says how.',
  ],
  built_in: [409, 'This is built in and has to stay.', 'Add one of your own instead.'],
  name_taken: [409, '“{detail}” already exists.', 'Choose another name.'],
  not_a_tool: [403, m.not_a_tool, m.ask_if_needed],
  unknown_permission: [400, 'There is no permission called “{detail}”.', 'Choose from the list.'],
  unknown_role: [400, 'There is no role called “{detail}”.', m.not_your_company_hint],
  unknown_module: [400, 'There is no module called “{detail}”.', m.not_your_company_hint],
  own_last_day: [403, 'You cannot extend your own last day.', 'Ask another manager.'],
  people_unconditional: [
    409,
    'The People module cannot have conditions.',
    'To protect it, require a second factor of managers in the company settings.',
  ],
  skill_needed: [403, m.skill_needed, m.skill_needed_hint],
  skill_opens_module: [
    409,
    'The module “{detail}” requires this skill.',
    'Change what that module requires first.',
  ],
  not_by_key: [403, 'An API key cannot do this.', 'A person has to sign in and do it.'],
  key_in_review: [
    403,
    'This key lets nobody in, because whoever made it is no longer an admin.',
    'An admin can keep or revoke it, on their home page.',
  ],
  not_the_directory: [
    403,
    'Only the directory’s key may say who is in a group that gives access.',
    'An admin can make a key for the directory, under Settings > Integrations.',
  ],
  key_not_admin: [
    400,
    'A key cannot be an admin.',
    'Give it the permissions that it needs instead.',
  ],
  key_expired: [400, 'That day has passed.', 'Choose a later one, or none.'],
  key_not_found: [404, 'There is no such key.', 'It may have been revoked. Reload the list.'],
} as const;
