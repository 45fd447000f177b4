export const VERSIONS = ['1', '2c', '3'] as const;
export const SECURITY_LEVELS = ['noAuthNoPriv', 'authNoPriv', 'authPriv'] as const;
export const AUTH_PROTOCOLS = ['MD5', 'SHA', 'SHA-224', 'SHA-256', 'SHA-384', 'SHA-512'] as const;

/** A short key is extended Blumenthal's way, or Cisco's (Reeder's) where the name ends in -C. */
export const PRIV_PROTOCOLS = [
  'DES',
  '3DES',
  'AES',
  'AES-192',
  'AES-256',
  'AES-192-C',
  'AES-256-C',
] as const;

/** How a USM secret is given: as a phrase, or in hex as a master or a localised key. */
export const KEY_FORMS = ['passphrase', 'master', 'localised'] as const;
export const TLS_VERSIONS = ['tls1', 'tls1_1', 'tls1_2', 'tls1_3'] as const;

export type Version = (typeof VERSIONS)[number];
export type SecurityLevel = (typeof SECURITY_LEVELS)[number];
export type AuthProtocol = (typeof AUTH_PROTOCOLS)[number];
export type PrivProtocol = (typeof PRIV_PROTOCOLS)[number];
export type KeyForm = (typeof KEY_FORMS)[number];
export type TlsVersion = (typeof TLS_VERSIONS)[number];

/** RFC 3414 §11.2. */
export const MIN_PASSPHRASE_LENGTH = 8;
