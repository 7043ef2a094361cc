import { isNumber, type Compose } from '../messaging/message';
import { settings } from '../settings';
import { issueCode } from './auth-codes';

const MINUTES = 10;

export const compose: Compose = async ({ recipient, user_id }) => {
  if (!user_id) return null;
  const digits = await issueCode({
    identifier: recipient,
    userId: user_id,
    purpose: 'sign_in',
    minutes: MINUTES,
  });
  if (isNumber(recipient)) {
    // The last line lets a phone offer the code to this site, and to no other.
    return {
      sms: `${digits} is your Lanyard sign-in code. It works for ${MINUTES} minutes. Never tell it to anyone.\n\n@${new URL(settings().ORIGIN).hostname} #${digits}`,
    };
  }
  return {
    subject: 'Your Lanyard sign-in code',
    heading: 'Your sign-in code',
    blocks: [
      { digits },
      {
        text: `Type it on the page where you asked for it. It works once, for ${MINUTES} minutes.`,
      },
      { text: `Closed that page? Enter the code at ${settings().ORIGIN}/auth/code` },
      { note: 'If you did not ask for a code, ignore this message. Never tell anyone the code.' },
    ],
  };
};
