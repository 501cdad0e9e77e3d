package stickbreak.core.internal.latent.catalog;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import stickbreak.core.internal.latent.api.Learner;
import stickbreak.core.internal.latent.api.MembershipModel;
import stickbreak.core.internal.runtime.math.Vectors;
import stickbreak.core.internal.runtime.run.PackedJson;

/**
 * A topic or feature model as it is saved.
 *
 * @param kind its learner's name
 */
public record NamedModel(String kind, Inputs inputs, MembershipModel numbers)
    implements Serializable {
  private static final String FORMAT = "stickbreak-memberships";
  private static final int VERSION = 1;

  /** Effects below this share of a feature's largest are not named. */
  private static final double SLIGHT = 0.2;

  private record Stored<M>(String format, int version, String kind, Inputs inputs, M model) {}

  /** A word with its probability in a topic, or a column with a feature's effect on it. */
  public record Trait(int column, String label, double value) {}

  public static boolean isIn(PackedJson file) {
    return file.format().equals(FORMAT);
  }

  public static NamedModel read(PackedJson file) {
    return file.parse(
        FORMAT,
        "topics or features",
        VERSION,
        (mapper, json) -> {
          Stored<JsonNode> stored =
              mapper.readValue(
                  json,
                  mapper.getTypeFactory().constructParametricType(Stored.class, JsonNode.class));
          return new NamedModel(
              stored.kind, stored.inputs, Learners.named(stored.kind).read(stored.model, mapper));
        });
  }

  public void write(OutputStream out) throws IOException {
    PackedJson.write(new Stored<>(FORMAT, VERSION, kind, inputs, numbers.stored()), out);
  }

  public Learner learner() {
    return Learners.named(kind);
  }

  public boolean isTopics() {
    return kind.equals(Learners.TOPICS.name());
  }

  /** A part's largest values by size, without zeros and slight effects. */
  public List<Trait> traits(int part, int most) {
    double[] profile = numbers.profile(part);
    double least = isTopics() ? 0 : SLIGHT * Arrays.stream(profile).map(Math::abs).max().orElse(0);
    return Arrays.stream(Vectors.order(profile.length, column -> -Math.abs(profile[column])))
        .limit(most)
        .filter(column -> Math.abs(profile[column]) > least)
        .mapToObj(column -> new Trait(column, inputs.labels().get(column), profile[column]))
        .toList();
  }
}
