import type { ReactNode } from 'react';
import { Button } from '../ui/button';
import { CopyButton } from '../ui/copy-button';
import { Dialog } from '../ui/dialog';

interface ShownOnceDialogProps {
  title: string;
  description?: string;
  /** Such as "link", for the copy button. */
  what: string;
  text: string;
  onClose: () => void;
}

/** Shows a link or a token that the server will not give again. */
export function ShownOnceDialog({ what, text, ...frame }: ShownOnceDialogProps): ReactNode {
  return (
    <Dialog
      {...frame}
      actions={
        <Button variant="primary" onClick={frame.onClose}>
          Done
        </Button>
      }
    >
      <div className="mt-4 flex items-start gap-2 rounded-md border bg-panel p-2 pl-3">
        <code className="min-w-0 flex-1 font-mono text-xs/6 break-all select-all">{text}</code>
        <CopyButton text={text} what={what} />
      </div>
      <p className="mt-2 text-xs text-muted">Copy it now. It is not shown again.</p>
    </Dialog>
  );
}
