import type { Phy } from '../phy.js';
import type { ChainState, ChainStates } from './chain-states.js';
import type { Makeup } from './cohorts.js';
import { CollisionLengths, collisionOf, pairShortfall, type Collision } from './collision.js';
import type { Counters } from './counters.js';
import { addFlows, addScaled, noFlows, ratio, type Flows } from './flows.js';
import { IdlePeriod, type Tick } from './idle-period.js';
import { offsetOf, type Offset, type Sender } from './sender.js';
import { stationaryLaw } from './stationary-law.js';

export interface ChainSolution {
  readonly law: readonly number[];
  readonly flows: Flows;
  readonly collision: Collision;
}

/** A step from one state to another. The other fields are sums, weighted by the chance of each way to take it. */
interface Step extends Makeup {
  chance: number;
  readonly silent: Float64Array;
}

/** The idle period after a state. */
interface Exit {
  readonly flows: Flows;
  readonly steps: readonly (Step | undefined)[];
  readonly lengths: CollisionLengths;
}

const SUMS = ['sent', 'unspent', 'heldZero', 'shortfall', 'silent'] as const;

/** The Markov chain whose state is the last busy period. */
export class BusyChain {
  private readonly period: IdlePeriod;
  private readonly late: Readonly<Record<ChainState['outcome'], readonly Offset[]>>;
  private readonly everyone: readonly number[];
  /** Until then, the senders of a collision sit out. */
  private readonly sitOutTick: number;

  constructor(
    private readonly phy: Phy,
    private readonly senders: readonly Sender[],
    private readonly states: ChainStates,
  ) {
    const timeout = offsetOf(phy, phy.timeoutNs);
    this.period = new IdlePeriod(phy.slotNs, senders);
    this.late = {
      success: senders.map(() => offsetOf(phy, 0)),
      error: senders.map(({ afterError }) => afterError),
      collision: senders.map(() => timeout),
    };
    this.everyone = senders.map(() => 1);
    this.sitOutTick =
      timeout.ticks + senders.reduce((least, { aifsTicks }) => Math.min(least, aifsTicks), Infinity);
  }

  /** The stationary law, given each state's makeup. The makeups that follow from it are written to `next`. */
  solve(counters: readonly Counters[], makeups: readonly Makeup[], next: readonly Makeup[]): ChainSolution {
    const exits: (Exit | undefined)[] = makeups.map(() => undefined);
    const reached = new Set([0]);
    for (const from of reached) {
      const exit = (exits[from] = this.leave(this.states.all[from], makeups[from], counters));
      exit.steps.forEach((_, to) => reached.add(to));
    }
    const law = stationaryLaw(exits.map((exit) => exits.map((_, to) => exit?.steps[to]?.chance ?? 0)));
    const flows = noFlows(this.senders.length);
    const lengths = new CollisionLengths(this.phy, this.senders);
    for (const state of reached) {
      const exit = exits[state];
      if (exit) addFlows(flows, law[state], exit.flows);
      if (exit) lengths.addAll(law[state], exit.lengths);
      this.renew(
        next[state],
        law,
        exits.map((from) => from?.steps[state]),
      );
    }
    return { law, flows, collision: lengths.mean() };
  }

  private leave(from: ChainState, makeup: Makeup, counters: readonly Counters[]): Exit {
    const { senders, states } = this;
    const { outcome } = from;
    const collided = outcome === 'collision';
    const shortfall = collided ? pairShortfall(senders, makeup.sent) : 0;
    const steps: Step[] = [];
    const lengths = new CollisionLengths(this.phy, senders);
    const delivered = new Float64Array(senders.length);
    const lost = new Float64Array(senders.length);

    const take = (
      now: Tick,
      to: ChainState['outcome'],
      chance: number,
      sent: Float64Array,
      factor: number,
    ): void => {
      if (!(chance > 0)) return;
      const sitOut = collided && now.tick < this.sitOutTick;
      const step = (steps[states.after(from, to, sitOut, now)] ??= this.noStep());
      const share = chance / now.busy;
      step.chance += chance;
      step.shortfall[0] += chance * (sitOut ? shortfall : states.isAhead(now.tick) ? makeup.shortfall[0] : 0);
      for (let index = 0; index < sent.length; index++) {
        step.sent[index] += factor * sent[index];
        step.silent[index] += share * now.silent[index];
        step.unspent[index] += share * now.unspent[index];
        step.heldZero[index] += share * now.heldZero[index];
      }
    };
    const last = {
      ...makeup,
      outcome,
      lateShare:
        collided && !lengths.alike ? collisionOf(this.phy, senders, makeup.sent).lateShare : this.everyone,
      late: this.late[outcome],
    };
    const flows = this.period.walk(last, counters, (now) => {
      let successes = 0;
      let errors = 0;
      for (let index = 0; index < senders.length; index++) {
        const { count, link } = senders[index];
        successes += count * (delivered[index] = now.alone[index] * (1 - link.errorRate));
        errors += count * (lost[index] = now.alone[index] * link.errorRate);
      }
      take(now, 'success', successes, delivered, 1);
      take(now, 'error', errors, lost, 1);
      take(now, 'collision', now.collision, now.attempts, now.collision / now.reached);
      lengths.add(now);
    });
    return { flows, steps, lengths };
  }

  /** A state's makeup is the mean over the steps into it. One that is never entered keeps what it has. */
  private renew(makeup: Makeup, law: readonly number[], into: readonly (Step | undefined)[]): void {
    const total = this.noStep();
    into.forEach((step, from) => {
      if (!step) return;
      total.chance += law[from] * step.chance;
      for (const key of SUMS) addScaled(total[key], law[from], step[key]);
    });
    if (!(total.chance > 0)) return;
    makeup.shortfall[0] = total.shortfall[0] / total.chance;
    for (let index = 0; index < this.senders.length; index++) {
      // A station that nearly always sends is as good as never a bystander, and rounding would decide its shares.
      const silent = total.silent[index] + 1e-6 * total.chance;
      makeup.sent[index] = total.sent[index] / total.chance;
      makeup.unspent[index] = ratio(total.unspent[index], silent);
      makeup.heldZero[index] = ratio(total.heldZero[index], silent);
    }
  }

  private noStep(): Step {
    const list = (): Float64Array => new Float64Array(this.senders.length);
    return {
      chance: 0,
      sent: list(),
      unspent: list(),
      heldZero: list(),
      shortfall: new Float64Array(1),
      silent: list(),
    };
  }
}
