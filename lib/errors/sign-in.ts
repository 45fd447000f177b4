import type { WordingTable } from './wording';

export const signInErrors = {
  'not-signed-in': () => ({ message: 'You are not signed in.', hint: 'Sign in and try again.' }),
  'wrong-credentials': () => ({ message: 'The user name or password is wrong.' }),
  'wrong-setup-token': () => ({
    message: 'This set-up link is not valid.',
    hint: 'Open the link that the server printed at its latest start. After 7 days, start it again.',
  }),
  'already-set-up': () => ({ message: 'The admin account already exists.', hint: 'Sign in.' }),
  'cross-origin': () => ({
    message: 'The request came from a page of another site.',
    hint: 'If Mibdeck is behind a proxy, set MIBDECK_PUBLIC_URL, or have the proxy pass Host on unchanged.',
  }),
  'no-sign-on': () => ({
    message: 'Single sign-on is not set up on this server.',
    hint: 'Sign in with a password.',
  }),
  'sign-on-unreachable': () => ({
    message: 'The sign-on provider could not be reached.',
    hint: "Try again, or sign in with a password. The server's log has the cause.",
  }),
  'sign-on-expired': () => ({
    message: 'This sign-in took too long, or was begun in another browser or tab.',
    hint: 'Start it again.',
  }),
  'sign-on-denied': () => ({
    message: 'The sign-on provider did not let you in.',
    hint: 'Try again, or ask whoever manages it for access to Mibdeck.',
  }),
  'sign-on-failed': () => ({
    message: "The sign-on provider's answer was not accepted.",
    hint: "Try again. The server's log has the cause.",
  }),
  'sign-on-no-role': () => ({
    message: 'You are in no group that may use Mibdeck.',
    hint: 'Ask whoever manages your sign-on account to add you to one.',
  }),
} satisfies WordingTable;
