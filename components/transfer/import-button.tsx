import { Download, Upload } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { BYTE_ORDER_MARK } from '@/lib/csv';
import { LIMITS } from '@/lib/limits';
import { formatCount } from '@/lib/words';
import { useRoleReason } from '../account/queries';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { DropZone } from '../ui/drop-zone';
import { FileButton } from '../ui/file-button';
import { saveFile } from '../ui/save-file';
import { ImportFile } from './import-file';
import { TEMPLATE } from './template';

export function ImportButton(): ReactNode {
  const reason = useRoleReason('operator');
  // Each file that is chosen has a turn of its own, which starts the dialog afresh.
  const [open, setOpen] = useState<{ files: File[]; turn: number }>();
  const choose = (files: File[] = []): void => setOpen({ files, turn: (open?.turn ?? 0) + 1 });
  const close = (): void => setOpen(undefined);

  return (
    <>
      <Button icon={Upload} disabledReason={reason} onClick={() => choose()}>
        Import
      </Button>
      {!reason && (
        <DropZone title="Drop a file of agents" onDrop={({ files }) => choose([...files])}>
          CSV, JSON, snmp.conf with its host files, or OpenBSD’s snmpd.conf. You see a preview
          before anything is stored.
        </DropZone>
      )}
      {open && (
        <Dialog wide title="Import agents" onClose={close}>
          {open.files.length > 0 ? (
            <ImportFile key={open.turn} files={open.files} onChoose={choose} onClose={close} />
          ) : (
            <>
              <div className="mt-4 flex flex-col items-center rounded-lg border border-dashed border-line-strong px-6 py-9 text-center">
                <p className="font-medium">Drop a CSV or JSON file here</p>
                <p className="mt-1 mb-4 text-balance text-muted">
                  Up to {formatCount(LIMITS.agentFileRows)} rows. Or snmp.conf with its
                  hosts/*.conf, or OpenBSD’s snmpd.conf. You see a preview before anything is
                  stored.
                </p>
                <FileButton variant="primary" takes="files" onChoose={choose}>
                  Choose a file
                </FileButton>
              </div>
              <div className="mt-5 flex justify-between">
                <Button
                  icon={Download}
                  onClick={() => saveFile('mibdeck-template.csv', BYTE_ORDER_MARK + TEMPLATE)}
                >
                  Download a template
                </Button>
                <Button onClick={close}>Cancel</Button>
              </div>
            </>
          )}
        </Dialog>
      )}
    </>
  );
}
