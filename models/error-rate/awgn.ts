import erfc from '@stdlib/math-base-special-erfc';

/** The channel of `continuous` and `fhss`. */
export interface AwgnChannel {
  readonly modulation: 'qam' | 'dpsk';
  readonly qamOrder: number;
  readonly alpha: number;
  readonly bandwidthMHz: number;
}

/** Q: the probability that a standard normal value exceeds `x`. */
export const gaussianTail = (x: number): number => erfc(x * Math.SQRT1_2) / 2;

export const dpskBitErrorRate = (ebN0: number): number => Math.exp(-ebN0) / 2;

/** Uncoded DPSK or M-QAM in white noise, with Eb/N0 = SNR·B/R. */
export function awgnBitErrorRate(channel: AwgnChannel, rateMbps: number, snr: number): number {
  const { modulation, qamOrder, alpha, bandwidthMHz } = channel;
  const ebN0 = (snr * bandwidthMHz) / rateMbps;
  if (modulation === 'dpsk') return dpskBitErrorRate(ebN0);
  const distance = alpha * Math.sqrt((3 * Math.log2(qamOrder) * ebN0) / (qamOrder - 1));
  return Math.min(0.5, 4 * (1 - 1 / Math.sqrt(qamOrder)) * gaussianTail(distance));
}
