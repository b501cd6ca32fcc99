import { describe, expect, it } from 'vitest';
import { stationsOf } from '../../../models/stations.js';
import { dataOf } from '../../../src/playground/sketch/edit.js';
import { Panel, SECTIONS } from '../../../src/playground/sketch/panel.js';
import { dragged } from '../../../src/playground/sketch/positions.js';
import type { Value } from '../../../src/playground/sketch/settings.js';
import { check } from '../../../src/playground/sketch/sketch.js';

/** A user at the page, which gives the panel each scenario that has no fault. */
class User {
  private readonly panel: Panel;

  constructor(public text: string) {
    this.panel = new Panel(this.scenario!);
  }

  get scenario() {
    return check({ text: this.text, task: 'run' }).scenario;
  }

  get group() {
    return (dataOf(this.text) as any).stations[0];
  }

  setting(id: string): any {
    return SECTIONS.flatMap((section) => this.panel.settings(section)).find((each) => each.id === id);
  }

  types(old: string, text: string) {
    expect(this.text).toContain(old);
    return this.writes(this.text.replace(old, text));
  }

  moves(id: string, ...values: Value[]) {
    for (const value of values) this.writes(this.panel.move({ text: this.text, task: 'run' }, id, value));
    return this;
  }

  drags(station: number, x: number, y: number) {
    return this.writes(dragged(this.text, this.scenario!, station, [x, y]));
  }

  private writes(text: string) {
    this.text = text;
    const { scenario } = this;
    if (scenario) this.panel.follow(scenario);
    return this;
  }
}

const cell = (keys: string, top = '') => `${top}\nstations: [{ name: a, ${keys} }]`;
const AC = 'phy: { base: 802.11ac, widthMHz: 80 }';

describe('while the text has a fault', () => {
  it.each<[string, string, string, Value, string, string?]>([
    [
      'count: 2, at: [[1, 2], [3, 4]]',
      'count: 2, at: [[1, 2], [3, 4], [9, 9]]',
      'count',
      3,
      'count: 3, at: [[1, 2], [3, 4], [9, 9]]',
    ],
    [
      'count: 2, at: [[1, 2], [3, 4]]',
      'count: 2, at: { kind: ring }',
      'count',
      3,
      'count: 3, at: { kind: ring }',
    ],
    ['rateMbps: 54', 'rateMbps: 11', 'phy', '802.11b', 'rateMbps: 11'],
    ['mcs: 3', 'mcs: 9', 'widthMHz', 40, 'mcs: 9', 'phy: 802.11ac'],
    ['agents: [arf]', 'agents: [arf, gaurd]', 'agent-gtft', true, 'agents: [arf, gaurd, gtft]'],
    [
      'traffic: saturated',
      'traffic: { kind: on-off, onS: 3 }',
      'load',
      2,
      'traffic: { kind: on-off, onS: 3, loadMbps: 2 }',
    ],
  ])('%s becomes %s, and %s at %s builds on that', (valid, typed, id, value, after, top) => {
    const user = new User(cell(valid, top)).types(valid, typed);
    expect(user.scenario).toBeUndefined();
    expect(user.moves(id, value).text).toContain(`{ name: a, ${after} }`);
    expect(user.setting(id).value).toBe(value);
  });
});

