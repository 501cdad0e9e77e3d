package stickbreak.core.internal.latent.topics;

import java.io.Serializable;
import java.util.List;
import stickbreak.core.internal.runtime.engine.Parallel;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * Drawn word probabilities of the first topics.
 *
 * @param probabilities by word, and within a word by topic
 */
record SharedTopics(int size, float[] probabilities) implements Serializable {
  static final SharedTopics NONE = new SharedTopics(0, new float[0]);

  private static final double WORK_FOR_A_DRAW = 50;

  static SharedTopics draw(List<TopicStatistics.Topic> topics, TopicPrior prior, long key) {
    int size = topics.size();
    List<float[]> drawn =
        Parallel.map(
            size,
            WORK_FOR_A_DRAW * size * prior.words(),
            topic -> prior.drawTopic(topics.get(topic).words(), new Rng(Keys.child(key, topic))));
    float[][] byTopic = drawn.toArray(float[][]::new);
    float[] probabilities = new float[size * prior.words()];
    for (int at = 0, word = 0; word < prior.words(); word++) {
      for (float[] topic : byTopic) {
        probabilities[at++] = topic[word];
      }
    }
    return new SharedTopics(size, probabilities);
  }

  double probability(int word, int topic) {
    return probabilities[word * size + topic];
  }
}
