package stickbreak.core.internal.inference.onepass;

/** How a pass allocates a row. */
public enum AllocationRule {
  /** To its likeliest component (Wang and Dunson, 2011). */
  SUGS,
  /** To every component, by its chance (Zhang, Nott, Yau and Jasra, 2014). */
  VSUGS,
  /** To a drawn component, with pruning and merging (Tsiligkaridis and Forsythe, 2015). */
  ASUGS
}
