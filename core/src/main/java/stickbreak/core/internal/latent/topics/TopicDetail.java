package stickbreak.core.internal.latent.topics;

import java.util.List;
import stickbreak.core.internal.runtime.math.Vectors;
import stickbreak.core.internal.runtime.settings.Message;
import stickbreak.core.internal.runtime.settings.Setting;
import stickbreak.core.internal.runtime.settings.SettingException;
import stickbreak.core.internal.runtime.settings.Settings;

/**
 * The level of detail that the user wants. The settings have the names of the mixture's.
 *
 * @param least topics
 * @param most topics
 * @param fewest documents in a topic
 */
record TopicDetail(int least, int most, int fewest) {
  static final Setting<Integer> CLUSTERS =
      Setting.count(
              "clusters",
              1,
              100_000,
              "Cuts the tree of topics into this many. Default: chosen from the data.")
          .common();
  static final Setting<Integer> MIN_CLUSTERS =
      Setting.count("min-clusters", 1, 100_000, "Takes a cut with at least this many topics.");
  static final Setting<Integer> MAX_CLUSTERS =
      Setting.count("max-clusters", 1, 100_000, "Takes a cut with at most this many topics.");
  static final Setting<Integer> MIN_CLUSTER_SIZE =
      Setting.count(
          "min-cluster-size",
          1,
          Integer.MAX_VALUE,
          "Joins each topic with fewer of the fit's documents, by an estimate, to its neighbour in"
              + " the tree.");

  static TopicDetail of(Settings settings) {
    if (settings.departs(CLUSTERS)
        && (settings.departs(MIN_CLUSTERS) || settings.departs(MAX_CLUSTERS))) {
      throw new SettingException(
          "{clusters} fixes the number of topics, so it does not go with {min-clusters} or"
              + " {max-clusters}: drop one.");
    }
    int least = settings.find(CLUSTERS).or(() -> settings.find(MIN_CLUSTERS)).orElse(1);
    int most =
        settings.find(CLUSTERS).or(() -> settings.find(MAX_CLUSTERS)).orElse(Integer.MAX_VALUE);
    if (least > most) {
      throw new SettingException(
          "{min-clusters} is above {max-clusters}: lower the first, or raise the second.");
    }
    return new TopicDetail(least, most, settings.find(MIN_CLUSTER_SIZE).orElse(0));
  }

  /** By how many topics a cut misses the bounds. */
  int miss(int topics) {
    return Math.max(0, Math.max(least - topics, topics - most));
  }

  /** Why the nearest cut of a tree, with so many topics, is not what was asked for. */
  List<Message> shortfall(int topics, TopicTree finest) {
    long documents = Math.round(Vectors.sum(finest.documents()));
    if (documents < fewest) {
      return List.of(
          Message.of(
              "{min-cluster-size} asks for %,d documents, but the fit has only %,d, so they are"
                  + " one topic: lower it.",
              fewest, documents));
    }
    if (topics >= least) {
      return List.of();
    }
    return List.of(
        Message.of(
            topics == finest.documents().length
                ? "%s asks for %s topics, but the data supports only %s."
                : "%s asks for %s topics, but {min-cluster-size} leaves room for only %s: lower"
                    + " one of them.",
            least == most ? CLUSTERS : MIN_CLUSTERS,
            least,
            topics));
  }
}
