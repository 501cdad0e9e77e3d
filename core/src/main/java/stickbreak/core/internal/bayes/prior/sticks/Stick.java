package stickbreak.core.internal.bayes.prior.sticks;

/**
 * One stick of a draw.
 *
 * @param number from 1, counting unoccupied sticks; or {@link #UNNUMBERED}
 * @param component its place among the draw's components, or {@link #UNOCCUPIED}
 */
public record Stick(long number, double weight, int component) {
  public static final int UNOCCUPIED = -1;

  /**
   * For a stick that lies behind more unoccupied ones than are broken. Its weight is still right.
   */
  public static final long UNNUMBERED = 0;
}
