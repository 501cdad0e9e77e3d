import java.util.List;
import java.util.Locale;
import java.util.Random;

/** Makes the example: {@code java examples/MakeCustomers.java > examples/customers.csv}. */
final class MakeCustomers {
  private static final int ROWS = 1000;

  private record Normal(double mean, double deviation) {
    double at(double deviations) {
      return mean + deviation * deviations;
    }
  }

  private record Segment(String name, int percent, Normal visits, Normal basket, Normal discount) {}

  private static final List<Segment> SEGMENTS =
      List.of(
          new Segment("weekly", 40, new Normal(4.5, 0.8), new Normal(85, 12), new Normal(8, 2)),
          new Segment("daily", 25, new Normal(20, 3), new Normal(16, 4), new Normal(4, 1)),
          new Segment("bargain", 20, new Normal(7, 1.6), new Normal(42, 9), new Normal(28, 5)),
          new Segment("bulk", 10, new Normal(1.6, 0.4), new Normal(210, 35), new Normal(14, 3)),
          new Segment("trade", 5, new Normal(13, 2), new Normal(160, 22), new Normal(18, 1.5)));

  private MakeCustomers() {}

  public static void main(String[] args) {
    Random random = new Random(1);
    System.out.print("customer,visits,basket,discount,segment\n");
    for (int row = 1; row <= ROWS; row++) {
      Segment segment = segmentAt(random.nextInt(100));
      // Within a segment, more visits go with smaller baskets.
      double often = random.nextGaussian();
      System.out.printf(
          Locale.ROOT,
          "C%04d,%.2f,%.2f,%.2f,%s\n",
          row,
          segment.visits().at(often),
          segment.basket().at(0.8 * random.nextGaussian() - 0.6 * often),
          segment.discount().at(random.nextGaussian()),
          segment.name());
    }
  }

  private static Segment segmentAt(int percentile) {
    int below = 0;
    for (Segment segment : SEGMENTS) {
      below += segment.percent();
      if (percentile < below) {
        return segment;
      }
    }
    throw new IllegalStateException("The segments must add up to 100 percent.");
  }
}
