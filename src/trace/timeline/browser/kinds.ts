import type { Mark, MarkKind } from './data.js';

export interface Look {
  readonly name: string;
  readonly colour: string;
  /** A frame fills its lane, an answer less of it, a part the foot of its frame, and an instant is a sign. */
  readonly shape: 'count' | 'frame' | 'answer' | 'part' | 'sign';
  readonly sign?: string;
}

/** In the order of drawing: later kinds lie on top. */
export const LOOKS: Readonly<Record<MarkKind, Look>> = {
  backoff: { name: 'backoff', colour: '#c9ced6', shape: 'count' },
  incoming: { name: 'incoming frame', colour: '#6b7fa8', shape: 'frame' },
  data: { name: 'data', colour: '#0072b2', shape: 'frame' },
  rts: { name: 'RTS', colour: '#3a9bd4', shape: 'frame' },
  cts: { name: 'CTS', colour: '#4f8a99', shape: 'answer' },
  ack: { name: 'ACK', colour: '#009e73', shape: 'answer' },
  message: { name: 'message', colour: '#8e5ea2', shape: 'frame' },
  'cf-end': { name: 'CF-End', colour: '#475467', shape: 'answer' },
  missing: { name: 'lost MPDUs', colour: '#f5b800', shape: 'part' },
  collision: { name: 'collision', colour: '#d55e00', shape: 'frame' },
  error: { name: 'channel error', colour: '#a67c00', shape: 'frame' },
  arrival: { name: 'arrival', colour: '#667085', shape: 'sign', sign: '↓' },
  overflow: { name: 'queue full', colour: '#d55e00', shape: 'sign', sign: '↓' },
  timeout: { name: 'timeout', colour: '#d55e00', shape: 'sign', sign: '×' },
  'internal-collision': { name: 'internal collision', colour: '#d55e00', shape: 'sign', sign: '↯' },
  drop: { name: 'drop', colour: '#8b0000', shape: 'sign', sign: '⊗' },
  delivery: { name: 'delivery', colour: '#8e5ea2', shape: 'sign', sign: '▾' },
  presence: { name: 'join or leave', colour: '#1a1a1a', shape: 'sign', sign: '•' },
  note: { name: 'note', colour: '#b0307f', shape: 'sign', sign: '◇' },
  change: { name: "agent's change", colour: '#b0307f', shape: 'sign', sign: '◆' },
};

/** Whether it shows a frame, or a part of one, that was lost on the air. */
export const isLoss = ({ kind }: Mark): boolean =>
  kind === 'collision' || kind === 'error' || kind === 'missing';
