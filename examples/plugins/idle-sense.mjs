/**
 * Steers the window until the station sees a set number of idle slots between two transmissions.
 * @type {import('dcfsim').AgentDefinition<{ idleSlots: number }>}
 */
export default {
  name: 'idle-sense',
  options: {
    idleSlots: { type: 'number', default: 4, min: 0.1, description: 'The mean gap to aim for.' },
  },
  create(radio, { idleSlots }) {
    const observe = radio.listen();
    radio.every(0.25, () => {
      const seen = observe();
      if (seen.busyPeriods < 20) return;
      const gap = seen.idleSlots / seen.busyPeriods;
      const factor = gap < idleSlots ? 1.2 : 1 / 1.2;
      const window = Math.min(4096, Math.max(4, Math.round(radio.settings.window * factor)));
      radio.set({ window }, { reason: 'idle slots', evidence: { gap } });
    });
  },
};
