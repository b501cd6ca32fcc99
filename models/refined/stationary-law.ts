/** Leads from every state to the first, so that there is one law even if the chain falls apart. */
const LEAK = 1e-60;

/** The stationary law of a small Markov chain. It removes one state after another, and subtracts nothing. */
export function stationaryLaw(transitions: readonly (readonly number[])[]): number[] {
  const rows = transitions.map((row) => row.with(0, row[0] + LEAK));
  const exits: number[] = [];
  for (let last = rows.length - 1; last > 0; last--) {
    exits[last] = 0;
    for (let to = 0; to < last; to++) exits[last] += rows[last][to];
    for (let from = 0; from < last; from++) {
      const share = rows[from][last] / exits[last];
      for (let to = 0; to < last; to++) rows[from][to] += share * rows[last][to];
    }
  }
  let law = [1];
  for (let to = 1; to < rows.length; to++) {
    const weight = law.reduce((total, chance, from) => total + chance * rows[from][to], 0) / exits[to];
    law = [...law, weight].map((chance) => chance / (1 + weight));
  }
  return law;
}
