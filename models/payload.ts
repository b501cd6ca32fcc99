import type { Random } from './random.js';
import type { Payload } from './scenario.js';
import { sum } from './statistics.js';

export function meanBytes(payload: Payload): number {
  if (typeof payload === 'number') return payload;
  if ('uniform' in payload) return (payload.uniform[0] + payload.uniform[1]) / 2;
  return sum(payload.sizes.map((bytes, index) => bytes * payload.weights[index])) / sum(payload.weights);
}

export function mostBytes(payload: Payload): number {
  if (typeof payload === 'number') return payload;
  return 'uniform' in payload ? payload.uniform[1] : Math.max(...payload.sizes);
}

/** Draws the sizes of a station's frames. */
export function sizesOf(payload: Exclude<Payload, number>, random: Random): () => number {
  if ('uniform' in payload) {
    const [low, high] = payload.uniform;
    return () => low + Math.floor(random() * (high - low + 1));
  }
  let total = 0;
  const bounds = payload.weights.map((weight) => (total += weight));
  return () => {
    const draw = random() * total;
    return payload.sizes[bounds.findIndex((bound) => draw < bound)];
  };
}
