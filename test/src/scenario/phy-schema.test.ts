import { expect, test } from 'vitest';
import { PHY_PRESETS } from '../../../models/phy-presets.js';
import { parseScenario } from '../../../src/scenario/parse-scenario.js';

const parse = (phy) => () => parseScenario({ phy, stations: [{}] });

test.each(['802.11p', '802.11be', 'IEEE 802.11ah', '11ad', 'bn', 'Wi-Fi 7', '802.15.4', { base: '802.11p' }])(
  '%j is not modelled, and those that are get listed',
  (phy) => {
    expect(parse(phy)).toThrow(/^(?!.*Did you mean).*not modelled/);
    for (const name of Object.keys(PHY_PRESETS)) expect(parse(phy)).toThrow(name);
  },
);

test('a slip still gets a guess', () => {
  expect(parse('continous')).toThrow('Did you mean "continuous"?');
});
