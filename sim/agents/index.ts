import type { AgentDefinition } from '../agent.js';
import { aarf, arf } from './arf.js';
import { bestResponse } from './best-response.js';
import { gtft } from './gtft.js';
import { onOff } from './on-off.js';
import { script } from './script.js';
import { skewed } from './skewed.js';
import { tft } from './tft.js';

export const BUILT_IN_AGENTS: readonly AgentDefinition[] = [
  tft,
  gtft,
  bestResponse,
  script,
  onOff,
  skewed,
  arf,
  aarf,
];
