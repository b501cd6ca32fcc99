import type { Transceiver } from '../channel/channel.js';

/** A backoff counter's holder, as its view knows it. */
export interface Contender {
  /** Its place in the view. */
  readonly member: number;
  readonly radio: Transceiver;
  /** What it waits before it counts: DIFS, or its own AIFS. */
  readonly aifsNs: number;
  /** While it counts apart: its counter, when it drew that, and when it begins to count. */
  slots: number;
  drawnNs: number;
  countFromNs: number;
  /** When the last frame ended that it sent in an exchange of its own. */
  readonly sentNs: number;
  /** Its counter has reached zero. */
  takeTurn(): void;
}
