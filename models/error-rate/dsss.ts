import { dpskBitErrorRate, gaussianTail } from './awgn.js';

const NOISE_BANDWIDTH_MHZ = 22;
const WORD_BITS = 4;
const WORDS = 2 ** WORD_BITS;

/** Gray-coded DQPSK: the leading term of its Marcum-Q form. */
function dqpsk(ebN0: number): number {
  const scale = (Math.SQRT2 + 1) / Math.sqrt(8 * Math.PI * Math.SQRT2 * ebN0);
  return scale * Math.exp(-(2 - Math.SQRT2) * ebN0);
}

/**
 * CCK as words of a 16-ary biorthogonal set, one to a symbol at 5.5 Mb/s and two at 11, with 3 dB lost to
 * differential detection. The union bound gives a word's error rate; this is the bit error rate that loses as
 * many frames.
 */
function cck(ebN0: number): number {
  const wordEnergy = (WORD_BITS * ebN0) / 2;
  const bound = (WORDS - 2) * gaussianTail(Math.sqrt(wordEnergy)) + gaussianTail(Math.sqrt(2 * wordEnergy));
  return -Math.expm1(Math.log1p(-Math.min(1, bound)) / WORD_BITS);
}

const atRate = (rateMbps: number, curve: (ebN0: number) => number): [number, (snr: number) => number] => [
  rateMbps,
  (snr): number => curve((snr * NOISE_BANDWIDTH_MHZ) / rateMbps),
];

/** 802.11b: bit error rate against SNR, by rate in Mb/s. */
export const DSSS_CURVES: ReadonlyMap<number, (snr: number) => number> = new Map([
  atRate(1, dpskBitErrorRate),
  atRate(2, dqpsk),
  atRate(5.5, cck),
  atRate(11, cck),
]);
