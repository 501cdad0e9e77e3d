package stickbreak.core.internal.latent.topics;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.latent.api.MembershipModel;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.math.Buckets;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Vectors;

/** Topics as mean word counts. */
final class TopicModel implements MembershipModel {
  private static final long serialVersionUID = 1L;

  private static final int MOST_TURNS = 30;

  /** Inference ends when a turn moves less than this share of the document. */
  private static final double SETTLED = 0.002;

  /** A topic with fewer of the document's tokens takes no part in later turns. */
  private static final double ABSENT = 0.002;

  /** A topic has seen a word whose mean count is at least this. */
  private static final double SEEN = 0.5;

  /**
   * One topic.
   *
   * @param share of all tokens
   * @param weight β, its mean share of a document
   * @param words rising places in the vocabulary
   */
  record Topic(double share, double weight, int[] words, float[] counts) implements Serializable {}

  /**
   * The model file's content.
   *
   * @param vocabulary the rising columns that held a word
   */
  record Stored(int columns, int[] vocabulary, double alpha, double eta, List<Topic> topics)
      implements Serializable {}

  private final Stored stored;

  /** By word and topic. It is large, so it is built where it is used. */
  private transient volatile float @Nullable [] probabilities;

  TopicModel(Stored stored) {
    int words = stored.vocabulary.length;
    require(words > 0 && risesBelow(stored.vocabulary, stored.columns), "vocabulary");
    require(isPositive(stored.alpha) && isPositive(stored.eta), "prior");
    require(
        !stored.topics.isEmpty()
            && stored.topics.size() <= new TopicPrior(1, 1, 1, words).mostTopics(),
        "number of topics");
    for (Topic topic : stored.topics) {
      require(isPositive(topic.share) && isPositive(topic.weight), "share of a topic");
      require(
          risesBelow(topic.words, words) && topic.counts.length == topic.words.length,
          "list of a topic's words");
      for (float count : topic.counts) {
        require(isPositive(count), "count of a word");
      }
    }
    this.stored = stored;
  }

  private static void require(boolean sound, String what) {
    if (!sound) {
      throw new IllegalArgumentException("the " + what + " is not valid");
    }
  }

  private static boolean isPositive(double value) {
    return value > 0 && Double.isFinite(value);
  }

  static boolean risesBelow(int[] values, int bound) {
    return IntStream.range(0, values.length)
        .allMatch(at -> values[at] > (at == 0 ? -1 : values[at - 1]) && values[at] < bound);
  }

  Vocabulary vocabulary() {
    return new Vocabulary(stored.vocabulary);
  }

  @Override
  public int parts() {
    return stored.topics.size();
  }

  @Override
  public boolean canScore(InputRow row) {
    return vocabulary().read(row).words().length > 0;
  }

  @Override
  public double @Nullable [] memberships(InputRow row) {
    WordCounts document = vocabulary().read(row);
    return document.words().length == 0 ? null : shares(document);
  }

  /** A document's mean shares. */
  double[] shares(WordCounts document) {
    double[] masses = masses();
    double[] counts = tokens(document);
    double[] shares = new double[parts()];
    Arrays.setAll(shares, topic -> Math.max(0, counts[topic]) + masses[topic]);
    double total = Arrays.stream(shares).sum();
    return Arrays.stream(shares).map(share -> share / total).toArray();
  }

  private double[] masses() {
    return stored.topics.stream().mapToDouble(topic -> stored.alpha * topic.weight).toArray();
  }

  /**
   * A document's expected tokens in each topic, by the zero-order collapsed variational updates of
   * Asuncion, Welling, Smyth and Teh.
   */
  double[] tokens(WordCounts document) {
    float[] table = probabilities();
    int parts = parts();
    double[] masses = masses();
    double[] counts = new double[parts];
    float[] responsibilities = new float[document.words().length * parts];
    double[] weights = new double[parts];
    int[] present = Indices.all(parts);
    double length = (double) document.total();
    double moved = length;
    for (int turn = 0; turn < MOST_TURNS && moved > SETTLED * length; turn++) {
      double[] before = counts.clone();
      for (int at = 0; at < document.words().length; at++) {
        int row = document.words()[at] * parts;
        double total = 0;
        for (int topic : present) {
          // The first turn weighs all topics by the prior alone, so that early words do not lead.
          double others =
              turn == 0 ? 0 : Math.max(0, counts[topic] - responsibilities[at * parts + topic]);
          weights[topic] = (others + masses[topic]) * table[row + topic];
          total += weights[topic];
        }
        double scale = 1 / total;
        for (int topic : present) {
          float responsibility = (float) (weights[topic] * scale);
          counts[topic] +=
              document.counts()[at]
                  * ((double) responsibility - responsibilities[at * parts + topic]);
          responsibilities[at * parts + topic] = responsibility;
        }
      }
      moved =
          Arrays.stream(present)
              .mapToDouble(topic -> Math.abs(counts[topic] - before[topic]))
              .sum();
      double least = Math.min(ABSENT, length / (2 * parts));
      present = Arrays.stream(present).filter(topic -> counts[topic] >= least).toArray();
    }
    return counts;
  }

