import { RECEIVER_SITE } from '../../models/propagation.js';
import type { Scenario } from '../../models/scenario.js';
import {
  hasReceiver,
  membersByGroup,
  RECEIVER,
  type StationSpec,
  stationsOf,
} from '../../models/stations.js';
import { mostCommon } from '../../models/statistics.js';
import type { Channel } from '../channel/channel.js';
import { IdealChannel } from '../channel/ideal/ideal-channel.js';
import { PhysicalChannel } from '../channel/physical/physical-channel.js';
import { type Reach, reachOf } from '../channel/physical/reach.js';
import type { Context } from '../context.js';
import { AccessTimer } from '../mac/access-timer.js';
import { Node, type Socket } from '../mac/node.js';
import { Station } from '../mac/station.js';
import { Tracer } from '../mac/tracer.js';
import { View } from '../mac/view.js';
import { TimeUse } from '../results/time-use.js';
import { Shortcut } from '../shortcut/shortcut.js';

/** What every replication of a scenario shares. It takes time that grows with the square of the stations. */
interface Layout {
  readonly specs: readonly StationSpec[];
  reaches?: readonly Reach[];
}

const layouts = new WeakMap<Scenario, Layout>();

/** A scenario's stations, put together on their channel. */
export class Network {
  readonly stations: readonly Station[];
  readonly timeUse: TimeUse;

  constructor(context: Context, scenario: Scenario) {
    const layout = layouts.get(scenario) ?? { specs: stationsOf(scenario) };
    layouts.set(scenario, layout);
    const { specs } = layout;
    const timeUse = (this.timeUse = new TimeUse(context.queue));
    const tracer = context.trace && new Tracer(context.queue, context.trace);
    const withReceiver = hasReceiver(scenario.stations);
    const channel = channelOf(context, layout, withReceiver, tracer);
    const views = viewsOf(context, channel, specs);
    const socketOf = (node: number): Socket => {
      const view = views[channel.hearing[node]];
      return { context, view, timeUse, tracer, attach: (owner) => channel.attach(node, view, owner) };
    };
    let before: Station | undefined;
    this.stations = specs.map((spec, node) => (before = new Station(socketOf(node), spec, before)));
    const receiver = withReceiver ? new Node(socketOf(specs.length)) : undefined;
    if (receiver) receiver.responder.present = true;
    address(this.stations, receiver);
    if (views.length === 1 && suitsShortcut(context, scenario))
      views[0].shortcut = new Shortcut(
        context,
        views[0],
        this.stations.map(({ contention }) => contention),
        timeUse,
      );
  }
}

const suitsShortcut = ({ trace, eifsExtraNs }: Context, { stations: groups }: Scenario): boolean =>
  trace === null &&
  eifsExtraNs === 0 &&
  groups.every(
    ({ to, aifsn, payloadBytes }) =>
      to === undefined && aifsn === groups[0].aifsn && typeof payloadBytes !== 'object',
  );

/** Its nodes are the stations, and then the receiver. */
function channelOf(context: Context, layout: Layout, withReceiver: boolean, tracer: Tracer | null): Channel {
  const { radio } = context;
  const nodes = [...layout.specs, ...(withReceiver ? [{ name: RECEIVER, site: RECEIVER_SITE }] : [])];
  if (radio === undefined) return new IdealChannel(context, nodes, tracer);
  const sites = nodes.map(({ site = RECEIVER_SITE }) => site);
  const reaches = (layout.reaches ??= sites.map((_, node) => reachOf(radio, sites, node)));
  return new PhysicalChannel(
    context,
    radio,
    nodes.map(({ name }, node) => ({ name, reach: reaches[node] })),
    tracer,
  );
}

/** A view for each set of nodes that hear alike. */
function viewsOf(context: Context, { hearing }: Channel, specs: readonly StationSpec[]): View[] {
  const members: StationSpec[][] = [];
  for (const [node, index] of hearing.entries()) (members[index] ??= []).push(...specs.slice(node, node + 1));
  let timer = new AccessTimer(context.queue);
  return members.map((stations) => {
    if (timer.views.length === AccessTimer.MOST_VIEWS) timer = new AccessTimer(context.queue);
    const groups = stations.map(({ group }) => group);
    return new View(context, timer, {
      stations: stations.length,
      largestWindow: groups.reduce((most, { window, maxStage }) => Math.max(most, window * 2 ** maxStage), 1),
      aifsNs: mostCommon(groups.map(({ aifsn }) => context.phy.aifsNs(aifsn))) ?? context.phy.difsNs,
    });
  });
}

/** A station that only receives may still broadcast. Any other node then serves to tell whether that collided. */
function address(stations: readonly Station[], receiver: Node | undefined): void {
  const members = membersByGroup(stations.map(({ spec, node }) => ({ group: spec.group, node })));
  const nodes = new Map([...members].map(([name, group]) => [name, group.map(({ node }) => node)]));
  const otherwise = receiver ? [receiver] : stations.slice(0, 2).map(({ node }) => node);
  for (const { spec, queue } of stations) queue.sendTo(nodes.get(spec.group.to) ?? otherwise);
}
