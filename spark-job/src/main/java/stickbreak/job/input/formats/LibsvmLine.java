package stickbreak.job.input.formats;

import java.util.Arrays;
import java.util.Map;
import java.util.StringTokenizer;
import java.util.TreeMap;
import org.apache.commons.lang3.math.NumberUtils;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.runtime.data.Limits;
import stickbreak.job.text.MessageText;

/**
 * A line like {@code 1 qid:3 4:0.5 17:2 # note}. Spark's own parser takes no comment, no query and
 * no index 0, and names no line when it fails.
 *
 * @param indices as the line gives them, rising
 */
record LibsvmLine(@Nullable String label, int[] indices, double[] values) {
  static final String EXAMPLE = "1 4:0.5 17:2";
  private static final String REMEDY = "Write each line like: " + EXAMPLE;

  /** A refusal's message completes "the line ...". */
  static LibsvmLine parse(String line) {
    int comment = line.indexOf('#');
    StringTokenizer words = new StringTokenizer(comment < 0 ? line : line.substring(0, comment));
    String label = null;
    Map<Integer, Double> entries = new TreeMap<>();
    for (boolean first = true; words.hasMoreTokens(); first = false) {
      String word = words.nextToken();
      if (first && word.indexOf(':') < 0) {
        label = word;
      } else if (!word.startsWith("qid:")) {
        add(word, entries);
      }
    }
    return new LibsvmLine(
        label,
        entries.keySet().stream().mapToInt(Integer::intValue).toArray(),
        entries.values().stream().mapToDouble(Double::doubleValue).toArray());
  }

  private static void add(String word, Map<Integer, Double> entries) {
    int colon = word.indexOf(':');
    String value = word.substring(colon + 1);
    boolean missing = value.equalsIgnoreCase("nan");
    long index = colon < 0 ? -1 : NumberUtils.toLong(word.substring(0, colon), -1);
    if (index < 0 || !(missing || TextCells.isNumber(value))) {
      throw new BadInputException(
          "has %s where an index and a number belong. %s."
              .formatted(MessageText.quote(word), REMEDY));
    }
    if (index > Limits.SPARSE_COLUMNS) {
      throw new BadInputException(
          "has the index %d, and the limit is %d. Hash or renumber the features."
              .formatted(index, Limits.SPARSE_COLUMNS));
    }
    if (entries.put((int) index, missing ? Double.NaN : Double.parseDouble(value)) != null) {
      throw new BadInputException("has the index %d twice. Give it once.".formatted(index));
    }
  }

  /** Leaves out the entries past the width. {@code base} is the index of the first column. */
  Vector vector(int base, int width) {
    int[] places =
        Arrays.stream(indices).map(index -> index - base).filter(at -> at < width).toArray();
    return Vectors.sparse(width, places, Arrays.copyOf(values, places.length));
  }
}
