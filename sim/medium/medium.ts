import type { Group } from '../../models/scenario.js';
import { hearEachOther, stationCount } from '../../models/stations.js';
import type { Context } from '../context.js';
import type { Station } from '../station/station.js';
import { Air } from './air.js';
import type { Launcher } from './contender.js';
import { Exchange } from './exchange.js';
import { HiddenShortcut } from './hidden-shortcut.js';
import { Shortcut } from './shortcut.js';
import { View } from './view.js';

/** The views of a cell, and the exchanges that their stations start. */
export class Medium implements Launcher<View<Station>> {
  readonly air: Air;
  /** The view of each group, in order. */
  readonly views: readonly View<Station>[];
  private readonly shortcut: Shortcut | null;
  private readonly hiddenShortcut: HiddenShortcut | null;
  private underWay = 0;
  private starting: Exchange | null = null;
  private started: Exchange | null = null;
  private free: Exchange | null = null;

  constructor(
    private readonly context: Context,
    groups: readonly Group[],
  ) {
    const alike = groupsThatHearAlike(groups);
    this.air = new Air(context, alike.length > 1);
    const views = alike.map(
      (members) =>
        new View<Station>(context, this, this.air.addEar(), {
          stations: stationCount(members),
          largestWindow: Math.max(...members.map((group) => group.window * 2 ** group.maxStage)),
        }),
    );
    for (const [i, view] of views.entries()) {
      for (const [j, other] of views.entries()) {
        (hearEachOther(alike[i][0], alike[j][0]) ? view.audience : view.deaf).push(other);
      }
    }
    this.shortcut = Shortcut.suits(context, this.air) ? new Shortcut(context, this.air, views[0]) : null;
    this.hiddenShortcut = HiddenShortcut.suits(context, this.air)
      ? new HiddenShortcut(context, this.air)
      : null;
    const viewOf = new Map(alike.flatMap((members, i) => members.map((group) => [group, i] as const)));
    this.views = groups.map((group) => views[viewOf.get(group) ?? 0]);
  }

  launch(view: View<Station>): boolean {
    const { countdown } = view;
    this.shortcut?.run();
    if (this.underWay === 0) this.hiddenShortcut?.run(view);
    for (let i = 0; i < countdown.takenCount; i++) this.ready(countdown.taken[i]);
    const first = (this.started = this.starting);
    if (first === null) return false;
    this.starting = null;
    first.start();
    for (let exchange = first.next; exchange !== null; exchange = exchange.next) {
      exchange.start();
      exchange.wait();
    }
    return true;
  }

  proceed(): void {
    this.started?.proceed();
  }

  private ready(station: Station): void {
    const kind = station.takeTurn();
    if (kind === null) return;
    const { phy, messageNs } = this.context;
    const frameNs = kind === 'data' ? station.sent.frameNs : kind === 'rts' ? phy.rtsNs : messageNs;
    let exchange = this.starting;
    while (exchange !== null && (exchange.frameNs !== frameNs || exchange.kind !== kind))
      exchange = exchange.next;
    if (exchange === null) {
      exchange = this.free ?? new Exchange(this.context, this.air, station.view, this.recycle);
      this.free = exchange.next;
      this.underWay++;
      exchange.open(station.view, kind, frameNs);
      exchange.next = this.starting;
      this.starting = exchange;
    }
    exchange.add(station);
  }

  private readonly recycle = (exchange: Exchange): void => {
    exchange.next = this.free;
    this.free = exchange;
    this.underWay--;
  };
}

function groupsThatHearAlike(groups: readonly Group[]): Group[][] {
  const unheard = new Map(groups.map((group) => [group.name, new Set(group.hiddenFrom)]));
  for (const group of groups) for (const name of group.hiddenFrom) unheard.get(name)?.add(group.name);
  const alike = new Map<string, Group[]>();
  for (const group of groups) {
    const key = JSON.stringify([...(unheard.get(group.name) ?? [])].sort());
    const members = alike.get(key) ?? [];
    members.push(group);
    alike.set(key, members);
  }
  return [...alike.values()];
}
