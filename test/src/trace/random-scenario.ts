import fc from 'fast-check';
import type { AgentDefinition } from '../../../sim/agent.js';

/** Does all that an agent can, from timers and from hooks, often on a round instant. */
export const meddler: AgentDefinition = {
  name: 'meddler',
  create(radio) {
    const pick = <Item>(items: readonly Item[]) => items[Math.floor(radio.random() * items.length)];
    const act = (chance: number) => {
      if (radio.random() >= chance) return;
      pick([
        () => radio.broadcast({ kind: 'hello', step: 1 }),
        () => radio.broadcast({ kind: 'hello', step: 2 }),
        () => radio.set({ window: pick([1, 2, 7, 32]), maxStage: pick([0, 2, 5]) }, { reason: 'whim' }),
        () => radio.set({ rateMbps: pick(radio.phy.ratesMbps ?? [6, 7.709, 100]) }),
        () => radio.set({ airtimeUs: pick([900, 1234.5]) }),
        () => radio.note({ reason: 'a "note"', evidence: { share: 0.25, sure: true } }),
      ])();
    };
    act(0.5);
    radio.every(pick([0.001, 0.003]), () => act(0.4));
    return { onAttempt: () => act(0.1), onMessage: () => act(0.1), onFrame: () => act(0.02) };
  },
};

const phy = fc.oneof(
  fc.constantFrom('802.11a', '802.11b', '802.11g', 'fhss', 'continuous'),
  fc.record(
    {
      base: fc.constantFrom('802.11a', '802.11g', 'continuous'),
      slotUs: fc.constantFrom(5, 9, 13.5, 50),
      sifsUs: fc.constantFrom(2, 10, 16),
      senseUs: fc.constantFrom(0.001, 1, 4.999),
      timeoutUs: fc.constantFrom(25, 45, 400),
      difsUs: fc.constantFrom(22, 34, 100),
      propagationUs: fc.constantFrom(0.3, 2),
    },
    { requiredKeys: ['base'] },
  ),
);

const load = { loadMbps: fc.constantFrom(0.2, 0.8, 4, 20), queueFrames: fc.constantFrom(1, 3, 100) };
const traffic = fc.oneof(
  fc.record({ kind: fc.constantFrom('poisson', 'constant'), ...load }),
  fc.record({
    kind: fc.constant('poisson'),
    ...load,
    queueFrames: fc.constant(5),
    burstFrames: fc.constant(4),
  }),
  fc.record({ kind: fc.constant('on-off'), onS: fc.constant(0.005), offS: fc.constant(0.01), ...load }),
);

const group = fc.record(
  {
    count: fc.integer({ min: 1, max: 3 }),
    window: fc.constantFrom(1, 2, 4, 16, 64),
    maxStage: fc.constantFrom(0, 1, 6),
    length: fc.constantFrom(
      { payloadBytes: 40 },
      { payloadBytes: 500 },
      { airtimeUs: 700 },
      { payloadBytes: { uniform: [20, 900] } },
      { payloadBytes: { sizes: [40, 700], weights: [2, 1] } },
    ),
    slow: fc.boolean(),
    cap: fc.constantFrom(0, 0, 0, 5),
    aifsn: fc.constantFrom(2, 3, 7),
    rtsThresholdBytes: fc.constantFrom(0, 300),
    txPowerDbm: fc.constantFrom(5, 23),
    to: fc.nat(5),
    receives: fc.constantFrom(false, false, true),
    center: fc.tuple(fc.integer({ min: -50, max: 50 }), fc.integer({ min: -20, max: 20 })),
    channel: fc.constantFrom({ errorRate: 0.3 }, { errorRate: 1 }, { snrDb: { uniform: [10, 30] } }, {}),
    traffic,
    agents: fc.subarray(['meddler', 'skewed', 'arf', 'gtft'], { maxLength: 2 }),
    messageLossRate: fc.constant(0.3),
    joinS: fc.constantFrom(0.001, 0.010007),
    leaveS: fc.constantFrom(0.03, 0.050003),
  },
  { requiredKeys: ['count', 'window', 'center'] },
);

/** Raw scenarios over every feature of the channel. Any pair of groups may be hidden from each other. */
export const randomScenario = fc
  .record({
    phy,
    mode: fc.constantFrom({}, { eifs: true }, { timing: 'slotted' }),
    rtsCts: fc.boolean(),
    maxLongAttempts: fc.constantFrom(undefined, undefined, 2),
    maxAttempts: fc.constantFrom(1, 2, 7, 'unlimited'),
    groups: fc.array(group, { minLength: 1, maxLength: 4 }),
    hidden: fc.oneof(fc.constant(0), fc.nat(2 ** 16 - 1)),
    warmupS: fc.constantFrom(0, 0.01),
    seed: fc.nat(),
    radio: fc.constantFrom(undefined, undefined, undefined, {}, { nakagami: 1 }, { senseDbm: -92 }),
  })
  .map(({ phy, mode, rtsCts, maxAttempts, maxLongAttempts, groups, hidden, warmupS, seed, radio }) => {
    const base = typeof phy === 'string' ? phy : phy.base;
    const standard = !('timing' in mode);
    const stations = groups.map((given, index) => {
      const { length, channel, slow, cap, aifsn, to, receives, center, txPowerDbm, ...rest } = given;
      const hasAddressee = to !== undefined && to < groups.length && (to !== index || rest.count > 1);
      const hiddenFrom = groups.flatMap((_, other) =>
        other < index && hidden & (1 << (4 * index + other)) ? [`g${other}`] : [],
      );
      return {
        ...rest,
        ...length,
        ...(!(radio && channel && 'snrDb' in channel) && channel),
        ...(slow && { rateMbps: base === '802.11b' || base === 'fhss' ? 1 : 6 }),
        ...(cap && { maxStage: undefined, cwMax: rest.window + cap }),
        ...(standard && { aifsn }),
        ...(receives && index > 0 ? { traffic: 'none' } : hasAddressee && { to: `g${to}` }),
        ...(radio ? { at: { kind: 'disc', radiusM: 25, center }, txPowerDbm } : standard && { hiddenFrom }),
      };
    });
    const scenario = {
      phy,
      mac: { ...mode, rtsCts, maxAttempts, maxLongAttempts },
      radio,
      warmupS,
      durationS: 0.08,
      replications: 1,
      seed,
      stations,
    };
    return JSON.parse(JSON.stringify(scenario));
  });
