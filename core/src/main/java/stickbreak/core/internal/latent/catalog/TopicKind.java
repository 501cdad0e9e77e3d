package stickbreak.core.internal.latent.catalog;

import java.util.Map;
import stickbreak.core.internal.latent.api.LatentKind;
import stickbreak.core.internal.latent.api.LatentKind.InputShape;
import stickbreak.core.internal.latent.api.LatentKind.MembershipShape;
import stickbreak.core.internal.latent.api.LatentKind.Output;
import stickbreak.core.internal.latent.api.LatentKind.ProfileShape;
import stickbreak.core.internal.latent.api.LatentKind.ShareWords;
import stickbreak.core.internal.latent.topics.TopicLearner;
import stickbreak.core.internal.runtime.settings.Settings;

/** Topics of documents. */
final class TopicKind {
  static final LatentKind KIND =
      new LatentKind(
          new TopicLearner(),
          "topic",
          "HierarchicalDirichletProcess",
          "Finds the topics of documents, and how many there are.",
          Map.of(
              Settings.ROUNDS,
              "Rounds to keep. Default: from 10 to 200, by the number of words.",
              Settings.BURN_IN,
              "Rounds to discard first. Default: from 10 to 200, by the number of words."),
          InputShape.DOCUMENTS,
          MembershipShape.SHARES,
          ProfileShape.WORDS,
          new Output("topic", "predictionCol", "prediction", "each document's largest topic"),
          new Output(
              "topic_shares",
              "topicDistributionCol",
              "topicDistribution",
              "each document's shares, as a vector by topic"),
          new ShareWords(
              "words",
              "The documents do not differ in their words.",
              "The largest takes %s of the words and the smallest %s."));

  private TopicKind() {}
}
