import fc from 'fast-check';
import type { AgentDefinition } from '../../sim/agent.js';

/** How many cases a property gets. For a longer search with fresh ones: FUZZ=20 npx vitest run round-trip */
export const runs = (seed: number, count: number) =>
  process.env.FUZZ
    ? { numRuns: count * Number(process.env.FUZZ), endOnFailure: true }
    : { seed, numRuns: count, endOnFailure: true };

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
        ...(radio.settings.aifsn === undefined
          ? []
          : [
              () =>
                radio.set({
                  aifsn: pick([
                    2,
                    3,
                    9,
                    ...(radio.phy.slotUs === 9 && radio.phy.maxRateMbps > 100 ? [1] : []),
                  ]),
                }),
              () => radio.set({ txopUs: pick([0, 300, 2000.5]) }),
              () => radio.set({ extraDurationUs: pick([0, 0, 0, 70, 500]) }),
            ]),
        ...(radio.settings.txPowerDbm === undefined
          ? []
          : [() => radio.set({ txPowerDbm: pick([0, 16, 23]) })]),
        ...(radio.settings.mcs === undefined
          ? []
          : [() => radio.set({ mcs: pick([0, 4, 7]) }), () => radio.resetAirtime()]),
      ])();
    };
    act(0.5);
    radio.every(pick([0.001, 0.003]), () => act(0.4));
    return {
      acknowledges: () => (act(0.02), radio.random() < 0.8),
      onAttempt: () => act(0.1),
      onMessage: () => act(0.1),
      onFrame: () => act(0.02),
    };
  },
};

const phy = fc.oneof(
  fc.constantFrom('802.11a', '802.11b', '802.11g', 'fhss', 'continuous'),
  fc.constantFrom(
    '802.11n',
    '802.11ac',
    '802.11ax',
    { base: '802.11n', widthMHz: 40, streams: 2, guardNs: 400 },
    { base: '802.11ac', widthMHz: 80, streams: 2, guardNs: 400 },
    { base: '802.11ax', widthMHz: 160, streams: 3, guardNs: 3200 },
  ),
  fc.record(
    {
      base: fc.constantFrom('802.11a', '802.11g', 'continuous', '802.11n'),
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

const CATEGORIES = ['voice', 'video', 'best-effort', 'background'];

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
    old: fc.constantFrom(2, 11),
    accessCategory: fc.constantFrom(...CATEGORIES),
    txopUs: fc.constantFrom(0, 100, 1000, 4000),
    ampduBytes: fc.constantFrom(0, 2000, 9000),
    queueOf: fc.nat(2),
    cap: fc.constantFrom(0, 0, 0, 5),
    aifsn: fc.constantFrom(2, 3, 7),
    rtsThresholdBytes: fc.constantFrom(0, 300),
    txPowerDbm: fc.constantFrom(5, 23),
    to: fc.nat(5),
    receives: fc.constantFrom(false, false, true),
    center: fc.tuple(fc.integer({ min: -50, max: 50 }), fc.integer({ min: -20, max: 20 })),
    channel: fc.constantFrom({ errorRate: 0.3 }, { errorRate: 1 }, { snrDb: { uniform: [10, 30] } }, {}),
    traffic,
    agents: fc.subarray(['meddler', 'skewed', 'arf', 'minstrel', 'gtft'], { maxLength: 2 }),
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
    edca: fc.boolean(),
    maxLongAttempts: fc.constantFrom(undefined, undefined, 2),
    maxAttempts: fc.constantFrom(1, 2, 7, 'unlimited'),
    groups: fc.array(group, { minLength: 1, maxLength: 4 }),
    hidden: fc.oneof(fc.constant(0), fc.nat(2 ** 16 - 1)),
    warmupS: fc.constantFrom(0, 0.01),
    seed: fc.nat(),
    radio: fc.constantFrom(undefined, undefined, undefined, {}, { nakagami: 1 }, { senseDbm: -92 }),
  })
  .map(({ phy, mode, rtsCts, edca, maxAttempts, maxLongAttempts, groups, hidden, warmupS, seed, radio }) => {
    const base = typeof phy === 'string' ? phy : phy.base;
    const standard = !('timing' in mode);
    const aggregates = /802.11(n|ac|ax)/.test(base);
    const hasCategories = edca || aggregates;
    // A group may be a further queue of an earlier one that is none itself.
    const hosts: (number | undefined)[] = [];
    for (const [index, { queueOf = index }] of groups.entries())
      hosts.push(standard && hasCategories && queueOf < index ? (hosts[queueOf] ?? queueOf) : undefined);
    const taken = new Set<string>();
    const stations = groups.map((given, index) => {
      const { length, channel, slow, old, cap, aifsn, receives, center, txPowerDbm, ...others } = given;
      const { accessCategory = 'best-effort', txopUs, ampduBytes, to: wanted, ...rest } = others;
      const host = hosts[index];
      const own = host ?? index;
      const to = wanted !== undefined && wanted < groups.length ? (hosts[wanted] ?? wanted) : undefined;
      const hasAddressee = to !== undefined && (to !== own || groups[own].count > 1);
      const hiddenFrom = groups.flatMap((_, other) =>
        other < index && hosts[other] === undefined && hidden & (1 << (4 * index + other))
          ? [`g${other}`]
          : [],
      );
      const category = [accessCategory, ...CATEGORIES].find((each) => !taken.has(`${own} ${each}`));
      taken.add(`${own} ${category}`);
      const slowest = aggregates ? { mcs: 0 } : { rateMbps: base === '802.11b' || base === 'fhss' ? 1 : 6 };
      const { joinS = 0, leaveS = Infinity } = groups[own];
      return {
        ...rest,
        ...length,
        ...(aggregates && length && 'airtimeUs' in length && { payloadBytes: 200 }),
        ...(aggregates && !(length && 'airtimeUs' in length) && { ampduBytes }),
        ...(!(radio && channel && 'snrDb' in channel) && channel),
        ...(slow ? slowest : base === '802.11g' && { rateMbps: old }),
        ...(cap && { maxStage: undefined, cwMax: rest.window + cap }),
        ...(hasCategories && { accessCategory: category }),
        ...(standard ? { aifsn, txopUs } : hasCategories && { aifsn: 3, txopUs: 0 }),
        ...(receives && index > 0 && host === undefined
          ? { traffic: 'none' }
          : hasAddressee && { to: `g${to}` }),
        ...(host === undefined
          ? {
              queueOf: undefined,
              ...(radio
                ? { at: { kind: 'disc', radiusM: 25, center }, txPowerDbm }
                : standard && { hiddenFrom }),
            }
          : {
              queueOf: `g${host}`,
              count: undefined,
              joinS: (rest.joinS ?? 0) > joinS ? rest.joinS : undefined,
              leaveS: (rest.leaveS ?? Infinity) < leaveS ? rest.leaveS : undefined,
            }),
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
