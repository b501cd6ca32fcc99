import { gaussianTail } from './awgn.js';

/** A puncturing of 802.11's convolutional code (constraint length 7, generators 133 and 171). */
interface Code {
  /** Data bits in one period of the puncturing. */
  readonly period: number;
  readonly freeDistance: number;
  /** The wrong data bits of all error paths at each distance, from the free distance on. */
  readonly weights: readonly number[];
}

const HALF: Code = {
  period: 1,
  freeDistance: 10,
  weights: [36, 0, 211, 0, 1404, 0, 11633, 0, 77433, 0, 502690, 0, 3322763, 0, 21292910, 0, 134365911],
};
const TWO_THIRDS: Code = {
  period: 2,
  freeDistance: 6,
  weights: [3, 70, 285, 1276, 6160, 27128, 117019, 498835, 2103480, 8781268],
};
const THREE_QUARTERS: Code = {
  period: 3,
  freeDistance: 5,
  weights: [42, 201, 1492, 10469, 62935, 379546, 2252394, 13064540, 75080308, 427474864],
};

type Curve = (snr: number) => number;

const bpsk: Curve = (snr) => gaussianTail(Math.sqrt(2 * snr));

/** Gray-coded square QAM, counting errors to the nearest neighbours. Order 4 is QPSK. */
function qam(order: number): Curve {
  const neighbours = (4 * (1 - 1 / Math.sqrt(order))) / Math.log2(order);
  return (snr) => neighbours * gaussianTail(Math.sqrt((3 * snr) / (order - 1)));
}

/** The Chernoff bound on the bit errors that are left after hard-decision Viterbi decoding. */
function coded(modulation: Curve, { period, freeDistance, weights }: Code): Curve {
  return (snr) => {
    const raw = modulation(snr);
    const bhattacharyya = Math.sqrt(4 * raw * (1 - raw));
    const series = weights.reduceRight((total, weight) => total * bhattacharyya + weight, 0);
    return (series * bhattacharyya ** freeDistance) / (2 * period);
  };
}

/** The NIST model of 802.11a and g: bit error rate against SNR, by rate in Mb/s. */
export const OFDM_CURVES: ReadonlyMap<number, Curve> = new Map([
  [6, coded(bpsk, HALF)],
  [9, coded(bpsk, THREE_QUARTERS)],
  [12, coded(qam(4), HALF)],
  [18, coded(qam(4), THREE_QUARTERS)],
  [24, coded(qam(16), HALF)],
  [36, coded(qam(16), THREE_QUARTERS)],
  [48, coded(qam(64), TWO_THIRDS)],
  [54, coded(qam(64), THREE_QUARTERS)],
]);
