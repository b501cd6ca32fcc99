import type { Scenario } from '../../models/scenario.js';
import { readDataFile, type ReadOptions } from '../input/data-file.js';
import { type ParseOptions, parseScenario } from './parse-scenario.js';

/** Reads and validates a scenario file, or standard input for `-`. */
export function loadScenario(
  path: string,
  options: Omit<ParseOptions, 'locate'> & ReadOptions = {},
): Scenario {
  const { value, locate } = readDataFile(path, options);
  return parseScenario(value, { ...options, locate });
}
