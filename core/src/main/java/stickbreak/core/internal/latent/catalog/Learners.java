package stickbreak.core.internal.latent.catalog;

import java.util.stream.Stream;
import stickbreak.core.internal.latent.api.Learner;
import stickbreak.core.internal.latent.topics.TopicLearner;

/** Every {@link Learner} that has a command. */
public final class Learners {
  public static final Learner TOPICS = new TopicLearner();
  public static final Learner FEATURES = new FeatureLearner();

  private Learners() {}

  public static Learner named(String name) {
    return Stream.of(TOPICS, FEATURES)
        .filter(learner -> learner.name().equals(name))
        .findFirst()
        .orElseThrow();
  }
}
