package stickbreak.core.internal.mixture.grouping;

/**
 * The grouping's constants that were set by experiment. {@code scripts/bench constants} varies
 * them.
 *
 * @param neighbours of each row in the graph
 * @param oneWay the weight of a link that only one of its ends makes; a mutual one weighs 2
 * @param unseenLinks keep a thin place with no link from counting as a gap
 * @param seam the lifetime of a mere piece of an unbroken shape, which scores 0
 * @param saturation the most that a lifetime scores, so that one wide gap does not hide all others
 * @param balance a join whose smaller half has less than this share is partly mere growth
 * @param valleyCost what a group scores below 0 if it surely hides a valley
 * @param doubt the range over which belief in a sign of a valley grows from 0.27 to 0.73
 * @param lasting halves that both last this many seams are clusters by themselves
 * @param clearScore clusters with this mean score need no other evidence
 * @param leastSeparation pieces of one blob lie closer, in their summed standard deviations
 */
public record GroupingConstants(
    double neighbours,
    double oneWay,
    double unseenLinks,
    double seam,
    double saturation,
    double balance,
    double valleyCost,
    double doubt,
    double lasting,
    double clearScore,
    double leastSeparation) {
  public static final GroupingConstants DEFAULT =
      new GroupingConstants(15, 0.05, 5, 1.5, 4, 0.2, 0.6, 0.5, 1.4, 0.6, 1.2);
}
