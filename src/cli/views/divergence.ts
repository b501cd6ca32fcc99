import { printable, show } from '../../input/values.js';
import type { Divergence } from '../../trace/comparison.js';
import { eventLine, stationOf } from '../../trace/format/describe.js';
import type { Entry } from '../../trace/read/reader.js';

function fieldsText({ first, second, fields }: Divergence): string | undefined {
  const [a, b] = [first.at(0)?.event, second.at(0)?.event];
  if (a === undefined || b === undefined) return undefined;
  const text = (event: object, key: string): string => {
    const value: unknown = Reflect.get(event, key);
    return typeof value === 'object' ? JSON.stringify(value) : value === undefined ? 'none' : show(value);
  };
  const keys = a.type === b.type ? fields : ['type'];
  return printable(
    `They differ in ${keys.map((key) => `${key} (${text(a, key)} against ${text(b, key)})`).join(', ')}.`,
  );
}

/** As a unified diff does it: what both have, then the first with `-` and the second with `+`. */
export function divergenceView(divergence: Divergence, firstName: string, secondName: string): string {
  const { before, first, second } = divergence;
  const width = Math.max(...[...before, ...first, ...second].map(({ event }) => stationOf(event).length));
  const lines = (sign: string, entries: readonly Entry[]): string[] =>
    entries.map(({ line, event }) => sign + eventLine(line, event, width));
  const side = (sign: string, entries: readonly Entry[]): string[] =>
    entries.length > 0 ? lines(sign, entries) : [`${sign} (cut short here)`];
  const names = [`--- ${firstName}`, `+++ ${secondName}`].map(printable);
  return [...names, ...lines(' ', before), ...side('-', first), ...side('+', second), fieldsText(divergence)]
    .filter(Boolean)
    .join('\n');
}
