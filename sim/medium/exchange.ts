import type { Context } from '../context.js';
import { type EventQueue, Timer } from '../event-queue.js';
import type { FrameKind, Station } from '../station/station.js';
import { ZERO } from '../zero.js';
import { traceFrame, traceLoss, traceResponse } from './frame-trace.js';
import type { Air, Use } from './air.js';
import { ctsNavNs, dataNavNs, failureNs, rtsNavNs } from './durations.js';
import type { Ear } from './ear.js';
import type { View } from './view.js';

const EXCHANGE_PRIORITY = 0;

/** What an exchange waits for. */
const FRAME_END = 0;
const RESPONSE_START = 1;
const RESPONSE_END = 2;
const DATA_START = 3;
const TIMEOUT = 4;
const DONE = 5;

/**
 * One attempt on the air, from its first frame to its ACK or its timeout. Like frames that start together in
 * one view share an exchange, since they share their fate. Exchanges are reused.
 *
 * It holds the views that hear its sender from start to end, gaps included, as their NAV would. The other views
 * are held only while the receiver answers.
 */
export class Exchange {
  kind: FrameKind = 'data';
  frameNs = 0;
  /** Links the exchanges that are about to start, or those that are free. */
  next: Exchange | null = null;
  private readonly senders: Station[] = [];
  private count = 0;
  private phase = DONE;
  private frameStartNs = ZERO;
  private collided = false;
  private readonly queue: EventQueue;
  private readonly timer = new Timer(EXCHANGE_PRIORITY, this);

  constructor(
    private readonly context: Context,
    private readonly air: Air,
    private view: View<Station>,
    private readonly onDone: (exchange: Exchange) => void,
  ) {
    this.queue = context.queue;
  }

  open(view: View<Station>, kind: FrameKind, frameNs: number): void {
    this.view = view;
    this.kind = kind;
    this.frameNs = frameNs;
    this.count = 0;
  }

  add(station: Station): void {
    this.senders[this.count++] = station;
  }

  start(): void {
    const { view } = this;
    this.air.begin();
    for (let i = 0; i < view.audience.length; i++) view.audience[i].seize();
    for (let i = 0; i < this.count; i++) this.senders[i].sentInPeriod = view.busyPeriods;
    this.send();
  }

  /** Leaves the next step to the event queue. */
  wait(): void {
    this.queue.arm(this.timer);
  }

  /** Takes steps for as long as nothing else comes first. */
  proceed(): void {
    while (this.phase !== DONE && this.queue.skipTo(this.timer)) this.step();
    if (this.phase === DONE) this.onDone(this);
    else this.wait();
  }

  fire(): void {
    this.step();
    this.proceed();
  }

  private step(): void {
    switch (this.phase) {
      case FRAME_END:
        this.endFrame();
        break;
      case RESPONSE_END:
        this.endResponse();
        break;
      case TIMEOUT:
        this.timeOut();
        break;
      case RESPONSE_START:
        this.startResponse();
        break;
      default:
        this.kind = 'data';
        this.frameNs = this.senders[0].sent.frameNs;
        this.send();
    }
  }

  private then(phase: number, delayNs: number): void {
    this.phase = phase;
    this.timer.timeNs = this.queue.nowNs + delayNs;
  }

  private send(): void {
    this.frameStartNs = this.queue.nowNs;
    this.then(FRAME_END, this.frameNs);
    this.air.send(this.view, this.frameNs, this.count);
    if (this.context.trace === null) return;
    for (let i = 0; i < this.count; i++) traceFrame(this.context, this.senders[i], this.kind);
  }

