import { ampduBytesWithin, ampduLimitBytes } from '../../models/ampdu.js';
import { cellAifsn } from '../../models/markov/rules.js';
import { DCF_AIFSN, Phy } from '../../models/phy.js';
import type { Group, Scenario } from '../../models/scenario.js';
import { membersByGroup, stationsOf, type StationSpec } from '../../models/stations.js';
import { nsFromUs } from '../../models/units.js';
import { AgentError } from '../../sim/agent-error.js';
import { runScenario } from './run.js';
import type { InternalOptions, RunResult } from './types.js';

/**
 * The slotted run of a comparison. An agent may ask for what that timing lacks, and then it runs with no agents. If
 * the agent is at fault, the standard run fails too.
 */
export async function runSlotted(
  scenario: Scenario,
  options: InternalOptions,
): Promise<{ slotted: RunResult; agentNotes: string[] }> {
  const cell = inSlottedTiming(scenario);
  try {
    return { slotted: await runScenario(cell, options), agentNotes: [] };
  } catch (error) {
    if (!(error instanceof AgentError)) throw error;
    const stations = cell.stations.map((group) => ({ ...group, agents: [] }));
    const bare = { ...cell, stations };
    delete bare.deviator;
    return {
      slotted: await runScenario(bare, options),
      agentNotes: [`The agent "${error.agent}" cannot run in slotted timing, so that run has no agents.`],
    };
  }
}

/** The cell that the Markov model solves: one AIFS, one exchange in a turn, and each queue a station that hears all. */
function inSlottedTiming(scenario: Scenario): Scenario {
  const phy = Phy.of(scenario);
  const aifsn = cellAifsn(scenario);
  const stations = Array.from(membersByGroup(stationsOf(scenario)).values(), (members): Group => {
    const { queueOf, ...group } = withoutTxop(phy, members[0]);
    const slotted = { ...group, hiddenFrom: [] };
    if (phy.edca || aifsn !== DCF_AIFSN) slotted.aifsn = aifsn;
    else delete slotted.aifsn;
    // A queue keeps the places that its stations drew.
    return queueOf !== undefined && group.at !== undefined
      ? { ...slotted, at: members.flatMap(({ site }) => (site ? [site.at] : [])) }
      : slotted;
  });
  return { ...scenario, mac: { ...scenario.mac, timing: 'slotted', eifs: false }, stations };
}

/** Its A-MPDUs stay as short as its TXOP limit made them. */
function withoutTxop(phy: Phy, { group, rtsThresholdBytes }: StationSpec): Group {
  const { txopUs = 0, rateMbps } = group;
  if (txopUs === 0) return group;
  const single = { ...group, txopUs: 0 };
  if (phy.mcsSet === undefined) return single;
  const withinBytes = ampduBytesWithin(phy, rateMbps, rtsThresholdBytes, nsFromUs(txopUs));
  if (withinBytes >= ampduLimitBytes(phy, group)) return single;
  delete single.airtimeUs;
  return { ...single, ampduBytes: Math.max(0, withinBytes) };
}