  /**
   * With one topic for each group, by falling share. η grows as topics are pooled, so that the
   * prior keeps its weight against the counts.
   */
  TopicModel pooled(int[] groups) {
    require(groups.length == parts(), "cut");
    int count = Indices.bound(groups);
    if (count == parts() && Arrays.stream(groups).distinct().count() == count) {
      return this;
    }
    Buckets members = Buckets.of(groups, count);
    List<Topic> topics =
        IntStream.range(0, count)
            .mapToObj(group -> sum(members.of(group)))
            .sorted(Comparator.comparingDouble(topic -> -topic.share))
            .toList();
    double eta = Math.min(TopicSearch.MOST_ETA, stored.eta * parts() / count);
    return new TopicModel(new Stored(stored.columns, stored.vocabulary, stored.alpha, eta, topics));
  }

  private Topic sum(int[] members) {
    double[] counts = new double[stored.vocabulary.length];
    double share = 0;
    double weight = 0;
    for (int member : members) {
      Topic topic = stored.topics.get(member);
      share += topic.share;
      weight += topic.weight;
      for (int at = 0; at < topic.words.length; at++) {
        counts[topic.words[at]] += topic.counts[at];
      }
    }
    int[] words = Indices.where(counts.length, word -> counts[word] > 0);
    return new Topic(share, weight, words, Vectors.floats(words.length, at -> counts[words[at]]));
  }

  /** Of a word in a document with these shares. */
  double probability(int word, double[] shares) {
    float[] table = probabilities();
    double sum = 0;
    for (int topic = 0; topic < shares.length; topic++) {
      sum += shares[topic] * table[word * shares.length + topic];
    }
    return sum;
  }

  private float[] probabilities() {
    float[] table = probabilities;
    if (table == null) {
      table = new float[parts() * stored.vocabulary.length];
      for (int topic = 0; topic < parts(); topic++) {
        double[] byWord = byWord(topic);
        for (int word = 0; word < byWord.length; word++) {
          table[word * parts() + topic] = (float) byWord[word];
        }
      }
      probabilities = table;
    }
    return table;
  }

  private double[] byWord(int part) {
    Topic topic = stored.topics.get(part);
    double[] counts = new double[stored.vocabulary.length];
    Arrays.fill(counts, stored.eta);
    for (int at = 0; at < topic.words.length; at++) {
      counts[topic.words[at]] += topic.counts[at];
    }
    double total = Arrays.stream(counts).sum();
    return Arrays.stream(counts).map(count -> count / total).toArray();
  }

  @Override
  public double share(int part) {
    return stored.topics.get(part).share;
  }

  @Override
  public double[] profile(int part) {
    double[] byWord = byWord(part);
    double[] byColumn = new double[stored.columns];
    for (int word = 0; word < byWord.length; word++) {
      byColumn[stored.vocabulary[word]] = byWord[word];
    }
    return byColumn;
  }

  @Override
  public double[] seenProfile(int part) {
    Topic topic = stored.topics.get(part);
    double[] byWord = byWord(part);
    double least =
        Math.min(
            SEEN,
            IntStream.range(0, topic.counts.length)
                .mapToDouble(at -> topic.counts[at])
                .max()
                .orElse(0));
    double[] byColumn = new double[stored.columns];
    for (int at = 0; at < topic.words.length; at++) {
      if (topic.counts[at] >= least) {
        byColumn[stored.vocabulary[topic.words[at]]] = byWord[topic.words[at]];
      }
    }
    return byColumn;
  }

  @Override
  public Stored stored() {
    return stored;
  }
}
