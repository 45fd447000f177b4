export const VERSIONS = ['1', '2c', '3'] as const;
export const SECURITY_LEVELS = ['noAuthNoPriv', 'authNoPriv', 'authPriv'] as const;
export const AUTH_PROTOCOLS = ['SHA', 'SHA-256'] as const;
export const PRIV_PROTOCOLS = ['AES'] as const;

export type Version = (typeof VERSIONS)[number];
export type SecurityLevel = (typeof SECURITY_LEVELS)[number];
export type AuthProtocol = (typeof AUTH_PROTOCOLS)[number];
export type PrivProtocol = (typeof PRIV_PROTOCOLS)[number];

/** RFC 3414 §11.2. */
export const MIN_PASSPHRASE_LENGTH = 8;
