import { expect, test } from 'vitest';
import { compareView } from '../../../src/cli/views/compare.js';
import { gameView } from '../../../src/cli/views/game.js';
import { modelView } from '../../../src/cli/views/model.js';
import { runView } from '../../../src/cli/views/run.js';
import { compare, game, run } from '../../../src/index.js';
import { PAGES } from '../../../src/report/pages/result-pages.js';
import { textsOf } from '../report/support.js';

const SHORT = { durationS: 0.3, warmupS: 0, replications: 2 };
const DETAILS = { details: true };
const NONE = { plugins: [] };
const SCENARIO: any = {
  ...SHORT,
  phy: { base: '802.11ax', widthMHz: 80, streams: 2 },
  stations: [
    { name: 'laptops', count: 3, mcs: 9 },
    { name: 'phones', count: 2, mcs: 4 },
    { name: 'films', queueOf: 'laptops', accessCategory: 'video' },
  ],
};
const CELL = '5 stations with 8 queues on 802.11ax (80 MHz, 2 streams, 800 ns guard)';
const flat = (text: string) => text.replace(/\s+/g, ' ');

test('every view and page names the channel, the MCSs and the categories', async () => {
  const [compared, played] = [await compare(SCENARIO), game(SCENARIO)];
  const { standard, model } = compared;
  const views = [
    runView(standard, DETAILS),
    modelView(model, DETAILS),
    compareView(compared, DETAILS),
    gameView(played, { stations: true }),
  ];
  for (const view of views) {
    expect(flat(view)).toContain(CELL);
    expect(view.split('\n').filter(({ length }) => length > 80)).toEqual([]);
  }
  for (const view of views.slice(0, 3)) {
    expect(view).toMatch(/^films +laptops +video +9 +960.7 +8 +2 +3008$/m);
    expect(view).toMatch(/^category .*\n.*\nvideo .*\nbest-effort /m);
    expect(view).toContain('MPDUs');
  }
  expect(views[0]).toMatch(/^\(all\) +5 /m);
  expect(views[0]).toContain('internal collisions');
  expect(views[0]).not.toContain('withheld');
  expect(views[3]).toMatch(/^phones +11 +1201 /m);

  const pages = [PAGES.run(standard, NONE), PAGES.compare(compared, NONE), PAGES.game(played, NONE)];
  for (const { html } of pages) expect(textsOf(html, 'h1')[0]).toContain(CELL);
  expect(textsOf(pages[0].html, 'th')).toEqual(
    expect.arrayContaining(['Category', 'MCS', 'MPDUs in a frame', 'Internal collisions, in all']),
  );
  expect(textsOf(pages[1].html, 'td')).toContain('All video');
  expect(textsOf(pages[2].html, 'th')).toContain('Equilibrium: MCS');
});

test("an agent's changes of the MCS, the AIFSN and the TXOP limit are told", async () => {
  const agents = [{ kind: 'script', changes: [{ atS: 0.1, mcs: 3, aifsn: 5, txopUs: 2000 }] }];
  const view = flat(
    runView(
      await run({ ...SHORT, phy: { base: '802.11n', slotUs: 20 }, stations: [{ agents }] } as any),
      DETAILS,
    ),
  );
  expect(view).toContain('custom 802.11n (20 MHz, 1 stream, 800 ns guard)');
  expect(view).toMatch(/MCS 7 → 3, rate 65 → 26 Mb\/s.*AIFSN 3 → 5, TXOP limit 0 → 2000 µs/);
  expect(view).toContain('station window MCS rate frame AIFSN TXOP limit');
});

test.each([
  [{ errorRate: 0.2 }, ['holds back the Block Ack window']],
  [{ ampduBytes: 200_000 }, ['may agree on 256']],
  [{}, []],
  [{ errorRate: 0.2, ampduBytes: 8000 }, []],
])('a run with %j has the notes on A-MPDUs %j', async (group, words) => {
  const { notes } = await run({ ...SHORT, phy: SCENARIO.phy, stations: [group] });
  expect(notes.filter((note) => note.includes('A-MPDU'))).toEqual(
    words.map((each) => expect.stringContaining(each)),
  );
});