describe('a control that is moved back', () => {
  it.each<[string, string, Value[]]>([
    [cell('count: 3, at: [[1, 2], [3, 4], [9, 9]]'), 'count', [2, 1, 7, 3]],
    [cell('count: 3, at: [1, 2]'), 'count', [5, 1, 3]],
    [cell('agents: [{ kind: On-Off, window: 2 }, arf]'), 'agent-on-off', [false, true]],
    [cell('rateMbps: 24', 'phy: { base: 802.11a, slotUs: 20 }'), 'phy', ['802.11ac', '802.11b', '802.11a']],
    [cell('mcs: 9, ampduBytes: 200000', AC), 'phy', ['802.11n', '802.11a', '802.11ac']],
    [cell('mcs: 9', AC), 'widthMHz', [40, 20, 40, 80]],
    [cell('count: 2', 'mac: { rtsThresholdBytes: 500 }'), 'rtsCts', [false, true]],
    [cell('cwMin: 60, cwMax: 500, aifsn: 4'), 'accessCategory', ['voice', 'video', 'DCF']],
    [cell('cwMin: 60'), 'window', [64, 8, 61]],
    [cell('traffic: { kind: on-off, loadMbps: 1, onS: 3 }'), 'load', [100, Infinity, 100, 1]],
  ])('restores %s after %s at %j, though the seed changed on the way', (text, id, values) => {
    const user = new User(text).moves(id, ...values.slice(0, -1));
    expect(user.text).not.toBe(text);
    user.moves('seed', 5).moves(id, values.at(-1)!);
    expect(user.scenario).toEqual({ ...new User(text).scenario, seed: 5 });
  });

  it('leaves no empty map behind', () => {
    const user = new User(cell('count: 2', 'seed: 1')).moves('phy', '802.11b').moves('rtsCts', true);
    expect(user.moves('phy', '802.11a').moves('rtsCts', false).text).toBe(cell('count: 2', 'seed: 1'));
  });

  it('keeps what was typed or set in between', () => {
    const user = new User(cell('mcs: 9', `${AC}\nmac: { rtsThresholdBytes: 500 }`));
    user.moves('widthMHz', 20).moves('mcs', 3).moves('streams', 2).moves('widthMHz', 80);
    expect(user.scenario).toMatchObject({ phy: { widthMHz: 80, streams: 2 }, stations: [{ mcs: 3 }] });
    user.moves('rtsCts', false).types('mac: {', '# mine\nmac: { maxAttempts: 3,').moves('rtsCts', true);
    expect(user.scenario!.mac).toMatchObject({ maxAttempts: 3, rtsThresholdBytes: 500 });
    expect(user.text).toContain('# mine');
  });

  it('gives each station the point that it last had, at any count', () => {
    const user = new User(cell('count: 4'))
      .drags(2, 40, 3)
      .moves('count', 1)
      .drags(0, -7, 7)
      .moves('count', 3);
    expect(user.group.at).toEqual([
      [-7, 7],
      [0, 15],
      [40, 3],
    ]);
  });

  it('gives agents their options in any order, and traffic its kind at any load', () => {
    const agents = '[{ kind: on-off, window: 2 }, { kind: skewed, exponent: 5 }]';
    const user = new User(
      cell(`agents: ${agents}, traffic: { kind: constant, loadMbps: 1, queueFrames: 9 }`),
    );
    for (const isOn of [false, true]) user.moves('agent-on-off', isOn).moves('agent-skewed', isOn);
    expect(user.group.agents).toEqual(expect.arrayContaining(dataOf(agents) as unknown[]));
    expect(user.moves('load', Infinity, 50).group.traffic).toEqual({
      kind: 'constant',
      loadMbps: 50,
      queueFrames: 9,
    });
  });

  it('finds a step at the value that was typed', () => {
    expect(new User(cell('window: 61')).moves('window', 8).setting('window').steps).toContain(61);
    const user = new User(cell('rateMbps: 7.3', 'phy: continuous'))
      .moves('rateMbps', 6)
      .moves('phy', '802.11a');
    expect(user.setting('rateMbps').steps).toEqual([6, 9, 12, 18, 24, 36, 48, 54]);
  });
});

it.each([
  ['on one point', 'stations: [{ at: [-35, 0] }, { at: [35, 0] }]', 35],
  ['with no point', 'stations: [{ name: a }, { at: [5, 0] }]', 15],
  ['with a list', 'stations: [{ count: 2, at: [[30, 0], [28, 2]] }]', 30],
])('stations added to a group %s stand apart, and within reach', (_, text, reachM) => {
  const user = new User(text).moves('count', 3, 4, 20, 50);
  const points = stationsOf(user.scenario!).map(({ site }) => site!.at);
  const gapsM = points.flatMap(([x, y], i) => points.slice(0, i).map(([u, v]) => Math.hypot(x - u, y - v)));
  expect(Math.min(...gapsM)).toBeGreaterThan(reachM / 15);
  expect(Math.max(...points.map(([x, y]) => Math.hypot(x, y)))).toBeLessThan(reachM + 0.1);
});
