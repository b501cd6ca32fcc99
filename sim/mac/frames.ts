import type { Link } from '../../models/link.js';
import type { Phy } from '../../models/phy.js';
import type { Message } from '../agent.js';
import { Frame, type Transceiver } from '../channel/channel.js';
import type { FrameKind, Refusal } from '../trace-event.js';

/** A data frame's attempt, as its headers show it. */
export interface Attempt {
  /** Its sender's. */
  readonly name: string;
  readonly seq: number;
  readonly retry: boolean;
  readonly failures: number;
  readonly sent: Link;
}

/** The station that opened an exchange. */
export interface Caller {
  readonly radio: Transceiver;
  readonly attempt: Attempt;
  /** An answer to it has ended, received or not. */
  answerEnded(answer: MacFrame): void;
}

export interface Mailbox {
  messageReceived(message: Message, sender: string): void;
}

/** The Duration field of each kind of frame: from its end to that of the exchange (rule 10 of docs/channel-access.md). */
export const dataNavNs = (phy: Phy, link: Link): number => phy.sifsNs + link.ackNs;
const ctsNavNs = (phy: Phy, link: Link): number => phy.sifsNs + link.frameNs + dataNavNs(phy, link);
const rtsNavNs = (phy: Phy, link: Link): number => phy.sifsNs + phy.ctsNs + ctsNavNs(phy, link);

/** A frame with its MAC header. A station reuses one for its attempts, and one for its answers. */
export class MacFrame extends Frame {
  kind: FrameKind = 'data';
  navNs = 0;
  seq = 0;
  /** Set at its end: the next frame of its exchange follows after a SIFS. */
  continues = false;
  /** Set at its end: the addressee's answer, or why it gives none to a frame that it decoded. */
  answer: MacFrame | null = null;
  refusal: Refusal | null = null;
  /** Of a message: its content, and who gets it. */
  message: Message | null = null;
  mailboxes: Mailbox[] = [];

  constructor(
    private readonly phy: Phy,
    from: Transceiver,
    public caller: Caller,
  ) {
    super(from, from);
  }

  get isAnswer(): boolean {
    return this.kind === 'ack' || this.kind === 'cts';
  }

  /** Makes this the frame of that kind in its caller's attempt. */
  compose(kind: FrameKind, to: Transceiver): this {
    const { phy } = this;
    const { sent: link, seq } = this.caller.attempt;
    this.kind = kind;
    this.to = to;
    this.seq = seq;
    this.continues = false;
    this.broadcast = kind === 'message';
    this.answer = this.refusal = null;
    this.errorRate = kind === 'data' ? link.errorRate : 0;
    this.withstands = kind === 'rts' ? phy.rtsSurvives : 0;
    if (kind === 'data') this.size(link.frameNs, link.rateMbps, dataNavNs(phy, link));
    else if (kind === 'ack') this.size(link.ackNs, link.ackRateMbps, 0);
    else if (kind === 'rts') this.size(phy.rtsNs, phy.controlRateMbps, rtsNavNs(phy, link));
    else if (kind === 'cts') this.size(phy.ctsNs, phy.controlRateMbps, ctsNavNs(phy, link));
    else this.size(phy.messageNs, phy.controlRateMbps, 0);
    return this;
  }

  private size(durationNs: number, rateMbps: number, navNs: number): void {
    this.durationNs = durationNs;
    this.rateMbps = rateMbps;
    this.navNs = navNs;
  }
}
