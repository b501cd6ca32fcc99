import type { CampaignTable, Column } from '../../campaign/table.js';
import { isList, isRecord } from '../../input/values.js';
import { withUnit } from '../blocks.js';

export interface Label {
  readonly name: string;
  readonly unit: string;
}

const UNITS: Readonly<Record<string, string>> = {
  Mbps: 'Mb/s',
  Us: 'µs',
  S: 's',
  Db: 'dB',
  Bytes: 'bytes',
  MHz: 'MHz',
};

const NAMES = new Map([
  ['count', 'stations'],
  ['window', 'window W'],
  ['maxStage', 'doublings m'],
  ['errorRate', 'frame error rate'],
  ['load', 'offered load per station'],
  ['snr', 'SNR'],
  ['phy', 'PHY'],
  ['rtsCts', 'RTS/CTS'],
  ['eifs', 'EIFS'],
  ['sifs', 'SIFS'],
  ['difs', 'DIFS'],
  ['cwMin', 'CWmin'],
  ['cwMax', 'CWmax'],
]);

const capital = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

function hasSeveralGroups({ document: { scenario } }: CampaignTable): boolean {
  return !(isRecord(scenario) && isList(scenario.stations) && scenario.stations.length === 1);
}

/** A swept path in words: `stations.cheater.rateMbps` is "Rate, cheater", in Mb/s. */
export function pathLabel(table: CampaignTable, path: string): Label {
  const keys = path.split('.');
  const [, stem, suffix = ''] = /^(.+?)(Mbps|Us|S|Db|Bytes|MHz)?$/s.exec(keys[keys.length - 1]) ?? ['', path];
  if (!/^[a-z]+$/i.test(stem) || stem === 'kind' || (keys[0] === 'stations' && keys.length === 2))
    return { name: path, unit: '' };
  const words = NAMES.get(stem) ?? stem.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  const ofGroup = keys[0] === 'stations' && keys.length > 2 && keys[1] !== '*' && hasSeveralGroups(table);
  return { name: capital(words) + (ofGroup ? `, ${keys[1]}` : ''), unit: suffix && UNITS[suffix] };
}

export const columnName = ({ label, group }: Column): string =>
  group === undefined ? label : `${label}, ${group}`;

export const columnTitle = (column: Column): string => withUnit(columnName(column), column.unit);

/** The last words that all labels share, as "throughput" in "Model throughput" and "Slotted throughput". */
function sharedEnd(labels: readonly string[]): string {
  const words = labels[0].split(' ');
  const ends = words.map((_, i) => words.slice(i).join(' '));
  return (
    ends.find((end) =>
      labels.every((label) => ` ${label}`.toLowerCase().endsWith(` ${end}`.toLowerCase())),
    ) ?? ''
  );
}

/** What an axis calls columns of one unit, and what the legend then calls each. */
export function sharedLabels(columns: readonly Column[]): { axis: string; each: string[] } {
  if (columns.length === 1) return { axis: columnTitle(columns[0]), each: [columnName(columns[0])] };
  const shared = sharedEnd(columns.map(({ label }) => label));
  const oneGroup = columns.every(({ group }) => group === columns[0].group);
  const rests = columns.map(({ label }) => label.slice(0, label.length - shared.length).trim());
  const each = columns.map((column, i) => {
    if (oneGroup) return rests[i] || column.label;
    return [rests[i], column.group ?? 'whole cell'].filter(Boolean).join(', ');
  });
  const name = columnName({
    ...columns[0],
    label: capital(shared) || 'Value',
    group: oneGroup ? columns[0].group : undefined,
  });
  return { axis: withUnit(name, columns[0].unit), each };
}
