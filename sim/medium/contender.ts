/** A station, as its view knows it. */
export interface Contender {
  /** Its place in the view. */
  readonly member: number;
  /** While it counts apart: its counter, and when it began to count. */
  slots: number;
  countFromNs: number;
  /** The view's busy period in which it last sent. */
  sentInPeriod: number;
}

/** Turns the stations whose counters reach zero into transmissions. */
export interface Launcher<Station> {
  ready(station: Station): void;
  /** Starts all that is ready. False if nobody had anything to send. */
  launch(): boolean;
  /** Carries on with what `launch` started, now that the view has settled. */
  proceed(): void;
}

/** The stations of a view that want to know what it decodes. */
export interface Overhearers<Station> {
  /** The view decoded a data frame, and its ACK or not. */
  overhear(sender: Station, acked: boolean): void;
  /** Those who get a message that the view decoded. */
  receiversOf(sender: Station): Station[];
}
