import type { Link } from '../../models/link.js';
import type { Transceiver } from '../channel/channel.js';
import type { Context } from '../context.js';
import { PRIORITY } from '../kernel/event-queue.js';
import { Timer } from '../kernel/timer.js';
import type { TimeUse } from '../results/time-use.js';
import { isCollision } from '../trace-event.js';
import type { Contention } from './contention.js';
import { type Caller, dataNavNs, MacFrame } from './frames.js';
import type { Tracer } from './tracer.js';
import type { TransmitQueue } from './transmit-queue.js';

/** From the end of a frame that is lost to its sender's timeout. In slotted timing, to the end of the slot. */
export function timeoutNs({ phy, slotted }: Context, link: Link, collided: boolean): number {
  if (!slotted) return phy.timeoutNs;
  return collided ? 0 : dataNavNs(phy, link);
}

/**
 * A station's side of the exchanges that it opens, as a state machine. `frame.kind` is the state.
 *
 *     open ─► rts ─ CTS ─► data ─ ACK ─► success ─► contend
 *       │      └─ timeout ──┴─────────► failure ─► contend
 *       └───► message ─────────────────────────────► contend
 */
export class Exchange implements Caller {
  private readonly frame: MacFrame;
  private readonly timer = new Timer(this, PRIORITY.timeout);
  /** The answer that is on its way. */
  private answer: MacFrame | null = null;
  /** Whether the frame that was lost met another. The station cannot know this, but its accounts do. */
  private collided = false;
  private contention!: Contention;
  attempt!: TransmitQueue;

  constructor(
    private readonly context: Context,
    readonly radio: Transceiver,
    private readonly timeUse: TimeUse,
    private readonly tracer: Tracer | null,
  ) {
    this.frame = new MacFrame(context.phy, radio, this);
  }

  /** A message goes ahead of data, with no RTS, ACK or retry (rule 16 of docs/channel-access.md). */
  open(contention: Contention): void {
    const { frame } = this;
    const { queue } = (this.contention = contention);
    this.attempt = queue;
    this.timeUse.begin();
    if (queue.messages.length > 0) {
      frame.compose('message', queue.addressee.radio);
      frame.seq = queue.takeSeq();
      frame.message = queue.messages[0];
      frame.mailboxes = [];
    } else {
      queue.beginAttempt();
      frame.compose(queue.sent.rts ? 'rts' : 'data', queue.addressee.radio);
    }
    this.radio.send(frame, 0);
  }

  /** Its own frame ends. */
  sent(frame: MacFrame): void {
    const { context, timer } = this;
    this.contention.sentNs = context.queue.nowNs;
    if (frame.kind === 'message') {
      this.finishMessage(frame);
      return;
    }
    this.answer = frame.answer;
    if (frame.answer === null) this.lose(frame);
    else if (context.slotted) return;
    timer.timeNs = context.queue.nowNs + timeoutNs(context, this.attempt.sent, this.collided);
    context.queue.medium.arm(timer);
  }

  /** It decodes a CTS or an ACK. One that comes after the timeout is too late. */
  receive(answer: MacFrame): void {
    if (answer !== this.answer) return;
    const { context, frame } = this;
    this.answer = null;
    context.queue.medium.cancel(this.timer);
    if (answer.kind === 'ack') this.succeed();
    else {
      answer.continues = true;
      this.radio.send(frame.compose('data', frame.to), context.phy.sifsNs);
    }
  }

  answerEnded(answer: MacFrame): void {
    if (answer === this.answer) this.lose(answer);
  }

  /** The timeout expires, unless a frame is being received (rule 23). */
  fire(): void {
    const { queue } = this.context;
    const untilNs = this.radio.receivingUntilNs();
    if (untilNs > queue.nowNs) {
      this.timer.timeNs = untilNs;
      queue.medium.arm(this.timer);
      return;
    }
    if (this.answer !== null) this.lose(this.answer);
    this.fail();
  }

  private lose(frame: MacFrame): void {
    const reason = frame.loss ?? frame.refusal ?? this.radio.lossSoFar(frame) ?? 'late';
    this.answer = null;
    this.collided = isCollision(reason);
    if (frame.kind === 'ack') this.attempt.counters.lostAcks++;
    this.tracer?.lost(frame, reason);
    this.timeUse.end(this.collided ? 'collision' : 'channelError');
  }

  private succeed(): void {
    const { attempt, contention } = this;
    this.tracer?.succeeded(attempt);
    this.timeUse.end('success');
    attempt.addressee.counters.receivedBits += attempt.sent.payloadBits;
    attempt.deliver();
    if (contention.present) contention.hooks?.attemptEnded('acked');
    contention.contend();
  }

  private fail(): void {
    const { attempt, contention, collided } = this;
    const atRts = this.frame.kind === 'rts';
    this.tracer?.timedOut(attempt, atRts, collided);
    if (attempt.fail(atRts, collided, 0)) this.tracer?.dropped(attempt);
    if (contention.present) contention.hooks?.attemptEnded(atRts ? 'no-cts' : 'no-ack');
    contention.contend();
  }

  /** For the cell's accounts, a message collides if it does so where the station's data goes. */
  private finishMessage(frame: MacFrame): void {
    const { counters, messages, name } = this.attempt;
    const [message] = messages.splice(0, 1);
    counters.messages++;
    counters.airtimeNs += frame.durationNs;
    this.timeUse.end(frame.loss !== null && isCollision(frame.loss) ? 'collision' : 'message');
    this.tracer?.delivered(frame);
    for (const mailbox of frame.mailboxes) mailbox.messageReceived(message, name);
    this.contention.contend();
  }
}
