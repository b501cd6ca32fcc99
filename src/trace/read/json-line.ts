import { FILE_LIMITS } from '../../input/limits.js';

/** A shorter line cannot nest deeply enough to overflow the stack. */
const SAFE_CHARACTERS = 1000;

function isTooDeep(value: unknown, depth = 0): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return depth > FILE_LIMITS.depth || Object.values(value).some((part) => isTooDeep(part, depth + 1));
}

/** A line's value, or undefined if it is not JSON that we can handle. */
export function parseLine(text: string): unknown {
  try {
    const value: unknown = JSON.parse(text);
    return text.length > SAFE_CHARACTERS && isTooDeep(value) ? undefined : value;
  } catch {
    return undefined;
  }
}
