/**
 * The zero of a continuous, rising function between `low` and `high`, to 14 digits; the nearer end if it has none.
 * It uses false position, with the Illinois rule against a stuck end.
 */
export function findRoot(rising: (at: number) => number, low: number, high: number): number {
  let below = rising(low);
  if (below >= 0) return low;
  let above = rising(high);
  if (above <= 0) return high;
  let lastValue = 0;
  while (high - low > 1e-14 * high) {
    const secant = low + (high - low) * (below / (below - above));
    const at = secant > low && secant < high ? secant : (low + high) / 2;
    const value = rising(at);
    if (value === 0 || at === low || at === high) return at;
    if (value < 0) [low, below, above] = [at, value, lastValue < 0 ? above / 2 : above];
    else [high, above, below] = [at, value, lastValue > 0 ? below / 2 : below];
    lastValue = value;
  }
  return (low + high) / 2;
}
