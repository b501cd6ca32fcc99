import type { Scenario } from '../scenario.js';
import { Game, type Adapts } from './game.js';
import { rateEquilibrium } from './rate-equilibrium.js';
import type { CurvePoint } from './types.js';
import { WindowScan } from './window-scan.js';

/** W*, and the cell's throughput there. */
export function refinedEquilibrium(scenario: Scenario, adapts?: Adapts): CurvePoint {
  const window = new WindowScan(new Game(scenario, adapts)).solution.refined;
  return { window, throughputMbps: throughputAtWindow(scenario, window, adapts) };
}

/** The cell's throughput in Mb/s, with everyone at this window and at the rate equilibrium R*(W). */
export function throughputAtWindow(scenario: Scenario, window: number, adapts?: Adapts): number {
  return rateEquilibrium(new Game(scenario, adapts), window).cellThroughputMbps();
}
