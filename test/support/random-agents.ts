import fc from 'fast-check';
import { LIMITS } from '../../models/limits.js';
import { Phy } from '../../models/phy.js';
import type { OptionSpec, OptionSpecs } from '../../sim/agent.js';
import { BUILT_IN_AGENTS } from '../../sim/agents/index.js';
import { randomScenario } from './random-scenario.js';

/** What a cell refuses with an error, since it has no such setting. */
function lackedBy(scenario: any, phy: Phy): string[] {
  const slotted = scenario.mac.timing === 'slotted';
  return [
    ...(slotted
      ? ['short-aifs', 'long-txop', 'inflated-duration', 'aifsn', 'txopUs', 'extraDurationUs']
      : []),
    ...(slotted || !scenario.radio ? ['loud', 'txPowerDbm'] : []),
    ...(phy.leastAifsn > 1 ? ['short-aifs', 'aifsn'] : []),
    // A rate stands for its MCS.
    'mcs',
  ];
}

/** Times are short enough to act within a short run, and an airtime may carry nothing at the lower rates. */
function valueOf(key: string, spec: OptionSpec, phy: Phy, lacked: string[]): fc.Arbitrary<unknown> {
  if (spec.type === 'boolean') return fc.boolean();
  if (spec.type === 'string') return fc.constantFrom(...spec.choices!);
  if (spec.type === 'rate') return fc.constantFrom(...(phy.ratesMbps ?? [1, 7.709, 100]));
  if (spec.type === 'list')
    return fc.array(optionsOf(spec.items, phy, lacked), { minLength: 1, maxLength: 3 });
  if (key.endsWith('S')) return fc.constantFrom(0.002, 0.011, 0.04);
  if (key === 'airtimeUs')
    return fc.constantFrom(Math.ceil(phy.frameNs(60, phy.maxRateMbps) / 1000), 900, 5000);
  const { min = 0, max = 100 } = spec;
  const between = [2, 7, 64, 1024, ...(spec.type === 'number' ? [0.5] : [])];
  return fc.constantFrom(min, max, ...between.filter((each) => each > min && each < max));
}

function optionsOf(specs: OptionSpecs, phy: Phy, lacked: string[]): fc.Arbitrary<object> {
  const entries = Object.entries(specs).filter(([key]) => !lacked.includes(key));
  return fc
    .record(Object.fromEntries(entries.map(([key, spec]) => [key, valueOf(key, spec, phy, lacked)])), {
      requiredKeys: entries.flatMap(([key, { required }]) => (required || key.endsWith('S') ? [key] : [])),
    })
    .filter(({ window = 1, maxStage = 0 }: any) => window * 2 ** maxStage <= LIMITS.largestWindow);
}

/** Random scenarios in which each group has up to four built-in agents, with random options. */
export const scenarioWithAgents = randomScenario.chain((scenario: any) => {
  const phy = new Phy(scenario.phy);
  const lacked = lackedBy(scenario, phy);
  const agent = fc.oneof(
    ...BUILT_IN_AGENTS.filter(({ name }) => !lacked.includes(name)).map(({ name, options = {} }) =>
      optionsOf(options, phy, lacked).map((given) => ({ kind: name, ...given })),
    ),
  );
  const mix = fc.uniqueArray(agent, { minLength: 1, maxLength: 4, selector: ({ kind }) => kind });
  return fc.tuple(...scenario.stations.map(() => mix)).map((mixes) => ({
    ...scenario,
    durationS: 0.3,
    stations: scenario.stations.map((group: object, i: number) => ({ ...group, agents: mixes[i] })),
  }));
});
