import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { type Edit, edited } from '../../../src/playground/sketch/edit.js';
import { Panel, SECTIONS } from '../../../src/playground/sketch/panel.js';
import { dragged } from '../../../src/playground/sketch/positions.js';
import type { Setting, Value } from '../../../src/playground/sketch/settings.js';
import { check } from '../../../src/playground/sketch/sketch.js';
import { parseScenario } from '../../../src/scenario/parse-scenario.js';
import { ROOT } from '../../support/cli.js';

const scenarioOf = (text: string) => {
  const { scenario, faults } = check({ text, task: 'run' });
  expect(faults, text).toEqual([]);
  return scenario!;
};

describe('an edit keeps comments and layout', () => {
  const CASES: [string, string, Edit, string][] = [
    [
      'a value',
      'seed:   1   # mine\n\nstations: [ {count: 2} ]\n',
      ['seed', 7],
      'seed:   7   # mine\n\nstations: [ {count: 2} ]\n',
    ],
    [
      'a new key of a block',
      'stations:\n-   name: a # first\n# between\n-   name: b\n',
      ['stations.a.count', 3],
      'stations:\n-   name: a # first\n    count: 3\n# between\n-   name: b\n',
    ],
    [
      'a new key of a flow',
      'stations: [{ name: a }] # end',
      ['stations.a.count', 3],
      'stations: [{ name: a, count: 3 }] # end',
    ],
    ['a key of an empty map', 'stations: [{}]', ['stations.0.count', 3], 'stations: [{ count: 3 }]'],
    [
      'a key at the top',
      '# head\nstations:\n  - count: 2\n',
      ['mac.rtsCts', true],
      '# head\nmac: { rtsCts: true }\nstations:\n  - count: 2\n',
    ],
    [
      'a key with no value',
      'mac: # later\nstations: [{}]',
      ['mac.rtsCts', true],
      'mac: { rtsCts: true } # later\nstations: [{}]',
    ],
    [
      'a key that displaces another',
      'stations:\n  - cwMin: 15 # why\n    count: 2\n',
      ['stations.0.window', 8],
      'stations:\n  # why\n  - count: 2\n    window: 8\n',
    ],
    [
      'a last key removed',
      'stations:\n  - count: 2\n    snrDb: 9\nseed: 1\n',
      ['stations.0.snrDb', null],
      'stations:\n  - count: 2\nseed: 1\n',
    ],
    [
      'a block that becomes a point',
      'stations:\n  - at:\n      kind: ring # round\n      radiusM: 5\n    count: 1\n',
      ['stations.0.at', [1, 2]],
      'stations:\n  # round\n  - at: [1, 2]\n    count: 1\n',
    ],
    [
      'one point of a list',
      'stations:\n  - at:\n      - [0, 1] # door\n      - [0, 2]\n',
      [
        'stations.0.at',
        [
          [5, 1],
          [0, 2],
          [3, 3],
        ],
      ],
      'stations:\n  - at:\n      - [5, 1] # door\n      - [0, 2]\n      - [3, 3]\n',
    ],
    [
      'the only item of a block',
      'stations:\n  - agents:\n    - gtft\n',
      ['stations.0.agents.gtft', null],
      'stations:\n  - agents: []\n',
    ],
    [
      'a merged key',
      'stations:\n  - &a { count: 2 }\n  - { <<: *a, name: b }\n',
      ['stations.b.count', 5],
      'stations:\n  - &a { count: 2 }\n  - { <<: *a, name: b, count: 5 }\n',
    ],
    [
      'an alias',
      'stations:\n  - &a { count: 2 }\n  - *a\n',
      ['stations.1.count', 5],
      'stations:\n  - &a { count: 2 }\n  - { count: 5 }\n',
    ],
    [
      'a short form',
      'phy: 802.11a\nstations: [{ traffic: poisson }]',
      ['stations.0.traffic.loadMbps', 1],
      'phy: 802.11a\nstations: [{ traffic: { kind: poisson, loadMbps: 1 } }]',
    ],
    [
      'JSON',
      '{\n  // mine\n  "stations": [{"count": 2}]\n}',
      ['mac.rtsCts', true],
      '{\n  // mine\n  "stations": [{"count": 2}],\n  "mac": {"rtsCts":true}\n}',
    ],
    [
      'text that needs quotes',
      'stations: [{ name: a }]',
      ['stations.a.to', 'x, y: #z'],
      'stations: [{ name: a, to: "x, y: #z" }]',
    ],
  ];
  it.each(CASES)('for %s', (_, before, edit, after) => expect(edited(before, [edit])).toBe(after));
});

function someValues(setting: Setting): Value[] {
  if (setting.kind === 'toggle') return [!setting.value];
  if (setting.kind === 'slider')
    return [setting.steps[0], setting.steps.at(-2)!].slice(setting.steps.length > 1 ? 1 : 2);
  const others = setting.options.filter((option) => option !== setting.value);
  return setting.kind === 'menu' ? others.slice(0, 1) : others;
}

const example = (name: string) => [name, readFileSync(`${ROOT}/examples/${name}.yaml`, 'utf8')];
const WIDE = `phy: { base: 802.11ac, widthMHz: 80 } # wide
stations: [{ name: a, count: 2, mcs: 9, ampduBytes: 200000 }, { name: b, rateMbps: 117 }, { queueOf: a, accessCategory: video }]
`;

it.each([...['cheater', 'custom-phy', 'hidden', 'near-far'].map(example), ['802.11ac', WIDE]])(
  'every control does to %s what --set does, and moving it back restores the text',
  (_, text) => {
    const { value: data } = check({ text, task: 'run' });
    const scenario = scenarioOf(text);
    const group = scenario.stations.at(1)?.name;
    const settings = SECTIONS.flatMap((section) => new Panel(scenario, group).settings(section));
    for (const setting of settings) {
      for (const value of someValues(setting)) {
        const panel = new Panel(scenario, group);
        const after = panel.move({ text, task: 'run' }, setting.id, value);
        const overrides = setting.edits(value as never, [data]).map(([path, value]) => ({ path, value }));
        const moved = scenarioOf(after);
        expect(moved).toEqual(parseScenario(data, { overrides }));
        expect(after.match(/#.*/g)).toEqual(text.match(/#.*/g));
        if (setting.kind === 'menu') continue;
        panel.follow(moved);
        expect(panel.move({ text: after, task: 'run' }, setting.id, setting.value)).toBe(text);
      }
    }
  },
);

it.each([
  [
    'stations: [{ count: 4, snrDb: 20 }]',
    'stations: [{ count: 4, at: [[45, 1], [0, 15], [-15, 0], [0, -15]] }]\n# Before the drag, g0 had snrDb: 20\n',
  ],
  [
    '{"stations": [{"count": 2, "at": {"kind": "ring", "radiusM": 5}}]}',
    '{"stations": [{"count": 2, "at": [[45,1],[-5,0]]}]}\n// Before the drag, g0 had at: { kind: ring, radiusM: 5 }\n',
  ],
  ['stations: [{ at: [1, 2] }]', 'stations: [{ at: [45, 1] }]'],
])('a drag gives points to %s, and keeps what they replace as a comment', (text, after) => {
  expect(dragged(text, scenarioOf(text), 0, [45, 1])).toBe(after);
  scenarioOf(after);
});
