package stickbreak.core.internal.bayes.prior.sticks;

import java.util.List;

/** The sticks of one draw, which are worked out only if they are asked for. */
public interface Sticks {
  /** Under Pitman–Yor, the number of the last occupied stick may have no finite mean. */
  int MOST_UNOCCUPIED = 10_000;

  /**
   * In order, every occupied stick and the first {@link #MOST_UNOCCUPIED} unoccupied ones before
   * the last of those.
   *
   * @param key keys the random numbers, if any are needed
   */
  List<Stick> list(long key);
}
