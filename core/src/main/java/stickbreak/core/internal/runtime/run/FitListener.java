package stickbreak.core.internal.runtime.run;

import stickbreak.core.internal.bayes.prior.sticks.Sticks;

/** Hears from a running fit, on the thread that called it. */
public interface FitListener {
  FitListener SILENT = new FitListener() {};

  /**
   * Called often, so a display must throttle itself.
   *
   * @param phase prepare, search, sample or summarise
   * @param total the most steps that the phase will take, or 0 if that is unknown
   */
  default void progress(String phase, long done, long total, int components) {}

  /** The fit goes on from a checkpoint, which holds this many rounds. */
  default void resumed(int rounds) {}

  /** Whether to bring each kept round's labels to the driver, four bytes for each row. */
  default boolean wantsDraws() {
    return false;
  }

  /**
   * One kept round of one chain, both counted from 0: the component of each input row, or −1 for
   * one left out of the fit.
   */
  default void draw(int chain, int round, int[] componentByRow) {}

  /** The same, for a listener that may want the draw's sticks too. */
  default void draw(int chain, int round, int[] componentByRow, Sticks sticks) {
    draw(chain, round, componentByRow);
  }
}
