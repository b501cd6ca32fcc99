import type { Scenario } from '../../models/scenario.js';
import { scenarioNotes } from './scenario-notes.js';

/** What may mislead in the figures of a simulation. */
export const runNotes = (scenario: Scenario): string[] => scenarioNotes(scenario);
