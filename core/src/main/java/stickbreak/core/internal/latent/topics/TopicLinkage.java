package stickbreak.core.internal.latent.topics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * Builds the tree over topics by average linkage on their graph, after Bonald, Charpentier, Galland
 * and Hollocou's Paris (2018). It is a heuristic. The lift of two groups is the flow between them
 * over that of chance.
 */
final class TopicLinkage {
  /** The lift above which two groups are related. Topics that only share documents stay below. */
  private static final double RELATED = 1.5;

  /** However large the corpus, a group with a smaller share of its tokens is thin. */
  private static final double THIN = 0.005;

  private final double[][] flows;
  private final double[] volumes;
  private final double volume;
  private final double[] shares;
  private final List<TopicTree.Join> joins = new ArrayList<>();
  private int[] groups;

  private TopicLinkage(TopicModel model, TopicGraph graph) {
    flows = Arrays.stream(graph.flows()).map(double[]::clone).toArray(double[][]::new);
    volumes = Arrays.stream(flows).mapToDouble(Vectors::sum).toArray();
    volume = Vectors.sum(volumes);
    shares = IntStream.range(0, model.parts()).mapToDouble(model::share).toArray();
    groups = Indices.all(model.parts());
  }

  /**
   * Thin groups join related ones first, and the tree's own cut lies where none can. A group is
   * thin if it has fewer tokens than the corpus has effective words.
   */
  static TopicTree tree(TopicModel model, Documents sample, Corpus corpus, long rows) {
    TopicGraph graph = TopicGraph.of(model, sample);
    TopicLinkage linkage = new TopicLinkage(model, graph);
    double thin = Math.max(THIN, graph.perplexity() / (double) corpus.tokens());
    linkage.joinAll(thin, RELATED);
    if (isFragmented(model.parts(), linkage.groups.length)) {
      linkage.joinAll(thin, 1);
    }
    int best = linkage.groups.length;
    linkage.joinAll(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
    double scale = (double) rows / Math.max(1, sample.size());
    return new TopicTree(linkage.joins, Vectors.times(graph.documents(), scale), best);
  }

  /** Whether the topics are mostly fragments of broader ones, so that any lift counts. */
  static boolean isFragmented(int topics, int groups) {
    return 2 * groups <= topics;
  }

  private void joinAll(double thin, double leastLift) {
    while (true) {
      TopicTree.Join best = null;
      double highest = leastLift;
      for (int at = 0; at < groups.length; at++) {
        for (int other = at + 1; other < groups.length; other++) {
          double lift = lift(groups[at], groups[other]);
          if (lift > highest && Math.min(shares[groups[at]], shares[groups[other]]) < thin) {
            highest = lift;
            best = new TopicTree.Join(groups[at], groups[other]);
          }
        }
      }
      if (best == null) {
        return;
      }
      join(best.first(), best.second());
    }
  }

  private double lift(int first, int second) {
    double chance = volumes[first] * volumes[second];
    return chance > 1e-9 ? flows[first][second] * volume / chance : 0;
  }

  private void join(int first, int second) {
    joins.add(new TopicTree.Join(first, second));
    groups = Arrays.stream(groups).filter(group -> group != second).toArray();
    for (int other : groups) {
      flows[first][other] += flows[second][other];
      flows[other][first] = flows[first][other];
    }
    volumes[first] += volumes[second];
    shares[first] += shares[second];
  }
}
