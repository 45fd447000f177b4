import { MibdeckError } from '@/lib/errors';

/** What lies between two dots of a name. */
export interface Segment {
  text: string;
  quote?: '"' | "'";
}

export function badOid(text: string, reason: string): MibdeckError {
  return new MibdeckError('bad-oid', { text: abridge(text), reason });
}

export function abridge(text: string): string {
  return text.length > 80 ? `${text.slice(0, 80)}…` : text;
}

/** Splits `path` at the dots outside quotes. `whole` is what an error shows. */
export function splitSegments(path: string, whole: string): Segment[] {
  const segments: Segment[] = [];
  for (let at = 0; at <= path.length; at++) {
    const quote = path[at];
    if (quote === '"' || quote === "'") {
      let text = '';
      for (at++; path[at] !== quote; at++) {
        if (path[at] === '\\') at++;
        if (at >= path.length) throw badOid(whole, 'a quote is not closed');
        text += path[at];
      }
      at++;
      if (at < path.length && path[at] !== '.') throw badOid(whole, 'a dot must follow a quote');
      segments.push({ text, quote });
    } else {
      const dot = path.indexOf('.', at);
      const end = dot < 0 ? path.length : dot;
      if (end === at) throw badOid(whole, 'a name or number is missing beside a dot');
      segments.push({ text: path.slice(at, end) });
      at = end;
    }
  }
  return segments;
}
