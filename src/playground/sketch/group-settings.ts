import { ACCESS_CATEGORIES } from '../../../models/edca.js';
import { Phy } from '../../../models/phy.js';
import type { Group, Scenario } from '../../../models/scenario.js';
import { isOffered, sendsData } from '../../../models/stations.js';
import { matchWord } from '../../input/fields.js';
import { isRecord } from '../../input/values.js';
import { type Edit, groupPath } from './edit.js';
import { placementFor } from './positions.js';
import { type Choice, type Drafts, type Setting, type Slider, sliderOf, upTo } from './settings.js';
import { kindOf, writtenKeys } from './written.js';
import { valueAt } from './yaml-splice.js';

type PathOf = (key: string) => string;

const WINDOWS = [1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256, 384, 512, 768, 1024];
const PAYLOADS_BYTES = [50, 100, 200, 300, 500, 750, 1000, 1250, 1500, 2000, 2304];
const AIRTIMES_US = [250, 500, 1000, 1500, 2000, 3000, 4000, 6000, 8000];
const LOADS_MBPS = [0.05, 0.1, 0.2, 0.5, 1, 1.5, 2, 2.5, 3, 4, 5, 7.5, 10, 15, 20, 30, 50, 100, Infinity];
const FREE_RATES_MBPS = [1, 2, 3, 4, 6, 9, 12, 18, 24, 36, 48, 54, 72, 100];

const PLAIN_DCF = 'DCF';
const CONTENTION_KEYS = ['window', 'cwMin', 'maxStage', 'cwMax', 'aifsn', 'txopUs'];

function countSlider(scenario: Scenario, group: Group, pathOf: PathOf): Slider {
  const edits = (count: number, drafts: Drafts): Edit[] => {
    const at = placementFor(scenario, group, count, drafts);
    return [[pathOf('count'), count], ...(at ? [[pathOf('at'), at] as const] : [])];
  };
  return { ...sliderOf('count', 'Stations', group.count, upTo(1, 50)), edits };
}

function rateSlider({ rateMbps, mcs }: Group, phy: Phy, pathOf: PathOf): Slider {
  const { mcsSet } = phy;
  if (mcsSet && mcs !== undefined) {
    const steps = mcsSet.rates.map((rate) => rate.mcs);
    const textOf = (shown: number): string => `${shown}: ${mcsSet.byMcs(shown)?.rateMbps} Mb/s`;
    return { ...sliderOf(pathOf('mcs'), 'MCS', mcs, steps), textOf };
  }
  const rates = phy.ratesFrom(rateMbps).ratesMbps ?? FREE_RATES_MBPS.filter((rate) => phy.hasRate(rate));
  return sliderOf(pathOf('rateMbps'), 'Rate', rateMbps, rates, 'Mb/s');
}

/** A category sets the group's contention, so the keys that would override it go. Plain DCF is for the whole cell. */
function categoryChoice({ phy, stations }: Scenario, { accessCategory }: Group, pathOf: PathOf): Choice {
  const allowsDcf = !new Phy(phy).edca && stations.every(({ queueOf }) => queueOf === undefined);
  return {
    kind: 'choice',
    id: 'accessCategory',
    label: 'Access',
    value: accessCategory ?? PLAIN_DCF,
    options: [...(allowsDcf ? [PLAIN_DCF] : []), ...ACCESS_CATEGORIES],
    edits: (category) =>
      category === PLAIN_DCF
        ? [['stations.*.accessCategory', null]]
        : [[pathOf('accessCategory'), category], ...CONTENTION_KEYS.map((key): Edit => [pathOf(key), null])],
  };
}

/** Its last step is saturation. On the way back from there, the traffic gets the kind and the options that it last had. */
function loadSlider({ name, traffic }: Group, pathOf: PathOf): Slider {
  const edits = (loadMbps: number, drafts: Drafts): Edit[] => {
    if (loadMbps === Infinity) return [[pathOf('traffic'), 'saturated']];
    const last = drafts
      .map((data) => writtenKeys(data, name).traffic)
      .find((written) => !matchWord(kindOf(written ?? 'saturated'), ['saturated', 'none']));
    return [
      [pathOf('traffic'), isRecord(last) ? last : { kind: last ?? 'poisson' }],
      [pathOf('traffic.loadMbps'), loadMbps],
    ];
  };
  const slider = sliderOf(
    'load',
    'Load each',
    isOffered(traffic) ? traffic.loadMbps : Infinity,
    LOADS_MBPS,
    'Mb/s',
  );
  return { ...slider, edits, textOf: (shown) => (shown === Infinity ? 'saturated' : slider.textOf(shown)) };
}

/** The window that a `script` agent takes first: that is how a scenario makes a cheater. */
function scriptSlider({ agents }: Group, pathOf: PathOf): Slider | false {
  const agent = agents.findIndex(({ kind }) => kind === 'script');
  const [window, atS] = ['window', 'atS'].map((key) => valueAt(agents, [agent, 'changes', 0, key]));
  if (typeof window !== 'number') return false;
  const path = pathOf(`agents.script.changes.0.window`);
  return { ...sliderOf(path, `Window from ${String(atS)} s`, window, WINDOWS), id: 'scripted' };
}

export function groupSettings(scenario: Scenario, index: number): Setting[] {
  const group = scenario.stations[index];
  const { window, maxStage, payloadBytes, airtimeUs } = group;
  const pathOf: PathOf = (key) => groupPath(group.name, index, key);
  if (!sendsData(group)) return [countSlider(scenario, group, pathOf)];
  return [
    group.queueOf === undefined && countSlider(scenario, group, pathOf),
    sliderOf(pathOf('window'), 'Window W', window, WINDOWS),
    scriptSlider(group, pathOf),
    sliderOf(pathOf('maxStage'), 'Doublings m', maxStage, upTo(0, 10)),
    rateSlider(group, new Phy(scenario.phy), pathOf),
    typeof payloadBytes === 'number' &&
      sliderOf(pathOf('payloadBytes'), 'Payload', payloadBytes, PAYLOADS_BYTES, 'B'),
    airtimeUs !== undefined && sliderOf(pathOf('airtimeUs'), 'Frame', airtimeUs, AIRTIMES_US, 'µs'),
    loadSlider(group, pathOf),
    categoryChoice(scenario, group, pathOf),
  ].filter((setting) => setting !== false);
}
