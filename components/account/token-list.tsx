import { useState, type ReactNode } from 'react';
import type { ApiToken } from '@/lib/api/tokens';
import { capitalised } from '@/lib/words';
import { problemOf } from '../api/request';
import { usePeopleRequest, useTokens } from '../people/queries';
import { ShortTable } from '../settings/short-table';
import { Badge } from '../ui/badge';
import { Button } from '../ui/button';
import { ConfirmDialog } from '../ui/confirm-dialog';
import { ErrorPanel } from '../ui/error-panel';
import { Moment } from '../ui/moment';

export function TokenList({ path }: { path: string }): ReactNode {
  const { data, error, dataUpdatedAt } = useTokens(path);
  const send = usePeopleRequest();
  const [revoking, setRevoking] = useState<ApiToken>();
  const close = (): void => setRevoking(undefined);
  if (error) return <ErrorPanel problem={problemOf(error)} />;
  if (!data) return null;
  if (data.tokens.length === 0) {
    return <p className="rounded-lg border border-dashed p-4 text-center text-muted">No tokens.</p>;
  }
  return (
    <>
      <ShortTable label="API tokens" headings={['Name', 'Scope', 'Last used', 'Expires']}>
        {data.tokens.map((token) => (
          <tr key={token.id}>
            <td className="font-medium">{token.name}</td>
            <td className="whitespace-nowrap">{capitalised(token.scope)}</td>
            <td>
              <Moment at={token.usedAt} />
            </td>
            <td>
              {Date.parse(token.expiresAt) > dataUpdatedAt ? (
                <Moment at={token.expiresAt} />
              ) : (
                <Badge tone="warn">Expired</Badge>
              )}
            </td>
            <td>
              <Button
                size="small"
                variant="ghost"
                aria-label={`Revoke ${token.name}`}
                onClick={() => setRevoking(token)}
              >
                Revoke
              </Button>
            </td>
          </tr>
        ))}
      </ShortTable>
      {revoking && (
        <ConfirmDialog
          title={`Revoke “${revoking.name}”?`}
          description="Whatever uses it loses access at once."
          verb="Revoke"
          onConfirm={() => send('DELETE', `/tokens/${revoking.id}`).then(close)}
          onClose={close}
        />
      )}
    </>
  );
}
