export const NS_PER_US = 1e3;
export const NS_PER_MS = 1e6;
export const NS_PER_S = 1e9;

/** Simulated time is a whole number of nanoseconds. */
export const nsFromUs = (us: number): number => Math.round(us * NS_PER_US);
export const nsFromS = (s: number): number => Math.round(s * NS_PER_S);

/** A power ratio from dB, and so mW from dBm. */
export const fromDb = (db: number): number => 10 ** (db / 10);

export const mbps = (bits: number, ns: number): number => (ns > 0 ? (bits * NS_PER_US) / ns : 0);