  private endFrame(): void {
    const sender = this.senders[0];
    this.collided = !this.decodedBy(this.air.receiver);
    if (this.kind === 'message') this.endMessage();
    else if (this.collided || (this.kind === 'data' && sender.channelLoses())) this.lose();
    else {
      const { sifsNs } = this.context.phy;
      const responseNs = this.responseNs();
      this.air.receiver.hear(this.queue.nowNs, this.queue.nowNs + sifsNs + responseNs);
      this.frameStartNs = this.queue.nowNs + sifsNs;
      // Where all hear each other, only a trace needs to know when the answer starts.
      if (this.air.hasHiddenStations || this.context.trace !== null) this.then(RESPONSE_START, sifsNs);
      else this.then(RESPONSE_END, sifsNs + responseNs);
    }
  }

  /** Whether the last frame got through there. Not for a CTS. */
  private decodedBy(ear: Ear): boolean {
    if (ear.decoded(this.frameStartNs)) return true;
    return this.kind === 'rts' && ear.captured(this.frameStartNs, this.context.phy.rtsSurvives);
  }

  private responseNs(): number {
    return this.kind === 'rts' ? this.context.phy.ctsNs : this.senders[0].sent.ackNs;
  }

  private startResponse(): void {
    this.then(RESPONSE_END, this.responseNs());
    this.air.respond(this.responseNs());
    for (const view of this.view.deaf) view.seize();
    if (this.context.trace !== null) traceResponse(this.context, this.senders[0], this.kind);
  }

  /** An answer always reaches its sender: all who could drown it there decoded the frame, and keep silent. */
  private endResponse(): void {
    if (this.air.hasHiddenStations) this.releaseDeaf();
    if (this.kind === 'rts') {
      this.then(DATA_START, this.context.phy.sifsNs);
      return;
    }
    const sender = this.senders[0];
    const { audience } = this.view;
    for (let i = 0; i < audience.length; i++) {
      const view = audience[i];
      view.listeners?.overhear(sender, view.ear.decoded(this.frameStartNs));
    }
    sender.succeed();
    this.finish('success');
    this.phase = DONE;
  }

  private releaseDeaf(): void {
    const navNs = ctsNavNs(this.context.phy, this.senders[0].sent);
    for (const view of this.view.deaf) {
      const decoded = view.ear.decoded(this.frameStartNs);
      if (decoded && this.kind === 'rts') view.nav.set(this.queue.nowNs + navNs, null);
      view.release(decoded);
    }
  }

  private lose(): void {
    if (this.context.trace !== null) {
      for (let i = 0; i < this.count; i++) traceLoss(this.context, this.senders[i], this.collided);
    }
    if (this.count === 1) this.bindBystanders();
    this.finish(this.collided ? 'collision' : 'channelError');
    this.then(TIMEOUT, failureNs(this.context, this.senders[0].sent, this.collided));
  }

  /** A frame that the receiver lost still sets the NAV of those who decoded it, or its RTS. */
  private bindBystanders(): void {
    const { phy, rtsCts } = this.context;
    const sender = this.senders[0];
    const isData = this.kind === 'data';
    const navNs = isData
      ? dataNavNs(phy, sender.sent)
      : Math.min(phy.navTimeoutNs, rtsNavNs(phy, sender.sent));
    for (const view of this.view.audience) {
      const decoded = this.decodedBy(view.ear);
      if (decoded || (isData && rtsCts)) view.nav.set(this.queue.nowNs + navNs, sender);
      if (decoded && isData) view.listeners?.overhear(sender, false);
    }
  }

  private timeOut(): void {
    for (let i = 0; i < this.count; i++) this.senders[i].fail(this.kind === 'rts', this.collided);
    this.phase = DONE;
  }

  private endMessage(): void {
    for (const sender of this.senders.slice(0, this.count)) {
      const views = this.view.audience.filter((view) => view.ear.decoded(this.frameStartNs));
      sender.finishMessage(views.flatMap((view) => view.listeners?.receiversOf(sender) ?? []));
    }
    this.finish(this.collided ? 'collision' : 'message');
    this.phase = DONE;
  }

  private finish(use: Use): void {
    const { audience } = this.view;
    this.air.end(use);
    for (let i = 0; i < audience.length; i++) audience[i].release(this.decodedBy(audience[i].ear));
  }
}
