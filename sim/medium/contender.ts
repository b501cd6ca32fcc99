/** A station, as its view knows it. */
export interface Contender {
  /** Its place in the view. */
  readonly member: number;
  /** While it counts apart: its counter, when it drew that, and when it begins to count. */
  slots: number;
  drawnNs: number;
  countFromNs: number;
  /** The view's busy period in which it last sent. */
  sentInPeriod: number;
}

/** Turns the stations whose counters reach zero into transmissions. */
export interface Launcher<View> {
  /** Starts the frames of the stations that the view has taken. False if none is now on the air. */
  launch(view: View): boolean;
  /** Carries on with what `launch` started, now that the view has settled. */
  proceed(): void;
}

/** The stations of a view that want to know what it decodes. */
export interface Overhearers<Station> {
  /** Whether an agent is called on each frame. */
  readonly forwardsFrames: boolean;
  /** The view decoded a data frame, and its ACK or not. */
  overhear(sender: Station, acked: boolean): void;
  /** Those who get a message that the view decoded. */
  receiversOf(sender: Station): Station[];
}
