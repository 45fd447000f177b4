import { Binary, History, Plus, Server } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useState, type ReactNode } from 'react';
import { useAgents } from '../agents/queries';
import { runHref } from '../browse/browse-params';
import type { BrowseLink } from '../browse/use-browse-link';
import { KindIcon } from '../mib/kind-icon';
import { qualifiedName } from '../mib/names';
import { useCompletions } from '../mib/queries';
import { formatStart } from '../runs/figures';
import { runTitle } from '../runs/operations';
import { useRuns } from '../runs/queries';
import { Dialog } from '../ui/dialog';
import { matchesWords, SearchGroup, SearchList, SearchOption } from '../ui/search-list';
import { listPages } from './pages';

const RUNS_OFFERED = 5;

interface CommandPaletteProps {
  browseLink: BrowseLink;
  onClose: () => void;
}

export function CommandPalette({ browseLink, onClose }: CommandPaletteProps): ReactNode {
  const router = useRouter();
  const [query, setQuery] = useState('');
  const agents = useAgents().data ?? [];
  const runs = useRuns().data ?? [];
  const nodes = useCompletions(query.trim());
  const pages = [
    ...listPages(browseLink),
    { title: 'New agent', icon: Plus, href: '/agents/new' },
    { title: 'Decode hex packets', icon: Binary, href: '/decode' },
  ];

  function go(href: string): void {
    onClose();
    router.push(href);
  }

  return (
    <Dialog bare title="Command palette" onClose={onClose}>
      <SearchList
        label="Search pages, agents, MIB names and runs"
        query={query}
        onQueryChange={setQuery}
      >
        <SearchGroup title="Pages">
          {pages
            .filter(({ title }) => matchesWords(query, title))
            .map(({ title, icon: Icon, href }) => (
              <SearchOption key={title} value={title} icon={<Icon />} onSelect={() => go(href)}>
                {title}
              </SearchOption>
            ))}
        </SearchGroup>
        <SearchGroup title="Agents">
          {agents
            .filter(({ name, address }) => matchesWords(query, name, address))
            .map(({ id, name, address }) => (
              <SearchOption
                key={id}
                value={id}
                icon={<Server />}
                detail={address}
                onSelect={() => go(browseLink({ agent: id, run: null, filter: null }))}
              >
                {name}
              </SearchOption>
            ))}
        </SearchGroup>
        {/* Keyed by place, so that the highlight goes back to the top when the order changes. */}
        <SearchGroup title="MIB names">
          {nodes.map((node, place) => (
            <SearchOption
              key={`${place} ${node.oid}`}
              value={qualifiedName(node)}
              icon={<KindIcon kind={node.kind} />}
              detail={node.module}
              onSelect={() => go(browseLink({ oid: qualifiedName(node) }))}
            >
              {node.name}
            </SearchOption>
          ))}
        </SearchGroup>
        <SearchGroup title="Recent runs">
          {runs
            .filter((run) => matchesWords(query, runTitle(run)))
            .slice(0, RUNS_OFFERED)
            .map((run) => (
              <SearchOption
                key={run.id}
                value={run.id}
                icon={<History />}
                detail={formatStart(run.startedAt)}
                onSelect={() => go(runHref(run))}
              >
                {runTitle(run)}
              </SearchOption>
            ))}
        </SearchGroup>
      </SearchList>
    </Dialog>
  );
}
