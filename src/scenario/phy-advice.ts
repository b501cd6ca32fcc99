/** The schema of a key allows what any PHY takes. A message about a refused value should name what this PHY takes. */
import { Phy } from '../../models/phy.js';
import type { Problem } from '../input/problem.js';
import { check } from '../input/structures.js';
import { either, isRecord } from '../input/values.js';
import { customPhyProblems, mcsAdvice, mcsSetValues, rateAdvice } from './phy-checks.js';
import { DEFAULT_PHY, phySchema } from './phy-schema.js';

/** The last sentence of the message on a number. */
const GENERAL_ADVICE = /Give a (whole )?number from [^"]*$/;

/** The document's PHY; or its base, if the custom values have a problem. */
function phyOf(document: unknown): Phy | undefined {
  const given = (isRecord(document) ? document.phy : undefined) ?? DEFAULT_PHY;
  for (const each of [given, ...(isRecord(given) ? [given.base ?? DEFAULT_PHY] : [])]) {
    const { data: spec } = check(phySchema, each);
    if (spec === undefined) continue;
    const phy = new Phy(spec);
    if (typeof spec === 'string' || customPhyProblems(spec, phy).length === 0) return phy;
  }
  return undefined;
}

function adviceByKey(phy: Phy): Map<unknown, string> {
  const advice = new Map([
    ['mcs', mcsAdvice(phy)],
    ['rateMbps', rateAdvice(phy)],
  ]);
  if (phy.mcsSet === undefined) return advice;
  advice.set(
    'ampduBytes',
    `Give a whole number from 0 to ${phy.mcsSet.generation.mostAmpduBytes}, in bytes.`,
  );
  for (const [key, values] of Object.entries(mcsSetValues(phy.mcsSet)))
    advice.set(key, `Use ${either(values)}.`);
  return advice;
}

/** The schema's problems, with the PHY's own values as the advice for the keys that depend on it. */
export function withPhyAdvice(problems: readonly Problem[], document: unknown): readonly Problem[] {
  const phy = problems.length > 0 && phyOf(document);
  if (!phy) return problems;
  const advice = adviceByKey(phy);
  return problems.map(({ path, message }) => ({
    path,
    message: message.replace(GENERAL_ADVICE, (general) => advice.get(path.at(-1)) ?? general),
  }));
}
