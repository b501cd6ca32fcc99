/** The common settings of a scenario, each with the edits that change it. */
import { LONGEST_AMPDU_US } from '../../../models/ampdu.js';
import { DEFAULT_MCS, McsSet } from '../../../models/mcs.js';
import { Phy } from '../../../models/phy.js';
import { PHY_PRESETS } from '../../../models/phy-presets.js';
import type { PhyName, Scenario } from '../../../models/scenario.js';
import type { Edit } from './edit.js';
import { numberOf, type WrittenGroup, writtenGroups } from './written.js';

export type Value = number | string | boolean;

/** The text's data as it is written now, and then as it was before this control's earlier moves, latest first. */
export type Drafts = readonly unknown[];

interface Of<Kind, Own extends Value> {
  readonly kind: Kind;
  /** Unique in the page. */
  readonly id: string;
  readonly label: string;
  readonly value: Own;
  /** They read the text from `drafts`, since the scenario is out of date while the text has a fault. */
  readonly edits: (value: Own, drafts: Drafts) => Edit[];
}

export interface Slider extends Of<'slider', number> {
  /** Ascending. The value may lie between them. */
  readonly steps: readonly number[];
  readonly textOf: (value: number) => string;
}

/** A choice acts at once. A menu has no value of its own, and acts when its button is pressed. */
export interface Choice extends Of<'choice' | 'menu', string> {
  readonly options: readonly string[];
}

export type Toggle = Of<'toggle', boolean>;
export type Setting = Slider | Choice | Toggle;

export const upTo = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, index) => first + index);

export const sliderOf = (
  path: string,
  label: string,
  value: number,
  steps: readonly number[],
  unit = '',
): Slider => ({
  kind: 'slider',
  id: path.slice(path.lastIndexOf('.') + 1),
  label,
  value,
  steps,
  textOf: (shown) => `${Number(shown.toPrecision(7))} ${unit}`.trim(),
  edits: (next) => [[path, next]],
});

/** The keys of a group whose values this PHY does not allow. */
function keysBeyond(phy: Phy, { keys }: WrittenGroup): string[] {
  const { mcsSet } = phy;
  const allows: Readonly<Record<string, (value: number) => boolean>> = {
    rateMbps: (rate) => phy.hasRate(rate),
    mcs: (mcs) => mcsSet?.byMcs(mcs) !== undefined,
    ampduBytes: (bytes) => bytes <= (mcsSet?.generation.mostAmpduBytes ?? -1),
    airtimeUs: (us) => !mcsSet || us <= LONGEST_AMPDU_US,
  };
  return Object.keys(allows).filter((key) => key in keys && !allows[key](numberOf(keys[key]) ?? NaN));
}

/** The old PHY's own timings go with it, and so does all that it allowed and the new one does not. */
function phyEdits(old: Phy, base: PhyName, data: unknown): Edit[] {
  const phy = new Phy(base);
  const lost = writtenGroups(data).flatMap((group) =>
    keysBeyond(phy, group)
      .filter((key) => !keysBeyond(old, group).includes(key))
      .map(group.pathOf),
  );
  return [['phy', base], ...lost.map((path): Edit => [path, null])];
}

/** A group keeps its MCS, or takes the next below that is allowed. One whose MCS is a fault stays as typed. */
function mcsEdits(old: McsSet, next: McsSet, { keys, pathOf }: WrittenGroup): Edit[] {
  const byRate = keys.rateMbps !== undefined;
  const had = byRate
    ? old.byRate(numberOf(keys.rateMbps) ?? NaN)
    : old.byMcs(numberOf(keys.mcs ?? DEFAULT_MCS) ?? NaN);
  const kept = had && next.rates.findLast(({ mcs }) => mcs <= had.mcs);
  return kept && (byRate || kept.mcs !== had.mcs) ? [[pathOf('mcs'), kept.mcs]] : [];
}

/** The width and the streams of 802.11n, ac and ax. */
function channelSliders({ phy }: Scenario): Slider[] {
  const { mcsSet } = new Phy(phy);
  if (!mcsSet) return [];
  const { base, generation, widthMHz, streams, guardNs } = mcsSet;
  const keepingMcs = (slider: Slider): Slider => ({
    ...slider,
    edits(value, drafts): Edit[] {
      const next = new McsSet(base, { widthMHz, streams, guardNs, [slider.id]: value });
      const groups = writtenGroups(drafts[0]);
      return [...slider.edits(value, drafts), ...groups.flatMap((group) => mcsEdits(mcsSet, next, group))];
    },
  });
  return [
    sliderOf('phy.widthMHz', 'Width', widthMHz, [...generation.subcarriers.keys()], 'MHz'),
    sliderOf('phy.streams', 'Streams', streams, upTo(1, generation.mostStreams)),
  ].map(keepingMcs);
}

export function cellSettings(scenario: Scenario): Setting[] {
  const { phy, mac, durationS, replications, seed } = scenario;
  return [
    {
      kind: 'choice',
      id: 'phy',
      label: 'PHY',
      value: typeof phy === 'string' ? phy : phy.base,
      options: Object.keys(PHY_PRESETS).sort((a, b) => a.localeCompare(b, 'en')),
      edits: (base, [data]) => phyEdits(new Phy(phy), base as PhyName, data),
    },
    {
      kind: 'toggle',
      id: 'rtsCts',
      label: 'RTS/CTS',
      value: mac.rtsCts || mac.rtsThresholdBytes !== undefined,
      edits: (isOn) => [
        ['mac.rtsCts', isOn],
        ['mac.rtsThresholdBytes', null],
      ],
    },
    sliderOf(
      'durationS',
      'Duration',
      durationS,
      [0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 30, 60, 120, 300, 1000],
      's',
    ),
    sliderOf('replications', 'Replications', replications, upTo(1, 20)),
    sliderOf('seed', 'Seed', seed, upTo(1, 20)),
    ...channelSliders(scenario),
  ];
}
