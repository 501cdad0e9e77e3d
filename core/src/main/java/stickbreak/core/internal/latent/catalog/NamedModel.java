package stickbreak.core.internal.latent.catalog;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import stickbreak.core.internal.latent.api.LatentKind;
import stickbreak.core.internal.latent.api.Learner;
import stickbreak.core.internal.latent.api.MembershipModel;
import stickbreak.core.internal.latent.text.Tokeniser;
import stickbreak.core.internal.runtime.json.Envelope;
import stickbreak.core.internal.runtime.json.StoredJson;
import stickbreak.core.internal.runtime.math.Vectors;

/** A topic or feature model as it is saved. */
public record NamedModel(String kindName, Inputs inputs, MembershipModel numbers)
    implements Serializable {
  private static final Envelope ENVELOPE = new Envelope("stickbreak-memberships", 2);

  /** Effects below this share of a feature's largest are not named. */
  private static final double SLIGHT = 0.2;

  private record Stored<I, M>(String kind, I inputs, M model) {}

  /** A word with its probability in a topic, or a column with a feature's effect on it. */
  public record Trait(int column, String label, double value) {}

  public static boolean isIn(StoredJson file) {
    return file.hasFormatOf(ENVELOPE);
  }

  public static NamedModel read(StoredJson file) {
    return file.parse(
        ENVELOPE,
        "topics or features",
        (mapper, json) -> {
          Stored<ObjectNode, JsonNode> stored = mapper.readValue(json, new TypeReference<>() {});
          if (file.envelope().version() == 1) {
            stored.inputs.put("tokeniser", Tokeniser.LETTERS.label());
          }
          Learner learner = LatentKinds.named(stored.kind).learner();
          return new NamedModel(
              stored.kind,
              mapper.treeToValue(stored.inputs, Inputs.class),
              learner.read(stored.model, mapper));
        });
  }

  public void write(OutputStream out) throws IOException {
    ENVELOPE.pack(new Stored<>(kindName, inputs, numbers.stored()), out);
  }

  public LatentKind kind() {
    return LatentKinds.named(kindName);
  }

  /** The words that all documents share, and that belong to no topic. */
  public List<String> background() {
    return Arrays.stream(numbers.background()).mapToObj(inputs.labels()::get).toList();
  }

  /** A sentence on how the parts came from the sampler's; empty if they are the sampler's. */
  public Optional<String> grouping() {
    return numbers.parts() == numbers.sampledParts()
        ? Optional.empty()
        : Optional.of(
            "The sampler's %s %s are grouped by a tree, which is approximate."
                .formatted(numbers.sampledParts(), kindName));
  }

  /** A part's largest values by size, without zeros and slight effects. */
  public List<Trait> traits(int part, int most) {
    double[] profile = numbers.seenProfile(part);
    double least =
        switch (kind().profile()) {
          case WORDS -> 0;
          case EFFECTS -> SLIGHT * Arrays.stream(profile).map(Math::abs).max().orElse(0);
        };
    return Arrays.stream(Vectors.order(profile.length, column -> -Math.abs(profile[column])))
        .limit(most)
        .filter(column -> Math.abs(profile[column]) > least)
        .mapToObj(column -> new Trait(column, inputs.labels().get(column), profile[column]))
        .toList();
  }
}
