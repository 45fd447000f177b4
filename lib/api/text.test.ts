import { expect, test } from 'vitest';
import { agentInputSchema, agentSettingsSchema } from './agents';
import { credentialSetInputSchema } from './credentials';
import { ruleInputSchema, ruleSettingsSchema } from './forwarding';
import { teamInputSchema } from './people';
import { snapshotEditSchema, snapshotInputSchema, uploadQuerySchema } from './snapshots';
import { tableViewInputSchema, tableViewSchema } from './tables';
import { tokenInputSchema } from './tokens';
import { trapCredentialInputSchema } from './traps';
import { watchChangeSchema, watchInputSchema } from './watches';

const INPUTS = {
  agentInputSchema,
  credentialSetInputSchema,
  ruleInputSchema,
  snapshotEditSchema,
  snapshotInputSchema,
  tableViewInputSchema,
  teamInputSchema,
  tokenInputSchema,
  trapCredentialInputSchema,
  uploadQuerySchema,
  watchChangeSchema,
  watchInputSchema,
};
const WITH_CONTROLS = ['a\tb', 'a\nb', 'a\0b', '\x1b[2J', 'a\x7f', 'a\u009b1m'];

test.each(Object.entries(INPUTS))('%s takes a name only as plain text', (_, { shape }) => {
  expect(shape.name.parse(' Köln 東京 👩‍💻\n')).toBe('Köln 東京 👩‍💻');
  for (const name of WITH_CONTROLS) {
    expect(shape.name.safeParse(name).error?.message).toContain('no control characters');
  }
});

test('a stored name is read as it is', () => {
  for (const { shape } of [agentSettingsSchema, ruleSettingsSchema, tableViewSchema]) {
    expect(WITH_CONTROLS.map((name) => shape.name.parse(name))).toEqual(WITH_CONTROLS);
  }
});
