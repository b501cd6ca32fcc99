import type { Context } from '../context.js';
import type { FrameKind, Station } from '../station/station.js';
import { ctsNavNs, dataNavNs, rtsNavNs } from './durations.js';

export function traceFrame(
  { queue, phy, trace, messageNs }: Context,
  sender: Station,
  kind: FrameKind,
): void {
  const { name: station, seq, sent } = sender;
  const timeNs = queue.nowNs;
  const attempt = sender.failures + 1;
  const navNs = dataNavNs(phy, sent);
  if (kind === 'data') {
    const { frameNs: durationNs, rateMbps, payloadBits } = sent;
    const { retry } = sender;
    trace?.({ timeNs, type: kind, station, seq, attempt, retry, durationNs, rateMbps, payloadBits, navNs });
  } else if (kind === 'rts') {
    trace?.({
      timeNs,
      type: kind,
      station,
      seq,
      attempt,
      durationNs: phy.rtsNs,
      rateMbps: phy.controlRateMbps,
      navNs: rtsNavNs(phy, sent),
    });
  } else {
    trace?.({
      timeNs,
      type: kind,
      station,
      seq: sender.messageSeq,
      durationNs: messageNs,
      rateMbps: phy.controlRateMbps,
      message: sender.messages[0],
    });
  }
}

/** The receiver starts to answer a frame of this kind. */
export function traceResponse({ queue, phy, trace }: Context, sender: Station, kind: FrameKind): void {
  const { name: station, seq, sent } = sender;
  const timeNs = queue.nowNs;
  if (kind === 'rts') {
    const navNs = ctsNavNs(phy, sent);
    trace?.({
      timeNs,
      type: 'cts',
      station,
      seq,
      durationNs: phy.ctsNs,
      rateMbps: phy.controlRateMbps,
      navNs,
    });
  } else {
    const rateMbps = phy.ackRateMbps(sent.rateMbps);
    trace?.({ timeNs, type: 'ack', station, seq, durationNs: sent.ackNs, rateMbps });
  }
}

export function traceLoss(
  { queue, trace }: Context,
  { name: station, seq }: Station,
  collided: boolean,
): void {
  trace?.({ timeNs: queue.nowNs, type: collided ? 'collision' : 'error', station, seq });
}
