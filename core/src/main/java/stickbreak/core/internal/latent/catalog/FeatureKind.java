package stickbreak.core.internal.latent.catalog;

import java.util.Map;
import stickbreak.core.internal.inference.mcmc.consensus.SharedRowMerge;
import stickbreak.core.internal.latent.api.LatentKind;
import stickbreak.core.internal.latent.api.LatentKind.InputShape;
import stickbreak.core.internal.latent.api.LatentKind.MembershipShape;
import stickbreak.core.internal.latent.api.LatentKind.Output;
import stickbreak.core.internal.latent.api.LatentKind.ProfileShape;
import stickbreak.core.internal.latent.api.LatentKind.ShareWords;
import stickbreak.core.internal.runtime.settings.Settings;

/** Latent features of rows. */
final class FeatureKind {
  static final LatentKind KIND =
      new LatentKind(
          new FeatureLearner(),
          "feature",
          "IndianBuffetProcess",
          "Finds latent features, of which a row may hold several.",
          Map.of(
              Settings.ROUNDS,
              "Rounds to keep. Default: by the table's size.",
              SharedRowMerge.MERGE_THRESHOLD,
              "For consensus: two shards' features merge if they differ in less than this share of"
                  + " the anchors that hold either. Default: 0.5."),
          InputShape.ROWS,
          MembershipShape.INDICATORS,
          ProfileShape.EFFECTS,
          new Output(
              "latent_features",
              "predictionCol",
              "prediction",
              "the ids of the latent features that each row likely holds"),
          new Output(
              "feature_probabilities",
              "probabilityCol",
              "probability",
              "each row's probabilities, as a vector by latent feature"),
          new ShareWords(
              "rows",
              "%s of the rows have it.",
              "A row may have several. %s of the rows have the commonest, and %s the rarest."));

  private FeatureKind() {}
}
