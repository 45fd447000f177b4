import { Binary, History, Plus, Server, SquareTerminal } from 'lucide-react';
import { usePathname, useRouter } from 'next/navigation';
import { useState, type ReactNode } from 'react';
import { queryWords } from '@/lib/api/row-match';
import type { SearchHit } from '@/lib/api/search';
import { useRoleReason } from '../account/queries';
import { useAgentOffers } from '../agents/queries';
import { problemOf } from '../api/request';
import { runHref } from '../browse/browse-params';
import type { BrowseLink } from '../browse/use-browse-link';
import { usePlanCommand } from '../commands/queries';
import { useCommandDraft } from '../commands/use-command-draft';
import { KindIcon } from '../mib/kind-icon';
import { qualifiedName } from '../mib/names';
import { useSearch } from '../mib/queries';
import { runTitle } from '../runs/operations';
import { useRuns } from '../runs/queries';
import { Dialog } from '../ui/dialog';
import { ErrorPanel } from '../ui/error-panel';
import { Marked } from '../ui/marked';
import { formatMoment } from '../ui/moment';
import { matchesWords, SearchGroup, SearchList, SearchOption } from '../ui/search-list';
import { listPages } from './pages';

const AGENTS_OFFERED = 8;
const RUNS_OFFERED = 5;
const HITS_OFFERED = 12;
const COMPARISON = /^([a-z]\w*)=[^\s=]*$/;

const isByName = ({ matched }: SearchHit): boolean => matched === 'name' || matched === 'oid';

interface CommandPaletteProps {
  browseLink: BrowseLink;
  onClose: () => void;
}

export function CommandPalette({ browseLink, onClose }: CommandPaletteProps): ReactNode {
  const router = useRouter();
  const [typed, setTyped] = useState('');
  const draft = useCommandDraft();
  // "ifType=6" is looked up by its name alone, since a variable's value could be a secret.
  const compared = COMPARISON.exec(draft.command)?.[1];
  const query = compared ?? typed;
  const { agents } = useAgentOffers(query, AGENTS_OFFERED);
  const runs = useRuns().data ?? [];
  const { hits } = useSearch(query, HITS_OFFERED);
  const cannotAdd = useRoleReason('operator');
  const pages = [
    ...listPages(browseLink),
    ...(cannotAdd ? [] : [{ title: 'New agent', icon: Plus, href: '/agents/new' }]),
    { title: 'Decode hex packets', icon: Binary, href: '/decode' },
  ];

  const isBrowsing = usePathname() === '/browse';
  const planning = usePlanCommand(() => (isBrowsing ? onClose() : go(browseLink({}))));

  function go(href: string): void {
    onClose();
    router.push(href);
  }

  const hitOption = (hit: SearchHit): ReactNode => (
    <SearchOption
      key={qualifiedName(hit)}
      value={qualifiedName(hit)}
      icon={<KindIcon kind={hit.kind} />}
      note={
        hit.matched === 'oid'
          ? hit.oid
          : hit.excerpt && <Marked text={hit.excerpt} words={queryWords(query)} />
      }
      detail={hit.module}
      onSelect={() => go(browseLink({ oid: qualifiedName(hit) }))}
    >
      {hit.name}
    </SearchOption>
  );

  return (
    <Dialog bare title="Command palette" onClose={onClose}>
      <SearchList
        label="Find a page, agent, MIB name or run, or paste a command"
        query={draft.shown ?? typed}
        onQueryChange={(text) => draft.take(text) || setTyped(text)}
        onPaste={draft.onPaste}
      >
        {draft.shown !== undefined && compared === undefined ? (
          <SearchOption
            value="command"
            icon={<SquareTerminal />}
            onSelect={() => planning.isPending || planning.mutate(draft.command)}
          >
            Run this command
          </SearchOption>
        ) : (
          <>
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
              {agents.map(({ id, name, address }) => (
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
            <SearchGroup title="MIB names">{hits.filter(isByName).map(hitOption)}</SearchGroup>
            <SearchGroup title="Recent runs">
              {runs
                .filter((run) => matchesWords(query, runTitle(run)))
                .slice(0, RUNS_OFFERED)
                .map((run) => (
                  <SearchOption
                    key={run.id}
                    value={run.id}
                    icon={<History />}
                    detail={formatMoment(run.startedAt)}
                    onSelect={() => go(runHref(run))}
                  >
                    {runTitle(run)}
                  </SearchOption>
                ))}
            </SearchGroup>
            <SearchGroup title="In labels and descriptions">
              {hits.filter((hit) => !isByName(hit)).map(hitOption)}
            </SearchGroup>
          </>
        )}
      </SearchList>
      {planning.error && planning.variables === draft.command && (
        <ErrorPanel problem={problemOf(planning.error)} className="m-2" />
      )}
    </Dialog>
  );
}
