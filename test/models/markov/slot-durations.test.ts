import { expect, test } from 'vitest';
import { linkOf } from '../../../models/link.js';
import { slotDurations } from '../../../models/markov/slot-durations.js';
import { Phy } from '../../../models/phy.js';

const phy = new Phy('fhss');
const link = linkOf(phy, { rateMbps: 1, payloadBytes: 1023 }, {});

test("basic access has Bianchi's slot lengths", () => {
  expect(slotDurations(phy, link)).toEqual({ aloneNs: 8_982_000, collisionNs: 8_713_000 });
});

test('RTS/CTS adds its handshake, and only an RTS collides', () => {
  // With propagation an RTS lasts 289 µs and a CTS 241; SIFS is 28 and DIFS 128.
  expect(slotDurations(phy, { ...link, rts: true })).toEqual({ aloneNs: 9_568_000, collisionNs: 417_000 });
});
