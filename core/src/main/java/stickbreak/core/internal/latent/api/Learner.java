package stickbreak.core.internal.latent.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.runtime.checkpoint.Checkpoints;
import stickbreak.core.internal.runtime.engine.Table;
import stickbreak.core.internal.runtime.run.FitListener;
import stickbreak.core.internal.runtime.settings.Setting;
import stickbreak.core.internal.runtime.settings.Settings;

/** Fits a {@link MembershipModel}, and reads one back. */
public interface Learner {
  /** That of its {@link LatentKind}, which checkpoints and model files carry. */
  String name();

  List<Setting<?>> settings();

  /** Refuses settings that cannot work together, without reading any data. */
  default void validate(Settings settings) {}

  /** The same table, seed and partitions give the same fit on either engine, resumed or not. */
  MembershipFit fit(
      Table table, Settings settings, FitListener listener, @Nullable Checkpoints checkpoints);

  /** Throws a runtime exception or Jackson's if the content is inconsistent. */
  MembershipModel read(JsonNode stored, ObjectMapper json) throws IOException;
}
