import type { Phy } from '../../../models/phy.js';
import { hasReceiver, radioOf } from '../../../models/stations.js';
import { asRecorded } from '../format/edition.js';
import type { Header } from '../format/format.js';
import type { Node, NodeState, Station } from '../format/state.js';
import type { Air } from './air.js';
import type { Countdown } from './countdown.js';
import { IdealAir } from './ideal-air.js';
import { PhysicalAir } from './physical-air.js';

/** The channel of a trace. In slotted timing it is the ideal one, even with positions. */
export function airOf(
  header: Header,
  phy: Phy,
  countdown: Countdown,
  stations: readonly Station[],
  receiver: NodeState,
): Air {
  const { scenario, version } = header;
  const present: readonly Node[] = hasReceiver(scenario.stations) ? [...stations, receiver] : stations;
  const nodes = new Map(present.map((node) => [node.station, node]));
  const radio = scenario.mac.timing === 'slotted' ? undefined : radioOf(asRecorded(header));
  return radio
    ? new PhysicalAir(phy, nodes, countdown, radio)
    : new IdealAir(phy, nodes, countdown, scenario.mac, version === 1);
}
