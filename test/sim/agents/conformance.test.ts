import { describe, expect, test } from 'vitest';
import type { AgentDefinition } from '../../../sim/agent.js';
import { BUILT_IN_AGENTS } from '../../../sim/agents/index.js';
// @ts-expect-error A plain JavaScript plug-in, as users write them.
import example from '../../../examples/plugins/idle-sense.mjs';
import { dcfsimJson } from '../../support/cli.js';
import { record, simulate } from '../support.js';

const PLUGINS: AgentDefinition[] = [example];
const NEEDED: Record<string, object> = { script: { changes: [{ atS: 1, window: 24 }] } };

const CELLS = {
  'listed rates': { phy: '802.11a' },
  'continuous rates, slotted': { phy: 'continuous', mac: { timing: 'slotted' } },
  'RTS/CTS': { phy: '802.11b', mac: { rtsCts: true } },
};

describe.each([...BUILT_IN_AGENTS, ...PLUGINS])('$name', ({ name, options = {} }) => {
  const agents = [{ kind: name, ...NEEDED[name] }];
  const cell = (rest: object, group: object = {}) => ({
    durationS: 3,
    warmupS: 0,
    stations: [
      { name: 'agent', count: 3, window: 64, snrDb: 18, agents, ...group },
      { name: 'plain', window: 16 },
    ],
    ...rest,
  });

  test.each(Object.entries(CELLS))('with %s it repeats, and leaves other stations alone', async (_, rest) => {
    const { result, of } = await record(cell(rest), PLUGINS);
    expect(JSON.stringify(await simulate(cell(rest), PLUGINS))).toBe(JSON.stringify(result));
    expect(result.groups[0].attempts).toBeGreaterThan(0);
    expect(result.stations[3].final.window).toBe(16);
    for (const change of of('change')) {
      expect(change).toMatchObject({ agent: name, station: expect.stringMatching(/^agent-/) });
      expect(change.reason).toBeTruthy();
    }
  });

  test.each([
    ['alone', { count: 1, hiddenFrom: ['plain'] }],
    ['with a dead channel', { snrDb: -20 }],
    ['deaf', { missRate: 1 }],
    ['nearly silent', { traffic: { kind: 'poisson', loadMbps: 0.001 } }],
    ['at the smallest window', { window: 1, maxStage: 0 }],
  ])('it survives %s', async (_, group) => {
    const result = await simulate(cell({ replications: 2 }, group), PLUGINS);
    expect(JSON.stringify(result.history)).not.toContain('null');
    expect(result.throughputMbps.mean).toBeGreaterThanOrEqual(0);
  });

  test('it acts only while its station is in the cell', async () => {
    const { events } = await record(cell({ durationS: 6 }, { joinS: 0.7, leaveS: 3.3 }), PLUGINS);
    const times = events
      .filter((event: any) => event.station === 'agent-0')
      .map((event) => event.timeNs / 1e9);
    expect(times[0]).toBe(0.7);
    expect(times.at(-1)).toBeLessThan(3.31);
  });

  test('its options are described', () => {
    expect(Object.values(options).filter((option) => !option.description)).toEqual([]);
  });
});

test('the example plug-in lifts a crowded cell from the command line', async () => {
  const folder = 'examples/plugins/idle-sense';
  const steered = await dcfsimJson([
    'run',
    `${folder}.yaml`,
    '--plugin',
    `${folder}.mjs`,
    '--replications',
    '1',
  ]);
  const plain = await simulate({ stations: [{ count: 30 }] });
  expect(steered.throughputMbps.mean).toBeGreaterThan(1.1 * plain.throughputMbps.mean);
});
