package stickbreak.spark.internal.ml;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.mixture.bygroup.GroupedModel;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.model.ModelFile;
import stickbreak.core.internal.runtime.json.StoredJson;

/** What a model of clusters holds: one mixture, or else one for each group. */
public record FittedMixture(@Nullable Model whole, @Nullable GroupedModel grouped)
    implements Serializable {

  public static FittedMixture of(Model model) {
    return new FittedMixture(model, null);
  }

  public static FittedMixture of(GroupedModel model) {
    return new FittedMixture(null, model);
  }

  public static FittedMixture read(StoredJson file) {
    return GroupedModel.isIn(file) ? of(GroupedModel.read(file)) : of(ModelFile.read(file));
  }

  public void write(OutputStream out) throws IOException {
    if (grouped == null) {
      ModelFile.write(single(), out);
    } else {
      grouped.write(out);
    }
  }

  /** Refuses a model of groups. */
  public Model single() {
    if (whole == null) {
      throw new BadInputException(
          "This model has a mixture for each group: take one of them with forGroup.");
    }
    return whole;
  }

  public FeatureLayout layout() {
    return grouped == null
        ? FeatureLayout.of(single())
        : FeatureLayout.of(grouped.columns(), grouped.roles());
  }
}
