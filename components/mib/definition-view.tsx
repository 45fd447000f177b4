import { Fragment, type ReactNode } from 'react';
import type { ApiSyntax, Definition } from '@/lib/api/mib';
import { moduleHref } from '../library/module-href';
import { Badge } from '../ui/badge';
import { CopyButton } from '../ui/copy-button';
import { Fact, Facts } from '../ui/facts';
import { Link } from '../ui/link';
import { Dotted } from './dotted';
import { KindIcon } from './kind-icon';
import { qualifiedName } from './names';
import { reflow } from './reflow';

interface DefinitionViewProps {
  definition: Definition;
  /** Follows a link to another object. */
  onFollow: (oid: string) => void;
}

type Reference = NonNullable<Definition['augments']> & { implied?: boolean };

function formatRanges(ranges: ApiSyntax['ranges'] = []): string | undefined {
  const parts = ranges.map(({ min, max }) => (min === max ? min : `${min}..${max}`));
  return parts.join(' | ') || undefined;
}

export function DefinitionView({ definition, onFollow }: DefinitionViewProps): ReactNode {
  const { name, kind, oid, access, status, syntax, index, augments, objects } = definition;

  const links = (references: Reference[] | undefined): ReactNode =>
    references?.length
      ? references.map((reference, position) => (
          <div key={position}>
            {reference.implied && <span className="text-muted">IMPLIED </span>}
            {reference.oid ? (
              <button className="link text-left" onClick={() => onFollow(reference.oid!)}>
                {reference.name}
              </button>
            ) : (
              reference.name
            )}
          </div>
        ))
      : undefined;

  return (
    <div className="flex flex-col gap-4 p-3.5">
      <div>
        <div className="flex items-center gap-2">
          <KindIcon kind={kind} />
          <h3 className="flex-1 text-[0.9375rem] font-semibold wrap-anywhere">{name}</h3>
          <CopyButton text={qualifiedName(definition)} what="name" className="-my-0.5 -mr-1.5" />
        </div>
        <div className="mt-2 flex flex-wrap gap-1">
          <Badge>{kind}</Badge>
          {access && (
            <Badge tone={/write|create/.test(access) ? 'accent' : 'neutral'}>{access}</Badge>
          )}
          {status && (
            <Badge tone={/deprecated|obsolete/.test(status) ? 'warn' : 'neutral'}>{status}</Badge>
          )}
        </div>
      </div>
      <Facts>
        <Fact label="OID" copy={oid}>
          <Dotted text={oid} />
        </Fact>
        <Fact label="Module">
          {definition.module && (
            <Link
              href={moduleHref(definition.module, { at: name })}
              title="Read its source"
              className="link"
            >
              {definition.module}
            </Link>
          )}
        </Fact>
        <Fact label="Syntax">
          {syntax && (
            <>
              {syntax.name}
              {syntax.base !== syntax.name && (
                <span className="inline-block text-muted">&nbsp;({syntax.base})</span>
              )}
            </>
          )}
        </Fact>
        <Fact label="Range">{formatRanges(syntax?.ranges)}</Fact>
        <Fact label="Size">{formatRanges(syntax?.sizes)}</Fact>
        <Fact label="Hint">{syntax?.displayHint}</Fact>
        <Fact label="Units">{definition.units}</Fact>
        <Fact label="Default">{definition.defaultValue}</Fact>
        <Fact label="Index">{links(index)}</Fact>
        <Fact label="Augments">{links(augments && [augments])}</Fact>
        <Fact label="Objects">{links(objects)}</Fact>
      </Facts>
      <Prose title="Description" text={definition.description} />
      {syntax && syntax.namedNumbers.length > 0 && (
        <Section title={syntax.base === 'BITS' ? 'Bits' : 'Values'}>
          <dl className="grid grid-cols-[auto_1fr] gap-x-3 font-mono text-xs/5">
            {syntax.namedNumbers.map((named, position) => (
              <Fragment key={position}>
                <dt className="text-right text-muted">{named.value}</dt>
                <dd className="wrap-anywhere">{named.name}</dd>
              </Fragment>
            ))}
          </dl>
        </Section>
      )}
      <Prose title="Reference" text={definition.reference} />
      <Prose title={`About ${syntax?.name}`} text={syntax?.description} />
    </div>
  );
}

function Section({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <div className="flex flex-col gap-2 border-t pt-3.5">
      <h4 className="text-xs font-medium wrap-anywhere text-muted">{title}</h4>
      {children}
    </div>
  );
}

function Prose({ title, text }: { title: string; text: string | undefined }): ReactNode {
  if (!text) return null;
  return (
    <Section title={title}>
      {reflow(text).map((paragraph, position) => (
        <p key={position} className="wrap-anywhere whitespace-pre-line text-soft">
          {paragraph}
        </p>
      ))}
    </Section>
  );
}
