package stickbreak.core.internal.report.html;

import java.util.Arrays;

/** A frame with two axes, which turns values into pixels. */
public final class Chart {
  private static final int TOP = 8;
  private static final int RIGHT = Svg.WIDTH - 8;
  private static final int LETTER = 7;

  private final Axis across;
  private final Axis up;
  private final int left;
  private final int bottom;
  private final Tag canvas;

  public Chart(Axis across, Axis up, int height, String description) {
    this(across, up, height, description, 0);
  }

  /** Charts with the same {@code margin} on their left line up, unless their numbers need more. */
  public Chart(Axis across, Axis up, int height, String description, int margin) {
    this.across = across;
    this.up = up;
    int upTicks = Math.max(4, height / 60);
    left = Math.max(margin, (up.label().isEmpty() ? 8 : 28) + LETTER * longest(up, upTicks));
    bottom = height - 8 - (across.label().isEmpty() ? 0 : 20) - (longest(across, 10) > 0 ? 16 : 0);
    canvas = Svg.canvas(Svg.WIDTH, height, description);
    canvas.add(Svg.box("rect.frame", left, TOP, RIGHT - left, bottom - TOP));
    for (double tick : up.ticks(upTicks)) {
      canvas.add(
          Svg.line("path.grid", left, y(tick), RIGHT, y(tick)),
          Svg.text("text.end", left - 6, y(tick), Wording.number(tick, up.step(upTicks))));
    }
    int acrossTicks = Math.min(20, 60 / (3 + longest(across, 10)));
    for (double tick : across.ticks(acrossTicks)) {
      String label = Wording.number(tick, across.step(acrossTicks));
      double x = Math.min(x(tick), Svg.WIDTH - LETTER * label.length() / 2.0);
      canvas.add(
          Svg.line("path.tick", x(tick), bottom, x(tick), bottom + 4),
          Svg.text("text", x, bottom + 14, label));
    }
    canvas.add(
        Svg.text("text.label", (left + RIGHT) / 2.0, height - 10, across.label()),
        Svg.upright("text.label", 10, (TOP + bottom) / 2.0, up.label()));
  }

  private static int longest(Axis axis, int ticks) {
    return Arrays.stream(axis.ticks(ticks))
        .mapToInt(tick -> Wording.number(tick, axis.step(ticks)).length())
        .max()
        .orElse(0);
  }

  /** A value beyond the axis lies on the frame. */
  public double x(double value) {
    return left + (RIGHT - left) * Math.max(0, Math.min(1, across.share(value)));
  }

  public double y(double value) {
    return bottom - (bottom - TOP) * Math.max(0, Math.min(1, up.share(value)));
  }

  /** The box between two values of each axis. */
  public Tag box(String selector, double from, double to, double low, double high) {
    return Svg.box(selector, x(from), y(high), x(to) - x(from), y(low) - y(high));
  }

  public void add(Tag... marks) {
    canvas.add(marks);
  }

  public Tag figure(String caption) {
    return Svg.figure(canvas, caption);
  }
}
