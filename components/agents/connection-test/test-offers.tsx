import { Check, Pin, Shuffle } from 'lucide-react';
import type { ReactNode } from 'react';
import type { AgentSettings } from '@/lib/api/agents';
import type { AgentTest, Presented } from '@/lib/api/connection-test';
import { Button } from '../../ui/button';
import { CopyButton } from '../../ui/copy-button';
import { algorithmsName } from '../summary';

const CARD = 'flex flex-col items-start gap-2 rounded-lg border bg-surface px-3 py-2.5';

interface TestOffersProps {
  test: AgentTest;
  /** Whether this result comes of trying the other algorithms. */
  searched: boolean;
  onSearch: () => void;
  /** Puts settings in the form. Left out where there is none. */
  onApply?: (changes: Partial<AgentSettings>) => void;
}

/** The mends that Mibdeck can find by itself. None is taken without a click. */
export function TestOffers({ test, searched, onSearch, onApply }: TestOffersProps): ReactNode {
  const { presented, workingAlgorithms: working, canTryAlgorithms } = test;
  if (presented) return <PinOffer presented={presented} onApply={onApply} />;
  if (working) {
    return (
      <div className={CARD}>
        <p role="status">
          These phrases work with{' '}
          <strong className="font-semibold">{algorithmsName(working)}</strong>.
        </p>
        {onApply && (
          <Button size="small" variant="primary" icon={Check} onClick={() => onApply(working)}>
            Use {algorithmsName(working)}
          </Button>
        )}
      </div>
    );
  }
  if (searched) {
    return (
      <p role="status" className={CARD}>
        No other algorithm works either, so check the phrases.
      </p>
    );
  }
  return (
    canTryAlgorithms && (
      <div className={CARD}>
        <Button size="small" icon={Shuffle} onClick={onSearch}>
          Try other algorithms
        </Button>
        <p className="text-xs text-muted">The device may log each try as a failed sign-in.</p>
      </div>
    )
  );
}

function PinOffer({
  presented,
  onApply,
}: { presented: Presented } & Pick<TestOffersProps, 'onApply'>): ReactNode {
  const { kind, fingerprint } = presented;
  const what = kind === 'hostKey' ? 'host key' : 'certificate';
  const setting = kind === 'hostKey' ? 'sshHostKey' : 'tlsPeerFingerprint';
  return (
    <div className={CARD}>
      <p className="text-xs text-soft">
        The fingerprint of the {what} that was presented. Compare it with the one on the device
        before you pin it.
      </p>
      <div className="flex items-start gap-1">
        <code className="min-w-0 font-mono text-xs/5 break-all">{fingerprint}</code>
        <CopyButton text={fingerprint} what="fingerprint" />
      </div>
      {onApply && (
        <Button size="small" icon={Pin} onClick={() => onApply({ [setting]: fingerprint })}>
          Pin this {what}
        </Button>
      )}
    </div>
  );
}
