import { expect, it } from 'vitest';
import type { AgentDefinition } from '../../../sim/agent.js';
import { loadPlugins } from '../../../src/scenario/load-plugins.js';
import { parseScenario } from '../../../src/scenario/parse-scenario.js';
import { checkPlugins } from '../../../src/scenario/plugin-checks.js';
import { tempFolder } from '../../support/temp.js';

const folder = tempFolder();
const create = () => undefined;

it('loads ES and CommonJS modules, and a file given twice once', async () => {
  const one = folder.write('one.mjs', 'export default { name: "a", create() {} };');
  const list = folder.write(
    'list.cjs',
    'module.exports = [{ name: "b", create() {} }, { name: "c", create() {} }];',
  );
  expect((await loadPlugins([one, list, one])).map(({ name }) => name)).toEqual(['a', 'b', 'c']);
});

it('names the file that is missing, broken or empty', async () => {
  await expect(loadPlugins([folder.path('absent.mjs')])).rejects.toThrow('absent.mjs: no such file.');
  await expect(loadPlugins([folder.write('throws.mjs', 'throw new Error("oops");')])).rejects.toThrow(
    'throws.mjs: cannot be loaded: oops.',
  );
  await expect(loadPlugins([folder.write('named.mjs', 'export const a = 1;')])).rejects.toThrow(
    'named.mjs: it exports no agent.',
  );
});

it.each([
  [[5], '5 is not an agent.'],
  [[{ create }], 'the agent has no name.'],
  [[{ name: 'a.b', create }], '"a.b" cannot name an agent.'],
  [[{ name: 'a' }], 'agent "a": it has no function "create".'],
  [[{ name: 'GTFT', create }], 'agent "GTFT": a built-in agent has this name.'],
  [
    [
      { name: 'a', create },
      { name: 'a', create },
    ],
    'agent "a": another plug-in has this name.',
  ],
  [[{ name: 'a', create, options: { x: 1 } }], 'agent "a": option "x": 1 does not describe an option.'],
  [
    [{ name: 'a', create, options: { x: { type: 'int' } } }],
    'agent "a": option "x": type: "int" is not a choice here. Did you mean "integer"?',
  ],
  [
    [{ name: 'a', create, options: { x: { type: 'number', minimum: 0 } } }],
    'agent "a": option "x": unknown key "minimum". Did you mean "min"?',
  ],
  [
    [{ name: 'a', create, options: { x: { type: 'number', max: 1, default: 2 } } }],
    'agent "a": option "x": default: 2 is above the limit.',
  ],
  [
    [{ name: 'a', create, options: { kind: { type: 'string' } } }],
    'agent "a": option "kind": an option cannot have this name.',
  ],
])('refuses a bad definition: %#', (definitions, message) => {
  expect(() => checkPlugins(definitions, 'mine.js')).toThrow(`mine.js: ${message}`);
});

it("validates a plug-in's options, and knows it only where it is given", () => {
  const mine: AgentDefinition = {
    name: 'mine',
    create,
    options: {
      gain: { type: 'number', required: true },
      rateMbps: { type: 'rate', default: 6 },
      mode: { type: 'string', choices: ['calm', 'wild'], default: 'calm' },
      loud: { type: 'boolean' },
    },
  };
  const parse = (agent: unknown, phy = '802.11a') =>
    parseScenario({ phy, stations: [{ agents: [agent] }] }, { plugins: [mine] });
  expect(parse({ kind: 'mine', gain: '2' }).stations[0].agents).toStrictEqual([
    { kind: 'mine', gain: 2, rateMbps: 6, mode: 'calm' },
  ]);
  expect(() => parse('mine')).toThrow('agents.0.gain: missing.');
  expect(() => parse({ kind: 'mine', gain: 1 }, '802.11b')).toThrow(
    'agents.0.rateMbps: this PHY (802.11b) has no rate of 6',
  );
  expect(() => parseScenario({ stations: [{ agents: ['mine'] }] })).toThrow('"mine" is not a known agent.');
});
