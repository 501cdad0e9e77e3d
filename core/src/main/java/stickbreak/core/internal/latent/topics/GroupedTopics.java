package stickbreak.core.internal.latent.topics;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.latent.api.MembershipModel;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Vectors;
import stickbreak.core.internal.runtime.math.Weights;
import stickbreak.core.internal.runtime.settings.Message;
import stickbreak.core.internal.runtime.settings.Settings;

/** The sampler's topics with their tree, which score as the pooled topics of one cut. */
final class GroupedTopics implements MembershipModel {
  private static final long serialVersionUID = 1L;

  /** The field of the model file that format 1 lacks. */
  static final String FIELD = "grouping";

  /** Topics, and the tree over them. */
  record Level(TopicModel.Stored topics, TopicTree tree) implements Serializable {
    Level {
      if (topics.topics().size() != tree.documents().length) {
        throw new IllegalArgumentException("the tree is not that of the topics");
      }
    }

    int size() {
      return tree.documents().length;
    }
  }

  /**
   * The topics that score.
   *
   * @param broad whether it groups the broad topics, and not the sampler's
   */
  record Cut(boolean broad, int[] groups) implements Serializable {}

  /**
   * All that the model holds beside the sampler's topics.
   *
   * @param broad the {@link BroadTopics}, which serve every cut that has no more; null if none
   * @param background the rising columns of the {@link BackgroundWords}
   */
  record TopicGrouping(TopicTree tree, @Nullable Level broad, Cut cut, int[] background)
      implements Serializable {}

  private record Stored(@JsonUnwrapped TopicModel.Stored topics, TopicGrouping grouping) {}

  private final TopicModel.Stored fine;
  private final TopicGrouping grouping;
  private final TopicModel pooled;

  GroupedTopics(TopicModel.Stored fine, TopicGrouping grouping) {
    this.fine = fine;
    this.grouping = grouping;
    if (!TopicModel.risesBelow(grouping.background, fine.columns())) {
      throw new IllegalArgumentException("the background is not valid");
    }
    pooled = new TopicModel(level(grouping.cut.broad).topics).pooled(grouping.cut.groups);
  }

  /** At the cut that the data suggests. */
  static GroupedTopics of(Level fine, @Nullable Level broad, int[] background) {
    TopicTree tree = (broad == null ? fine : broad).tree;
    Cut cut = new Cut(broad != null, tree.cut(tree.best()));
    return new GroupedTopics(fine.topics, new TopicGrouping(fine.tree, broad, cut, background));
  }

  private Level level(boolean broad) {
    return broad ? Objects.requireNonNull(grouping.broad) : new Level(fine, grouping.tree);
  }

  TopicModel pooled() {
    return pooled;
  }

  /** The present cut if it is within the bounds, else the nearest that is, else the least miss. */
  GroupedTopics at(TopicDetail detail) {
    Cut best = absorbing(grouping.cut, detail);
    int finest = grouping.tree.documents().length;
    for (int at : Vectors.order(finest, place -> Math.abs(place + 1 - parts()))) {
      int miss = detail.miss(Indices.bound(best.groups));
      if (miss == 0) {
        break;
      }
      boolean broad = grouping.broad != null && at < grouping.broad.size();
      Cut cut = absorbing(new Cut(broad, level(broad).tree.cut(at + 1)), detail);
      best = detail.miss(Indices.bound(cut.groups)) < miss ? cut : best;
    }
    return new GroupedTopics(
        fine, new TopicGrouping(grouping.tree, grouping.broad, best, grouping.background));
  }

  private Cut absorbing(Cut cut, TopicDetail detail) {
    return new Cut(cut.broad, level(cut.broad).tree.absorbing(cut.groups, detail.fewest()));
  }

  List<Message> shortfall(TopicDetail detail) {
    return detail.shortfall(parts(), grouping.tree);
  }

  /** About what share of the fit's documents the most frequent largest topic has. */
  double lead() {
    double[] documents = level(grouping.cut.broad).tree.documents();
    double[] sums = new double[parts()];
    for (int topic = 0; topic < documents.length; topic++) {
      sums[grouping.cut.groups[topic]] += documents[topic];
    }
    return sums[Weights.largest(sums)] / Vectors.sum(sums);
  }

  @Override
  public Recut recut(Settings settings) {
    TopicDetail detail = TopicDetail.of(settings);
    GroupedTopics model = at(detail);
    return new Recut(model, model.shortfall(detail));
  }

  @Override
  public int parts() {
    return pooled.parts();
  }

  @Override
  public int sampledParts() {
    return fine.topics().size();
  }

  @Override
  public int[] background() {
    return grouping.background.clone();
  }

  @Override
  public double @Nullable [] memberships(InputRow row) {
    return pooled.memberships(row);
  }

  @Override
  public boolean canScore(InputRow row) {
    return pooled.canScore(row);
  }

  @Override
  public double share(int part) {
    return pooled.share(part);
  }

  @Override
  public double[] profile(int part) {
    return pooled.profile(part);
  }

  @Override
  public double[] seenProfile(int part) {
    return pooled.seenProfile(part);
  }

  @Override
  public Object stored() {
    return new Stored(fine, grouping);
  }
}
