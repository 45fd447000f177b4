import { Check, Copy } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { toast } from 'sonner';
import { IconButton } from './button';
import { classes } from './classes';
import { copyText } from './clipboard';

interface CopyButtonProps {
  text: string;
  /** What is copied, such as "OID". */
  what: string;
  className?: string;
}

export function CopyButton({ text, what, className }: CopyButtonProps): ReactNode {
  const [copied, setCopied] = useState(false);
  useEffect(() => {
    if (!copied) return;
    const timer = setTimeout(() => setCopied(false), 1500);
    return () => clearTimeout(timer);
  }, [copied]);

  async function copy(): Promise<void> {
    if (await copyText(text)) setCopied(true);
    else toast.error('The browser would not copy. Select the text and copy it by hand.');
  }

  return (
    <IconButton
      icon={copied ? Check : Copy}
      label={copied ? 'Copied' : `Copy ${what}`}
      className={classes('size-6', className, copied && 'text-good opacity-100 hover:text-good')}
      onClick={copy}
    />
  );
}
