package stickbreak.core.internal.mixture.fit;

import stickbreak.core.internal.bayes.prior.sticks.Sticks;
import stickbreak.core.internal.runtime.run.FitListener;

/** A listener to a mixture's fit that may want its draws. */
public interface DrawListener extends FitListener {
  /** Whether to bring each kept round's labels to the driver, four bytes for each row. */
  default boolean wantsDraws() {
    return true;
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
