package stickbreak.spark.internal.engine;

/** Spark's readers take every path for a glob. */
public final class Globs {
  private Globs() {}

  /** The glob that matches this path alone. */
  public static String literal(String path) {
    return path.replaceAll("[\\\\{}\\[\\]*?]", "\\\\$0");
  }
}
