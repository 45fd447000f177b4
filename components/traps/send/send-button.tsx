import { Send } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useRoleReason } from '../../account/queries';
import { Button } from '../../ui/button';
import { SendDialog } from './send-dialog';

export function SendTestButton(): ReactNode {
  const [open, setOpen] = useState(false);
  const roleReason = useRoleReason('operator');
  return (
    <>
      <Button icon={Send} disabledReason={roleReason} onClick={() => setOpen(true)}>
        Send test
      </Button>
      {open && <SendDialog onClose={() => setOpen(false)} />}
    </>
  );
}
