import type { Phy } from '../../../models/phy.js';
import { hasReceiver, radioOf } from '../../../models/stations.js';
import type { Header } from '../format/format.js';
import type { Node, NodeState, Station } from '../format/state.js';
import type { Air } from './air.js';
import type { Countdown } from './countdown.js';
import { IdealAir } from './ideal-air.js';
import { PhysicalAir } from './physical-air.js';

/** The channel of a trace. In slotted timing it is the ideal one, even with positions. */
export function airOf(
  { scenario, version }: Header,
  phy: Phy,
  countdown: Countdown,
  stations: readonly Station[],
  receiver: NodeState,
): Air {
  const present: readonly Node[] = hasReceiver(scenario.stations) ? [...stations, receiver] : stations;
  const nodes = new Map(present.map((node) => [node.station, node]));
  const radio = scenario.mac.timing === 'slotted' ? undefined : radioOf(scenario);
  return radio
    ? new PhysicalAir(phy, nodes, countdown, radio)
    : new IdealAir(phy, nodes, countdown, scenario.mac, version === 1);
}
