import type { Transceiver } from '../channel/channel.js';
import type { Context } from '../context.js';
import type { Refusal } from '../trace-event.js';
import { type Caller, MacFrame } from './frames.js';
import type { Nav } from './nav.js';

/** A station's side of the exchanges that others open with it. It answers after a SIFS, without contending. */
export class Responder {
  present = false;
  /** Its agents' word on each data frame that it decodes: false withholds the ACK and the delivery. */
  admits: ((frame: MacFrame) => boolean) | null = null;
  private readonly frame: MacFrame;

  constructor(
    private readonly context: Context,
    private readonly radio: Transceiver,
    private readonly nav: Nav,
    self: Caller,
  ) {
    this.frame = new MacFrame(context.phy, radio, self);
  }

  /** It decodes an RTS or a data frame for its station. */
  receive(call: MacFrame): void {
    call.refusal = this.refusalOf(call);
    if (call.refusal !== null) return;
    const { frame } = this;
    call.continues = true;
    call.answer = frame.composeAnswer(call);
    this.radio.send(frame, this.context.phy.sifsNs);
  }

  /** An ACK goes whatever the NAV, and a CTS if that is clear or the TXOP holder asks (rule 22 of docs/channel-access.md). */
  private refusalOf(call: MacFrame): Refusal | null {
    if (!this.present) return 'absent';
    if (call.kind === 'rts') return this.nav.forbidsCts(this.radio, call.from) ? 'nav' : null;
    return this.admits === null || this.admits(call) ? null : 'withheld';
  }
}
