import { parseTime } from '../../input/time.js';

/** The parser of a flag that takes a time: seconds, or a number with a unit. It gives seconds. */
export function timeFlag(flag: string): (text: string) => number {
  return (text) => parseTime(flag, text);
}
