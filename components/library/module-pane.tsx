import type { ReactNode } from 'react';
import type { MibDiagnostic, ModuleDetail } from '@/lib/api/library';
import { countOf, formatCount } from '@/lib/words';
import { Dotted } from '../mib/dotted';
import { reflow } from '../mib/reflow';
import { Badge } from '../ui/badge';
import { Fact, Facts } from '../ui/facts';
import { Link } from '../ui/link';
import { LongList } from '../ui/long-list';
import { SideNote, SidePane, SideSection } from '../ui/side-pane';
import { ModuleLink } from './module-link';
import { ORIGIN_NAMES } from './origins';
import { SeverityIcon } from './source/severity-icon';

interface ModulePaneProps {
  module: ModuleDetail;
  onShowLine: (line: number) => void;
}

export function ModulePane({ module, onShowLine }: ModulePaneProps): ReactNode {
  const { enabled, oid, imports, dependants, problems, description } = module;
  return (
    <SidePane label="About the module">
      <SideSection title="Module" action={!enabled && <Badge tone="warn">Disabled</Badge>}>
        <Facts>
          <Fact label="Revision">{module.revision}</Fact>
          <Fact label="OID" copy={oid}>
            {oid && <Dotted text={oid} />}
          </Fact>
          <Fact label="Objects">{formatCount(module.objects)}</Fact>
          <Fact label="Origin">{ORIGIN_NAMES[module.origin]}</Fact>
        </Facts>
        {description && (
          <p className="line-clamp-4 text-xs/4.5 wrap-anywhere text-soft">
            {reflow(description)[0]}
          </p>
        )}
      </SideSection>
      {problems.length > 0 && (
        <SideSection title="Problems" count={problems.length}>
          <LongList items={problems} first={5} className="flex flex-col gap-2.5">
            {(problem) => <Problem problem={problem} onShowLine={onShowLine} />}
          </LongList>
        </SideSection>
      )}
      <SideSection title="Imports" count={imports.length}>
        {imports.length === 0 ? (
          <SideNote>It imports nothing.</SideNote>
        ) : (
          <LongList items={imports}>{(entry) => <Import {...entry} />}</LongList>
        )}
        {imports.some(({ state }) => state === 'missing') && (
          <Link href="/mibs" className="link self-start text-xs">
            Fetch or upload what is missing
          </Link>
        )}
      </SideSection>
      <SideSection title="Dependants" count={dependants.length}>
        {dependants.length === 0 ? (
          <SideNote>No module imports it.</SideNote>
        ) : (
          <LongList items={dependants} first={12}>
            {(name) => <ModuleLink name={name} />}
          </LongList>
        )}
      </SideSection>
    </SidePane>
  );
}

function Import({ module, names, state }: ModuleDetail['imports'][number]): ReactNode {
  return (
    <div className="flex items-center justify-between gap-2">
      {state === 'missing' ? (
        <span className="font-mono text-xs/6 wrap-anywhere">{module}</span>
      ) : (
        <ModuleLink name={module} />
      )}
      {state === 'present' ? (
        <span title={names.join(', ')} className="shrink-0 text-xs text-muted">
          {names.length === 0 ? 'Inferred' : countOf(names.length, 'name')}
        </span>
      ) : (
        <Badge tone="warn">{state === 'missing' ? 'Missing' : 'Disabled'}</Badge>
      )}
    </div>
  );
}

function Problem(props: { problem: MibDiagnostic; onShowLine: (line: number) => void }): ReactNode {
  const { severity, message, mend, code, line } = props.problem;
  return (
    <div className="flex gap-2 text-xs/4.5 wrap-anywhere">
      <SeverityIcon severity={severity} className="mt-0.5" />
      <div>
        <p>{message}</p>
        {mend && <p className="text-muted">{mend}</p>}
        <div className="flex gap-2">
          {line !== undefined && (
            <button className="link shrink-0" onClick={() => props.onShowLine(line)}>
              Line {line}
            </button>
          )}
          <span className="font-mono text-2xs/4.5 text-muted">{code}</span>
        </div>
      </div>
    </div>
  );
}
