import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Vault } from './vault';

const vault = new Vault('k'.repeat(32));

test('what is sealed opens again, and never looks the same twice', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme' }), (text) => {
      const sealed = vault.seal(text, 'a');
      expect(vault.open(sealed, 'a')).toBe(text);
      expect(vault.seal(text, 'a')).not.toBe(sealed);
    }),
  );
});

test('it does not open for another key or owner, or once altered', () => {
  const sealed = vault.seal('private', 'a');
  const altered = sealed.slice(0, 22) + (sealed[22] === 'A' ? 'B' : 'A') + sealed.slice(23);
  expect(() => new Vault('j'.repeat(32)).open(sealed, 'a')).toThrow('authenticate');
  expect(() => vault.open(sealed, 'b')).toThrow('authenticate');
  expect(() => vault.open(altered, 'a')).toThrow('authenticate');
});
