package stickbreak.core.internal.report.html;

import java.util.List;

/** Colours by id, so that a cluster keeps its colour from one refit to the next. */
public final class Palette {
  /** White text can be read on each. */
  private static final List<String> FIRST =
      List.of(
          "#3572c6", "#d9730d", "#1f9170", "#cf4463", "#8659c4", "#1c93ad", "#a07d12", "#c250a8",
          "#62912a", "#8d6350");

  private static final double GOLDEN_ANGLE = 137.508;

  private Palette() {}

  public static String colour(int id) {
    return id < FIRST.size()
        ? FIRST.get(id)
        : "hsl(" + Math.round(id * GOLDEN_ANGLE) % 360 + ",55%," + (32 + 5 * (id % 3)) + "%)";
  }

  /** A cluster's id on its colour. */
  public static Tag badge(int id) {
    return Tag.of("span.badge", Integer.toString(id)).set("style", "background:" + colour(id));
  }
}
