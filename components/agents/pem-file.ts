const DER_SEQUENCE = 0x30;

/** The text of a certificate or key file, which may be in UTF-16, or binary DER. */
export function pemText(bytes: Uint8Array, label: 'CERTIFICATE' | 'PRIVATE KEY'): string {
  const isUtf16 = bytes[0] === 0xff && bytes[1] === 0xfe;
  const text = new TextDecoder(isUtf16 ? 'utf-16le' : 'utf-8').decode(bytes);
  if (bytes[0] !== DER_SEQUENCE || text.includes('-----BEGIN')) return text;
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return [
    `-----BEGIN ${label}-----`,
    ...base64.match(/.{1,64}/g)!,
    `-----END ${label}-----\n`,
  ].join('\n');
}
