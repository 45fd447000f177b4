/** Copies text, and says whether that worked. Plain HTTP has no `navigator.clipboard`. */
export async function copyText(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return copyThroughEvent(text);
  }
}

/** Needs no hidden field, so the focus stays where it is, even inside a dialog. */
function copyThroughEvent(text: string): boolean {
  const supply = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
    event.stopPropagation();
  };
  document.addEventListener('copy', supply, true);
  try {
    return document.execCommand('copy');
  } finally {
    document.removeEventListener('copy', supply, true);
  }
}
