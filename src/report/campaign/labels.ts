import { type CampaignTable, type Column, isRefined } from './campaign-table.js';
import { isList, isRecord } from '../../input/values.js';
import { ALL_GROUPS } from '../../wording/cell.js';
import { withUnit } from '../html/blocks.js';

export interface Label {
  readonly name: string;
  readonly unit: string;
}

const UNITS: Readonly<Record<string, string>> = {
  Mbps: 'Mb/s',
  Us: 'µs',
  PerS: 'frames/s',
  S: 's',
  Db: 'dB',
  Dbm: 'dBm',
  M: 'm',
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
  ['txPower', 'transmit power'],
  ['aifsn', 'AIFSN'],
  ['rtsThreshold', 'RTS threshold'],
  ['sense', 'sensing threshold'],
  ['nakagami', 'Nakagami m'],
  ['at', 'position'],
  ['to', 'addressee'],
  ['frames', 'offered load per station'],
  ['burstFrames', 'frames in a burst'],
]);

const capital = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

function hasSeveralGroups({ document: { scenario } }: CampaignTable): boolean {
  return !(isRecord(scenario) && isList(scenario.stations) && scenario.stations.length === 1);
}

/** A swept path in words: `stations.cheater.rateMbps` is "Rate, cheater", in Mb/s. */
export function pathLabel(table: CampaignTable, path: string): Label {
  const keys = path.split('.');
  const [, stem, suffix = ''] = /^(.+?)(Mbps|Us|PerS|S|Db|Dbm|M|Bytes|MHz)?$/s.exec(
    keys[keys.length - 1],
  ) ?? ['', path];
  if (!/^[a-z]+$/i.test(stem) || stem === 'kind' || (keys[0] === 'stations' && keys.length === 2))
    return { name: path, unit: '' };
  const words = NAMES.get(stem) ?? stem.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  const ofGroup = keys[0] === 'stations' && keys.length > 2 && hasSeveralGroups(table);
  const group = keys[1] === '*' ? 'each group' : keys[1];
  return { name: capital(words) + (ofGroup ? `, ${group}` : ''), unit: suffix && UNITS[suffix] };
}

const columnName = ({ label, group }: Column): string => (group === undefined ? label : `${label}, ${group}`);

export const columnTitle = (column: Column): string => withUnit(columnName(column), column.unit);

/** The longest run of words that all labels have, as "window" in "Window found" and "Model window W*". */
function sharedWords(labels: readonly string[]): string {
  const padded = labels.map((label) => ` ${label.toLowerCase().replaceAll(',', '')} `);
  const words = labels[0].replaceAll(',', '').split(' ');
  const runs = words.flatMap((_, from) =>
    words.slice(from).map((_, i) => words.slice(from, from + i + 1).join(' ')),
  );
  return runs
    .filter((run) => padded.every((label) => label.includes(` ${run.toLowerCase()} `)))
    .reduce((longest, run) => (run.length > longest.length ? run : longest), '');
}

/** What an axis calls columns of one unit, and what the legend then calls each. */
export function sharedLabels(columns: readonly Column[]): { axis: string; each: string[] } {
  const [first] = columns;
  const oneLabel = columns.every(({ label }) => label === first.label);
  const oneGroup = columns.every(({ group }) => group === first.group);
  const shared = oneLabel ? first.label : sharedWords(columns.map(({ label }) => label));
  const end = ` ${shared.toLowerCase()}`;
  const cutLetters = columns.every(({ label }) => label.toLowerCase().endsWith(end)) ? end.length : 0;
  const model = columns.some(isRefined) ? 'Markov model' : 'Model';
  const each = columns.map(({ label, group = ALL_GROUPS }) => {
    const own = label
      .slice(0, label.length - cutLetters)
      .replace(/^(Slotted|Standard)$/, '$1 simulation')
      .replace(/^Refined$/, 'Refined model')
      .replace(/^Model$/, model);
    if (columns.length === 1) return columnName(first);
    if (oneLabel) return group;
    return oneGroup ? own : `${own}, ${group}`;
  });
  const label = capital(shared) || 'Value';
  return { axis: columnTitle({ ...first, label, group: oneGroup ? first.group : undefined }), each };
}
