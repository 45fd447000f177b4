/** A receiver acknowledges only an inform. */
export function describeSent(what: string, address: string, acknowledged: boolean): string {
  return acknowledged
    ? `${address} acknowledged ${what}.`
    : `Sent ${what} to ${address}. A trap gets no answer, so look for it there.`;
}
