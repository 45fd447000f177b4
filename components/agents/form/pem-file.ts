const DER_SEQUENCE = 0x30;

function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  return first === 0xfe && second === 0xff ? 'utf-16be' : 'utf-8';
}

/** The text of a certificate or key file, which may be in UTF-16, or binary DER. */
export function pemText(bytes: Uint8Array, label: 'CERTIFICATE' | 'PRIVATE KEY'): string {
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes);
  if (bytes[0] !== DER_SEQUENCE || text.includes('-----BEGIN')) return text;
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return [
    `-----BEGIN ${label}-----`,
    ...base64.match(/.{1,64}/g)!,
    `-----END ${label}-----\n`,
  ].join('\n');
}
