import { maxWindowAt } from '../../../models/limits.js';
import type { SearchSettings } from '../../../models/scenario.js';
import type { Agent, Message, Observation, Radio } from '../../agent.js';
import { isOrder, type Kind, Messenger, type Order } from './messenger.js';
import { PrintedVariant } from './printed.js';
import { RobustVariant } from './robust.js';
import { cellAcks, cellMbps, type Findings, type Measurement, ownMbps, type Variant } from './variant.js';

const TICK_S = 0.1;
/** Before the search, a station listens this long to count its neighbours, at no smaller a window than this. */
const LISTEN_S = 1;
const LISTEN_WINDOW = 16;
/** After an order, the others need time to hear it, and backoffs and rates to settle. */
const SETTLE_S = 0.3;
const SETTLE_ACKS_PER_STATION = 4;
/** A station waits between one and two times this for a late order, and then gives it itself. */
const GRACE_S = 1;

type Phase = 'listening' | 'settling' | 'measuring' | 'waiting' | 'descending' | 'done';

/** One station's copy of Algorithm 1: the part that both variants share. */
export class Searcher implements Agent {
  readonly measurements: Measurement[] = [];
  doneS: number | undefined;
  private readonly variant: Variant;
  private readonly messenger: Messenger;
  private readonly poll: () => Observation;
  private readonly observe: () => Observation;
  private readonly neighbours = new Set<string>();
  private phase: Phase = 'listening';
  private sinceS: number;
  /** Of the order that the station follows. */
  private step = 0;
  private orderedS = 0;
  private acks = 0;
  private waitS = 0;

  constructor(
    private readonly radio: Radio,
    private readonly settings: SearchSettings,
    private readonly firstCoordinator: string,
  ) {
    this.variant =
      settings.variant === 'printed' ? new PrintedVariant(radio, settings) : new RobustVariant(settings);
    this.messenger = new Messenger(radio);
    this.poll = radio.listen();
    this.observe = radio.listen();
    this.sinceS = radio.nowS;
    radio.reserveWindow(true);
    radio.set(
      { window: this.possible(Math.max(LISTEN_WINDOW, radio.settings.window)) },
      { reason: 'listening' },
    );
    radio.every(TICK_S, () => {
      this.tick();
    });
  }

  findings(): Findings {
    return this.variant.findings();
  }

  onMessage(message: Message): void {
    if (!isOrder(message) || !this.messenger.receive(message, this.stations) || this.phase === 'done') return;
    const stops = message.kind === 'SearchStop';
    if (!stops && message.step === this.step && message.window === this.window) return;
    // A measurement that an order cuts short still counts, unless the station had missed the order before.
    const inStep = message.step === this.step + 1;
    if (this.phase === 'measuring' && inStep && this.radio.nowS - this.sinceS >= TICK_S) this.record();
    this.follow(message, stops ? this.variant.windowOnStop(this.window, message.window) : message.window);
  }

  private get stations(): number {
    return this.neighbours.size + 1;
  }

  private get window(): number {
    return this.radio.settings.window;
  }

  private tick(): void {
    this.messenger.tick();
    if (this.phase === 'done') return;
    // The others follow an order only once it is out, and a long backoff can hold it up.
    const heldUp = this.messenger.unconfirmed && this.radio.nowS < this.orderedS + this.settings.measureS;
    if (this.phase === 'settling' && heldUp) this.enter('settling');
    const news = this.poll();
    for (const { name } of news.neighbours) this.neighbours.add(name);
    this.acks += cellAcks(news);
    // Rounded, so that ten ticks make a second.
    const progress = { elapsedS: Math.round((this.radio.nowS - this.sinceS) * 1e6) / 1e6, acks: this.acks };
    const { elapsedS } = progress;

    if (this.phase === 'listening' && elapsedS >= LISTEN_S) this.awaitOrder();
    else if (this.phase === 'settling' && this.hasSettled(elapsedS)) {
      this.enter(this.messenger.order?.kind === 'SearchStop' ? 'descending' : 'measuring');
    } else if (this.phase === 'measuring' && this.variant.isMeasured(progress)) this.endStep();
    else if (this.phase === 'waiting' && elapsedS >= this.waitS) this.lead();
    else if (this.phase === 'descending' && this.variant.descent.isRound(progress)) this.descend();
  }

  private hasSettled(elapsedS: number): boolean {
    const busyEnough = this.acks >= SETTLE_ACKS_PER_STATION * this.stations;
    return elapsedS >= (busyEnough ? SETTLE_S : Math.max(SETTLE_S, this.settings.measureS / 5));
  }

  private enter(phase: Phase): void {
    this.phase = phase;
    this.sinceS = this.radio.nowS;
    this.acks = 0;
    this.poll();
    this.observe();
  }

  /** True if the station's stop rule now holds. */
  private record(): boolean {
    const { radio, window } = this;
    const observation = this.observe();
    const measurement = { step: this.step, window, timeS: radio.nowS, observation };
    this.measurements.push(measurement);
    const evidence = {
      window,
      throughputMbps: ownMbps(observation),
      cellThroughputMbps: cellMbps(observation),
    };
    radio.note({ reason: 'measured', evidence });
    return this.variant.add(measurement, this.stations);
  }

  private endStep(): void {
    const stops = this.record() || this.possible(this.variant.nextWindow(this.window)) === this.window;
    if (stops) this.issue('SearchStop', this.findings().records.at(-1) ?? this.window);
    else this.awaitOrder();
  }

  private awaitOrder(): void {
    if ((this.messenger.order?.coordinator ?? this.firstCoordinator) === this.radio.name) {
      this.lead();
      return;
    }
    this.waitS = GRACE_S * (1 + this.radio.random());
    this.enter('waiting');
  }

  /** Gives the next order, and so becomes the coordinator. */
  private lead(): void {
    if (this.messenger.order === undefined)
      this.issue('StartSearch', this.variant.firstWindow(this.stations));
    else this.issue('IncreaseW', this.variant.nextWindow(this.window));
  }

  private issue(kind: Kind, window: number): void {
    const order = { kind, step: this.step + 1, window: this.possible(window), coordinator: this.radio.name };
    this.messenger.issue(order, this.stations);
    this.follow(order, order.window);
  }

  private follow({ kind, step, coordinator }: Order, window: number): void {
    const author = coordinator === this.radio.name ? {} : { neighbour: coordinator };
    this.step = step;
    this.orderedS = this.radio.nowS;
    this.radio.set({ window: this.possible(window) }, { reason: kind, ...author, evidence: { step } });
    this.enter('settling');
  }

  private descend(): void {
    const verdict = this.variant.descent.judge(this.observe(), this.window);
    const lower = this.findings().records.findLast((window) => window < this.window);
    if (verdict === 'unsure') this.sinceS = this.radio.nowS;
    else if (verdict === 'settled' || lower === undefined) this.finish();
    else {
      const { neighbour, ...evidence } = verdict;
      this.radio.set({ window: lower }, { reason: 'descent', neighbour, evidence });
      this.enter('settling');
    }
  }

  private finish(): void {
    this.phase = 'done';
    this.doneS = this.radio.nowS;
    this.radio.reserveWindow(false);
    this.radio.note({ reason: 'search done', evidence: { window: this.window } });
  }

  private possible(window: number): number {
    return Math.max(1, Math.min(window, maxWindowAt(this.radio.settings.maxStage)));
  }
}
