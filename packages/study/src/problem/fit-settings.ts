/** How a study is fitted: the keys of a problem file's `[fit]`. */
export interface FitSettings {
  /** The last two resist outliers. Default "squares". */
  readonly loss?: "squares" | "huber" | "absolute";
  /** The last three also search all over the bounds. Default "guess". */
  readonly start?: "guess" | "global" | "swarm" | "colony";
  /** How the 95% intervals are found. Default "linear". */
  readonly intervals?: "linear" | "profile" | "bootstrap";
  /** Of the bootstrap. Default 200. */
  readonly samples?: number;
  /** Of all that is random. Default 0. */
  readonly seed?: number;
  /** Whether a fitted order is compared with the classical model. Default true. */
  readonly compare?: boolean;
  /** The weight of the unknown functions' penalty. Default: chosen from the data. */
  readonly lambda?: number;
}
