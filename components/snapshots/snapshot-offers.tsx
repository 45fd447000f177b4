import { Camera, Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { matchesWords, SearchGroup, SearchOption } from '../ui/search-list';
import { useSnapshots } from './queries';
import { formatTaken } from './words';

const OFFERED = 20;

interface SnapshotOffersProps {
  query: string;
  chosenId: string | undefined;
  onChoose: (id: string) => void;
}

/** The newest snapshots that match, for a list of agents. */
export function SnapshotOffers({ query, chosenId, onChoose }: SnapshotOffersProps): ReactNode {
  const matches = (useSnapshots().data ?? []).filter(({ name, origin, takenAt }) =>
    matchesWords(query, name, origin, formatTaken(takenAt)),
  );
  return (
    <SearchGroup title={matches.length > OFFERED ? 'The newest snapshots' : 'Snapshots'}>
      {matches.slice(0, OFFERED).map(({ id, name, takenAt }) => (
        <SearchOption
          key={id}
          value={id}
          icon={id === chosenId ? <Check className="text-accent-ink" /> : <Camera />}
          detail={formatTaken(takenAt)}
          onSelect={() => onChoose(id)}
        >
          {name}
        </SearchOption>
      ))}
    </SearchGroup>
  );
}
