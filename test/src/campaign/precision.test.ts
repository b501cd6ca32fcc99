import { expect, it } from 'vitest';
import { randomStream } from '../../../models/random.js';
import { Sample } from '../../../models/statistics.js';
import { widening } from '../../../src/campaign/definition/precision.js';

// Normal replications with a true mean of 0. The half-widths span the stops from the floor to about 50.
it.each([2, 5, 10])('the widened interval covers 94%% or more from a floor of %i', (floor) => {
  const random = randomStream(1, 'precision', String(floor));
  const normal = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  for (const halfWidth of [2, 1, 0.6, 0.45, 0.3]) {
    let covered = 0;
    for (let trial = 0; trial < 10_000; trial++) {
      const sample = new Sample();
      do sample.add(normal());
      while (sample.count < floor || sample.estimate().ci95! * widening(sample.count) > halfWidth);
      const { mean, ci95 } = sample.estimate();
      if (Math.abs(mean) <= ci95! * (sample.count > floor ? widening(sample.count) : 1)) covered++;
    }
    expect(covered).toBeGreaterThanOrEqual(9400);
  }
});
