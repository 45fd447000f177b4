import type { Change } from './changes';
import type { DeltaOptions } from './options';

export function deltaHeading(agent: string, names: string[], options: DeltaOptions): string[] {
  if (!options.tabular) return [];
  return [[options.showTime ? agent : '', ...names].join('\t')];
}

export function deltaLines(changes: readonly Change[], at: Date, options: DeltaOptions): string[] {
  const stamp = options.showTime ? timeStamp(at, options) : '';
  if (options.tabular) return [[stamp, ...changes.map((one) => figure(one, options))].join('\t')];
  const unit = options.agentClock ? '/sec:' : `/${options.periodSeconds} sec:`;
  return changes.flatMap((change) => {
    const text = figure(change, options);
    return text ? [`${stamp && `${stamp} `}${change.name} ${unit} ${text}`] : [];
  });
}

function figure(change: Change, options: DeltaOptions): string {
  const digits = options.agentClock ? 2 : 0;
  const text = options.peakPolls
    ? peakFigure(change, digits, options)
    : pollFigure(change, options);
  return text && options.showMax ? `${text}\t(Max: ${change.max.toFixed(digits)})` : text;
}

function pollFigure({ delta, perSecond }: Change, { agentClock, tabular }: DeltaOptions): string {
  if (delta === undefined) return '';
  return agentClock ? (perSecond?.toFixed(2) ?? '') : `${delta}${tabular ? '.00' : ''}`;
}

function peakFigure({ mean, peak }: Change, digits: number, options: DeltaOptions): string {
  if (mean === undefined || peak === undefined) return '';
  // C rounds a half to the even neighbour.
  const rounded = digits === 0 && mean % 2 === 0.5 ? mean - 0.5 : mean;
  return `${rounded.toFixed(digits)}\t(${options.periodSeconds} sec Peak: ${peak.toFixed(digits)})`;
}

function timeStamp(at: Date, { periodSeconds, peakPolls, keepSeconds }: DeltaOptions): string {
  const isWholeMinutes = (periodSeconds * (peakPolls || 1)) % 60 === 0;
  const seconds = keepSeconds || !isWholeMinutes ? [at.getSeconds()] : [];
  const parts = [at.getHours(), at.getMinutes(), ...seconds];
  const time = parts.map((part) => String(part).padStart(2, '0')).join(':');
  return `[${time} ${at.getMonth() + 1}/${at.getDate()}]`;
}
