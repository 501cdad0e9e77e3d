package stickbreak.core.internal.inference.mcmc.ordered;

/** One endless sequence of stick-breaking weights. Sticks count from 0. */
interface Breaks {
  double logWeight(long stick);

  /** The log weight of this stick and all later ones. */
  double logFrom(long stick);

  /** The last stick whose {@link #logFrom} is at least this. */
  long stickAt(double logLeft);

  /** As {@link Latents#ties}, for this many sticks. */
  int[] ties(long sticks);
}
