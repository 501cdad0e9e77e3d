package stickbreak.core.internal.latent.topics;

import java.util.Arrays;
import java.util.List;
import stickbreak.core.internal.runtime.engine.Parallel;
import stickbreak.core.internal.runtime.math.Buckets;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Vectors;
import stickbreak.core.internal.runtime.math.Weights;

/**
 * How often topics' documents use the same words, in a sample. A walk goes from a topic to one of
 * its documents, by one of that one's words to another document, and on to a topic of that.
 *
 * @param flows by both topics, the tokens that walk between them
 * @param documents by topic, those in which it is the largest
 * @param perplexity of the sample's words under one topic: its effective number of words
 */
record TopicGraph(double[][] flows, double[] documents, double perplexity) {
  /** A topic with less of a document takes no part in its walks. */
  private static final double TRACE = 0.02;

  private record Blend(int largest, int[] topics, double[] shares) {}

  static TopicGraph of(TopicModel model, Documents sample) {
    List<Blend> blends = Parallel.map(sample.size(), at -> blend(model, sample.counts(at)));
    double[] documents = new double[model.parts()];
    int[] documentOf = new int[sample.tokens()];
    for (int document = 0; document < sample.size(); document++) {
      documents[blends.get(document).largest]++;
      Arrays.fill(documentOf, sample.starts()[document], sample.starts()[document + 1], document);
    }
    int words = model.vocabulary().size();
    Buckets tokens = Buckets.of(sample.words(), words);
    double[][] flows = new double[model.parts()][model.parts()];
    double[] returns = new double[sample.size()];
    double entropy = 0;
    for (int word = 0; word < words; word++) {
      int[] holders = Arrays.stream(tokens.of(word)).map(token -> documentOf[token]).toArray();
      if (holders.length == 0) {
        continue;
      }
      double share = (double) holders.length / sample.tokens();
      entropy -= share * Logs.log(share);
      double[] uses = new double[model.parts()];
      for (int at = 0, run = 0; at < holders.length; at++) {
        Blend blend = blends.get(holders[at]);
        for (int topic = 0; topic < blend.topics.length; topic++) {
          uses[blend.topics[topic]] += blend.shares[topic];
        }
        run = at > 0 && holders[at] == holders[at - 1] ? run + 1 : 1;
        // The first n odd numbers add up to n².
        returns[holders[at]] += (2.0 * run - 1) / holders.length;
      }
      add(flows, sparse(uses, 0), 1.0 / holders.length);
    }
    // Walks that return to their document would make every small topic look distinct.
    for (int document = 0; document < sample.size(); document++) {
      add(flows, blends.get(document), -returns[document]);
    }
    return new TopicGraph(flows, documents, Logs.exp(entropy));
  }

  private static Blend blend(TopicModel model, WordCounts document) {
    return sparse(Vectors.times(model.tokens(document), 1.0 / (double) document.total()), TRACE);
  }

  private static Blend sparse(double[] values, double least) {
    int[] topics = Indices.where(values.length, topic -> values[topic] > least);
    return new Blend(
        Weights.largest(values),
        topics,
        Arrays.stream(topics).mapToDouble(topic -> values[topic]).toArray());
  }

  private static void add(double[][] flows, Blend blend, double factor) {
    for (int first = 0; first < blend.topics.length; first++) {
      double[] row = flows[blend.topics[first]];
      for (int second = 0; second < blend.topics.length; second++) {
        row[blend.topics[second]] += factor * blend.shares[first] * blend.shares[second];
      }
    }
  }
}
