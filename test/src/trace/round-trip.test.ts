import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { replay, run, search } from '../../../src/index.js';
import { meddler, randomScenario, runs } from '../../support/random-scenario.js';
import { tempFolder } from '../../support/temp.js';
import { readLines, toText } from './support.js';

const temp = tempFolder();
const plugins = [meddler];
const PASSED = { passed: true, violation: null };

/** What a replay must give of a run's result. */
const replayable = (result: object) =>
  JSON.parse(
    JSON.stringify(result, (key, value) =>
      /^(tau|timeShares|history|notes|shortTermFairness|(sending|receiving|idle)Share)$/.test(key)
        ? undefined
        : value,
    ),
  );

it('passes random runs through the check, and gives their figures exactly', async () => {
  const trace = temp.path('random.jsonl');
  const property = fc.asyncProperty(randomScenario, async (scenario: any) => {
    const events: unknown[] = [];
    const result = await run(scenario, { plugins, trace, onEvent: (event) => events.push(event) });
    const replayed = await replay(trace, { check: true });
    expect(replayed.check).toEqual(PASSED);
    expect(replayed).toMatchObject({ ...replayable(result), complete: true, eventCount: events.length });
    expect(JSON.stringify(await run(scenario, { plugins }))).toBe(JSON.stringify(result));
  });
  await fc.assert(property, runs(1, 100));
});

it('records a span as the same events, which check and count as in the whole trace', async () => {
  const [whole, part] = [temp.path('whole.jsonl'), temp.path('part.jsonl')];
  const property = fc.asyncProperty(randomScenario, fc.nat(), async (scenario: any, pick) => {
    await run(scenario, { plugins, trace: whole });
    const events = readLines(whole).slice(1, -1);
    // On an event's instant, or just after it, when a frame is not yet sensed.
    const fromNs = events[pick % events.length].timeNs + (pick % 3);
    const span = { fromS: fromNs / 1e9, toS: (fromNs + 5e6) / 1e9 };
    await run(scenario, { plugins, trace: { file: part, ...span } });
    const listed: unknown[] = [];
    const atS = span.fromS;
    const ofPart = await replay(part, {
      check: true,
      rerun: true,
      plugins,
      atS,
      onEvent: (event) => listed.push(event),
    });
    const ofWhole = await replay(whole, { ...span, atS });
    expect(listed).toEqual(events.filter(({ timeNs }) => timeNs >= fromNs && timeNs < fromNs + 5e6));
    expect([ofPart.check, ofPart.rerun?.passed]).toEqual([PASSED, true]);
    for (const key of ['state', 'throughputMbps', 'attempts', 'fromS', 'toS', 'measured'] as const)
      expect(ofPart[key]).toEqual(ofWhole[key]);
    expect(ofPart.stations.map((each) => each.airtimeShare)).toEqual(
      ofWhole.stations.map((each) => each.airtimeShare),
    );
  });
  await fc.assert(property, runs(2, 30));
});

it('passes random searches, and measures the time after them', async () => {
  const trace = temp.path('search.jsonl.gz');
  const variant = fc.constantFrom('robust', 'printed');
  const property = fc.asyncProperty(randomScenario, variant, async (given: any, variant) => {
    const scenario = { ...given, search: { variant, limitS: 0.3, measureS: 0.02 } };
    const result = await search(scenario, { plugins, trace });
    const replayed = await replay(trace, { check: true, rerun: true, plugins });
    expect([replayed.task, replayed.check, replayed.rerun?.passed]).toEqual(['search', PASSED, true]);
    expect(replayed.throughputMbps).toEqual(result.throughputMbps);
  });
  await fc.assert(property, runs(3, 6));
});

it.each([false, true])(
  'checks two hidden groups and a third that hears both (RTS/CTS: %s)',
  async (rtsCts) => {
    const stations = [{ name: 'a', count: 2 }, { name: 'b', count: 2, hiddenFrom: ['a'] }, { name: 'c' }];
    const trace = temp.path('hidden.jsonl');
    await run({ mac: { rtsCts, eifs: true }, warmupS: 0, durationS: 0.3, stations }, { trace });
    const { check, collisions } = await replay(trace, { check: true });
    expect(check).toEqual(PASSED);
    expect(collisions).toBeGreaterThan(50);
  },
);

it('checks stations that join just as a virtual slot begins', async () => {
  // The slot that begins at 1.006 ms is the 109th after DIFS.
  const stations = [
    { window: 1, joinS: 0.001006 },
    { count: 6, window: 4, joinS: 0.001006 },
  ];
  const trace = temp.path('boundary.jsonl');
  await run({ mac: { timing: 'slotted' }, warmupS: 0, durationS: 0.005, stations }, { trace });
  expect(readLines(trace)[4]).toMatchObject({ type: 'data', timeNs: 1_006_000 });
  expect((await replay(trace, { check: true })).check).toEqual(PASSED);
});

it('traces the first of several replications, and writes what JSON.stringify would', async () => {
  const scenario = {
    durationS: 0.02,
    warmupS: 0,
    stations: [{ name: 'a "b" \\ é', count: 3, errorRate: 0.2 }],
  };
  const trace = temp.path('first.jsonl');
  const events: unknown[] = [];
  await run({ ...scenario, replications: 3 }, { trace, onEvent: (event) => events.push(event) });
  expect(readFileSync(trace, 'utf8')).toContain(toText(events));
  expect((await replay(trace)).throughputMbps).toEqual(
    (await run({ ...scenario, replications: 1 })).throughputMbps,
  );
});

it('leaves a readable trace when an agent fails', async () => {
  const fail = () => {
    throw new Error('out of ideas');
  };
  const faulty = [{ name: 'faulty', create: (radio: any) => radio.after(0.01, fail) }];
  const trace = temp.path('failed.jsonl.gz');
  const scenario = { warmupS: 0, stations: [{ agents: ['faulty'] }] };
  await expect(run(scenario, { plugins: faulty, trace })).rejects.toThrow('out of ideas');
  const result = await replay(trace, { check: true, rerun: true, plugins: faulty });
  expect(result).toMatchObject({ complete: false, check: PASSED, rerun: { passed: true } });
  expect(result.toS).toBeCloseTo(0.01, 2);
});
