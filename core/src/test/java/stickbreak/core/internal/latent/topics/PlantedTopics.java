package stickbreak.core.internal.latent.topics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import stickbreak.core.internal.latent.api.MembershipModel;
import stickbreak.core.internal.runtime.data.Chunk;
import stickbreak.core.internal.runtime.engine.MemoryTable;
import stickbreak.core.internal.runtime.engine.Table;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Weights;

/** Corpora drawn from known topics. */
record PlantedTopics(double[][] topics, Table table) {
  /** The rows and columns of a grid of 5 by 5 words. */
  static PlantedTopics bars(int documents, long seed) {
    double[][] topics = new double[10][25];
    for (int word = 0; word < 25; word++) {
      topics[word / 5][word] = 0.2;
      topics[5 + word % 5][word] = 0.2;
    }
    return draw(topics, 1, documents, 100, new Rng(seed));
  }

  static PlantedTopics sparse(int count, int words, int documents, int length, long seed) {
    Rng rng = new Rng(seed);
    double[][] topics = new double[count][];
    Arrays.setAll(topics, topic -> dirichlet(words, 0.02, rng));
    return draw(topics, 0.1, documents, length, rng);
  }

  private static double[] dirichlet(int size, double shape, Rng rng) {
    double[] logs = DoubleStream.generate(() -> rng.logGamma(shape)).limit(size).toArray();
    Weights.normaliseLogs(logs, size);
    return logs;
  }

  private static PlantedTopics draw(
      double[][] topics, double shape, int documents, int length, Rng rng) {
    double[][] running = Arrays.stream(topics).map(double[]::clone).toArray(double[][]::new);
    Arrays.stream(running).forEach(topic -> Arrays.parallelPrefix(topic, Double::sum));
    List<int[]> drawn = new ArrayList<>();
    for (int document = 0; document < documents; document++) {
      double[] shares = dirichlet(topics.length, shape, rng);
      int[] words = new int[length];
      Arrays.setAll(
          words,
          token ->
              -1
                  - Arrays.binarySearch(
                      running[rng.pick(shares, shares.length)], rng.uniform() * 0.999999));
      drawn.add(words);
    }
    return new PlantedTopics(topics, table(topics[0].length, drawn));
  }

  /** Sparse counts of documents that are given token by token. */
  static Table table(int words, List<int[]> documents) {
    WordCounts.Counter counter = new WordCounts.Counter(words);
    List<WordCounts> rows = new ArrayList<>();
    int[] starts = new int[documents.size() + 1];
    for (int row = 0; row < documents.size(); row++) {
      Arrays.stream(documents.get(row)).forEach(word -> counter.add(word, 1));
      rows.add(counter.take());
      starts[row + 1] = starts[row] + rows.get(row).words().length;
    }
    double[] counts =
        rows.stream().flatMapToLong(row -> Arrays.stream(row.counts())).asDoubleStream().toArray();
    int[] indices = rows.stream().flatMapToInt(row -> Arrays.stream(row.words())).toArray();
    return new MemoryTable(
        names(words), List.of(new Chunk(0, words, counts, starts, indices, new double[0])));
  }

  static List<String> names(int words) {
    return IntStream.range(0, words).mapToObj(word -> "w" + word).toList();
  }

  /** The largest total variation between a planted topic and the nearest of the model's. */
  double worstDistance(MembershipModel model) {
    List<double[]> found = IntStream.range(0, model.parts()).mapToObj(model::profile).toList();
    return Arrays.stream(topics)
        .mapToDouble(
            topic ->
                found.stream().mapToDouble(other -> distance(topic, other)).min().orElseThrow())
        .max()
        .orElseThrow();
  }

  private static double distance(double[] one, double[] other) {
    return IntStream.range(0, one.length)
            .mapToDouble(word -> Math.abs(one[word] - other[word]))
            .sum()
        / 2;
  }

  /** How many of the model's topics hold over 0.5% of the words. */
  static long weighty(MembershipModel model) {
    return IntStream.range(0, model.parts()).filter(part -> model.share(part) > 0.005).count();
  }
}
