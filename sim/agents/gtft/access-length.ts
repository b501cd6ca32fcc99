import { LIMITS } from '../../../models/limits.js';
import { attemptProbability } from '../../../models/markov/attempt-probability.js';
import type { FrameAtRate, Neighbour, Observation, Radio, Why } from '../../agent.js';

/** The ratio between the frame lengths that are weighed. */
const STEP = 0.85;

/** Whether a neighbour sends several frames once it has the medium. */
export const bursts = ({ frames, accesses }: Neighbour): boolean => frames > accesses;

/**
 * How long a station holds the medium, and the means to hold it longer: longer frames, larger A-MPDUs or a TXOP. A
 * length runs from the first data frame to the end of the last, so that of one frame is its airtime.
 */
export class AccessLength {
  /** The length that the station's own settings give, as of the last `refresh`. */
  lengthUs = 0;
  /** What an exchange takes beside its data frame: the SIFS, the ACK, and any RTS and CTS. */
  private overheadUs = 0;
  /** Whether the station has had an ACK. Before that it knows no SNR, and cannot tell how longer frames would fare. */
  private acked = false;
  /** While the station copies a neighbour: the value that it has taken, and its own value to go back to. */
  private airtime: { readonly takenUs: number; readonly own: number | 'scenario' } | undefined;
  private txop: { readonly takenUs: number; readonly ownUs: number } | undefined;
  /** The inputs of the last `lengthen`. The choice is made again only when they change. */
  private basis = '';

  constructor(private readonly radio: Radio) {}

  /** A setting that another agent has moved becomes the station's own. */
  refresh({ own }: Observation): void {
    const { radio } = this;
    const { rateMbps, airtimeUs, txopUs = 0 } = radio.settings;
    this.acked ||= own.acks > 0;
    const taken = this.airtime && radio.frameAt(rateMbps, this.airtime.takenUs);
    // An airtime that carries nothing at this rate has only been set aside.
    if (taken && taken.payloadBits > 0 && taken.airtimeUs !== airtimeUs)
      [this.airtime, this.basis] = [undefined, ''];
    if (this.txop && this.txop.takenUs !== txopUs) [this.txop, this.basis] = [undefined, ''];
    const frame = radio.frameAt(rateMbps, this.airtime?.own);
    const difsUs = radio.phy.sifsUs + 2 * radio.phy.slotUs;
    this.overheadUs = frame.aloneUs - frame.airtimeUs - difsUs;
    this.lengthUs = Math.max(frame.airtimeUs, (this.txop?.ownUs ?? txopUs) - this.overheadUs);
  }

  /** The mean length of a neighbour's accesses. */
  lengthOf(neighbour: Neighbour): number {
    return bursts(neighbour) ? neighbour.holdUs - this.overheadUs : neighbour.airtimeUs;
  }

  /**
   * Lengthens the station's accesses towards `lengthUs`. It uses a TXOP if the neighbour or the station has one, and
   * otherwise longer frames, as far as they pay.
   */
  lengthen(lengthUs: number, inBursts: boolean, neighbour: string, observation: Observation): void {
    const { radio } = this;
    const { rateMbps, txopUs = 0 } = radio.settings;
    const basis = [lengthUs, inBursts, rateMbps, radio.snrDb].join();
    if (!this.acked || basis === this.basis) return;
    this.basis = basis;
    if (inBursts || (this.txop?.ownUs ?? txopUs) > 0)
      this.takeTxop(lengthUs + this.overheadUs, { reason: 'longer TXOPs', neighbour });
    else {
      const why = { reason: 'longer frames', neighbour, evidence: { airtimeUs: lengthUs } };
      this.takeAirtime(this.bestAirtimeUs(Math.min(lengthUs, LIMITS.airtimeUs), observation), why);
    }
  }

  restore(why: Why): void {
    this.basis = '';
    this.restoreAirtime(why);
    this.restoreTxop(why);
  }

  private takeTxop(holdUs: number, why: Why): void {
    const { radio } = this;
    this.restoreAirtime(why);
    const { airtimeUs, txopUs = 0, mcs } = radio.settings;
    const ownUs = this.txop?.ownUs ?? txopUs;
    // A TXOP holds a whole number of single frames. Half an exchange of slack rounds to the nearest number.
    const slackUs = mcs === undefined ? (airtimeUs + this.overheadUs) / 2 : 0;
    const takenUs = Math.max(ownUs, Math.min(Math.ceil(holdUs + slackUs), LIMITS.durationUs));
    this.txop = { takenUs, ownUs };
    radio.set({ txopUs: takenUs }, { ...why, evidence: { holdUs } });
  }

  private takeAirtime(takenUs: number | undefined, why: Why): void {
    const { radio } = this;
    this.restoreTxop(why);
    if (takenUs === undefined) {
      this.restoreAirtime({ reason: 'longer frames do not pay' });
      return;
    }
    const { rateMbps, airtimeUs } = radio.settings;
    const asGiven = radio.frameAt(rateMbps, 'scenario').airtimeUs === airtimeUs;
    this.airtime = { takenUs, own: this.airtime?.own ?? (asGiven ? 'scenario' : airtimeUs) };
    radio.set({ airtimeUs: takenUs }, why);
  }

  private restoreAirtime(why: Why): void {
    const own = this.airtime?.own;
    this.airtime = undefined;
    if (own === 'scenario') this.radio.resetAirtime(why);
    else if (own !== undefined) this.radio.set({ airtimeUs: own }, why);
  }

  private restoreTxop(why: Why): void {
    if (this.txop !== undefined) this.radio.set({ txopUs: this.txop.ownUs }, why);
    this.txop = undefined;
  }

  /**
   * The airtime, up to the culprit's, that gives the station most even if all its other neighbours take it too.
   * Undefined if none beats its own: a link may lose long frames.
   */
  private bestAirtimeUs(
    mostUs: number,
    { neighbours, idleSlots, busyPeriods, own }: Observation,
  ): number | undefined {
    const { radio } = this;
    const { settings, phy } = radio;
    const theirs = Math.max(0, busyPeriods - own.attempts);
    const clear = 1 - theirs / (theirs + idleSlots + 1);
    const tau = (errorRate: number): number =>
      attemptProbability(1 - clear * (1 - errorRate), settings, phy.maxAttempts);
    const restUs = phy.slotUs + tau(0) * (mostUs + this.overheadUs);
    const payoff = ({ errorRate, mpduErrorRate, payloadBits, aloneUs }: FrameAtRate): number =>
      (tau(errorRate) * (1 - mpduErrorRate) * payloadBits) /
      (restUs + Math.max(1, neighbours.length) * tau(errorRate) * aloneUs);
    let best: number | undefined;
    let most = payoff(radio.frameAt(settings.rateMbps, this.airtime?.own));
    for (let airtimeUs = mostUs; airtimeUs > this.lengthUs; airtimeUs = Math.floor(STEP * airtimeUs)) {
      const value = payoff(radio.frameAt(settings.rateMbps, airtimeUs));
      if (value > most) [best, most] = [airtimeUs, value];
    }
    return best;
  }
}
