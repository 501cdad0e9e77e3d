package stickbreak.core.internal.latent.topics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import stickbreak.core.internal.latent.api.MembershipFit;
import stickbreak.core.internal.latent.api.MembershipModel;
import stickbreak.core.internal.runtime.data.Chunk;
import stickbreak.core.internal.runtime.engine.MemoryTable;
import stickbreak.core.internal.runtime.engine.Table;
import stickbreak.core.internal.runtime.math.Contingency;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Weights;
import stickbreak.core.internal.runtime.run.FitListener;
import stickbreak.core.internal.runtime.settings.Setting;
import stickbreak.core.internal.runtime.settings.Settings;

class GroupedTopicsTest {
  private static final int FOOTER = 1560;
  private static final Table STORIES = stories();
  private static final MembershipModel MODEL = fit(STORIES).model();

  /** Four themes of 300 words, each with six stories of 15 words, and a footer. */
  private static Table stories() {
    Rng rng = new Rng(1);
    List<int[]> documents = new ArrayList<>();
    for (int row = 0; row < 240; row++) {
      int story = row % 24;
      int[] words = new int[30];
      Arrays.setAll(
          words,
          at -> at < 18 ? 300 * (story % 4) + rng.below(300) : 1200 + 15 * story + rng.below(15));
      documents.add(Indices.concat(words, FOOTER));
    }
    return PlantedTopics.table(FOOTER + 1, documents);
  }

  private static MembershipFit fit(Table table) {
    Settings settings = Settings.defaults().with(Settings.BURN_IN, 20).with(Settings.ROUNDS, 20);
    return new TopicLearner().fit(table, settings, FitListener.SILENT, null);
  }

  /** With the row modulo the number of themes. */
  private static double agreement(MembershipModel model, Table table, int themes) {
    Chunk rows = ((MemoryTable) table).chunks().get(0);
    return Contingency.of(
            IntStream.range(0, rows.size()).map(row -> row % themes).toArray(),
            IntStream.range(0, rows.size())
                .map(row -> Weights.largest(model.memberships(rows.row(row))))
                .toArray())
        .adjustedRandIndex();
  }

  private static MembershipModel.Recut recut(Setting<Integer> setting, int value) {
    return MODEL.recut(Settings.defaults().with(setting, value));
  }

  @Test
  void storiesAreGroupedIntoTheirThemesWithoutTheFooter() {
    assertThat(MODEL.sampledParts()).isGreaterThan(15);
    assertThat(agreement(MODEL, STORIES, 4)).isOne();
    assertThat(MODEL.background()).containsExactly(FOOTER);
    assertThat(MODEL.profile(0)[FOOTER]).isZero();
  }

  @Test
  void topWordsAreOnlyThoseThatATopicHasSeen() {
    double[] seen = MODEL.seenProfile(0);
    assertThat(
            IntStream.range(0, 1200)
                .filter(word -> seen[word] > 0)
                .map(word -> word / 300)
                .distinct())
        .hasSize(1);
  }

  @Test
  void theSettingsChooseTheCut() {
    assertThat(recut(TopicDetail.CLUSTERS, 12).model().parts()).isEqualTo(12);
    assertThat(recut(TopicDetail.MIN_CLUSTERS, 5).model().parts()).isEqualTo(5);
    assertThat(recut(TopicDetail.MAX_CLUSTERS, 3).model().parts()).isEqualTo(3);
    assertThat(recut(TopicDetail.MAX_CLUSTERS, 9).model().parts()).isEqualTo(4);
    assertThat(recut(TopicDetail.MIN_CLUSTER_SIZE, 61).model().parts()).isLessThan(3);
    assertThat(recut(TopicDetail.CLUSTERS, 500).warnings().toString())
        .contains("supports only " + MODEL.sampledParts());
    assertThat(recut(TopicDetail.MIN_CLUSTER_SIZE, 500).warnings().toString())
        .contains("has only 240");
  }

  @Test
  void aDamagedCutIsRefusedAndAModelWithoutATreeCannotBeCut() throws IOException {
    ObjectMapper json = new ObjectMapper();
    ObjectNode stored = json.valueToTree(MODEL.stored());
    ((ObjectNode) stored.at("/grouping/cut")).putArray("groups").add(0);
    assertThatThrownBy(() -> new TopicLearner().read(stored, json)).hasMessageContaining("cut");
    stored.remove(GroupedTopics.FIELD);
    MembershipModel plain = new TopicLearner().read(stored, json);
    assertThatThrownBy(() -> plain.recut(Settings.defaults())).hasMessageContaining("no tree");
  }

  @Test
  void titlesOfMostlyCommonWordsFindTheirThemes() {
    Rng rng = new Rng(2);
    List<int[]> titles = new ArrayList<>();
    for (int row = 0; row < 1_500; row++) {
      int theme = row % 10;
      int[] words = new int[7];
      Arrays.setAll(
          words, at -> at < 3 ? 10 * theme + rng.below(10) : 100 + rng.below(1 + rng.below(500)));
      titles.add(words);
    }
    Table table = PlantedTopics.table(600, titles);
    assertThat(agreement(fit(table).model(), table, 10)).isGreaterThan(0.9);
  }
}
