import { formatDate } from '$lib/time';
import { isNumber, type Compose } from '../messaging/message';
import { qrPng } from '../qr';
import { settings } from '../settings';
import { issueCode } from '../sign-in/auth-codes';
import { inviteUrl } from './invitation';
import { invitationToSend } from './to-send';

const MINUTES = 60;

export const compose: Compose = async ({ recipient, user_id, subject_id, details }) => {
  if (!user_id || !subject_id) return null;
  const invitation = await invitationToSend(subject_id);
  if (!invitation) return null;

  const { code, full_name, company, inviter } = invitation;
  const url = inviteUrl(code);
  const until = formatDate(invitation.expires_at, invitation.time_zone);
  const digits = await issueCode({
    identifier: recipient,
    userId: user_id,
    purpose: 'invitation',
    minutes: MINUTES,
    subjectId: subject_id,
  });

  if (isNumber(recipient)) {
    return {
      sms: `You are invited to join ${company}. Open ${url} and type ${digits} within ${MINUTES} minutes. Later, the link sends new digits.`,
    };
  }
  return {
    subject: `You are invited to join ${company}`,
    heading: `Join ${company}`,
    blocks: [
      { text: full_name ? `Hello ${full_name},` : 'Hello,' },
      {
        text: `${inviter ? `${inviter} has invited you` : 'You are invited'} to sign in to ${company}. Open your invitation and type this code. It works for ${MINUTES} minutes.`,
      },
      { digits },
      { button: 'Open your invitation', url },
      ...(details.with_qr ? [{ png: await qrPng(url), alt: 'QR code of your invitation' }] : []),
      {
        text: `Reading this later, or does the link not open? Go to ${settings().ORIGIN}/auth/invite and type the invite code ${code}. We will send you six new digits.`,
      },
      { note: `The invitation lasts until ${until}. If you did not expect it, you can ignore it.` },
    ],
  };
};
