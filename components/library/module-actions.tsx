import { Eye, EyeOff, ListTree, Trash2 } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useState, type ReactNode } from 'react';
import type { ModuleDetail, ModuleOrigin } from '@/lib/api/library';
import { countOf } from '@/lib/words';
import { useRoleReason } from '../account/queries';
import { browseHref } from '../browse/browse-params';
import { Button, ButtonLink, IconButton } from '../ui/button';
import { ConfirmDialog } from '../ui/confirm-dialog';
import { useDeleteModule, useEnableModule } from './queries';
import { ReplaceModule } from './replace-module';

const KEPT: Partial<Record<ModuleOrigin, string>> = {
  base: 'A built-in module cannot be deleted.',
  folder: 'It comes from a mounted folder. Remove its file there, or disable it.',
};

export function ModuleActions({ module }: { module: ModuleDetail }): ReactNode {
  const { name, oid, enabled, origin } = module;
  const enable = useEnableModule(name);
  const notAdmin = useRoleReason('admin');
  const [deleting, setDeleting] = useState(false);
  return (
    <>
      {enabled && oid && (
        <ButtonLink variant="ghost" icon={ListTree} href={browseHref({ oid })}>
          Show in tree
        </ButtonLink>
      )}
      <Button
        variant={enabled ? 'secondary' : 'primary'}
        icon={enabled ? EyeOff : Eye}
        busy={enable.isPending}
        disabledReason={notAdmin}
        onClick={() => enable.mutate(!enabled)}
      >
        {enabled ? 'Disable' : 'Enable'}
      </Button>
      <ReplaceModule name={name} />
      <IconButton
        icon={Trash2}
        label="Delete"
        disabledReason={notAdmin ?? KEPT[origin]}
        onClick={() => setDeleting(true)}
      />
      {deleting && <DeleteDialog module={module} onClose={() => setDeleting(false)} />}
    </>
  );
}

function DeleteDialog(props: { module: ModuleDetail; onClose: () => void }): ReactNode {
  const { name, dependants } = props.module;
  const router = useRouter();
  const remove = useDeleteModule(name, () => router.replace('/mibs'));
  const loss =
    dependants.length > 0
      ? ` It is imported by ${countOf(dependants.length, 'module')}, whose names may go with it.`
      : '';
  return (
    <ConfirmDialog
      title={`Delete ${name}?`}
      description={`Its file is removed from the library, for everyone.${loss}`}
      onClose={props.onClose}
      verb="Delete"
      onConfirm={() => remove.mutateAsync()}
    />
  );
}
