package stickbreak.core.internal.latent.catalog;

import java.util.List;
import stickbreak.core.internal.latent.api.LatentKind;

/** Every kind of latent model. A new one is registered here, and nowhere else. */
public final class LatentKinds {
  public static final List<LatentKind> ALL = List.of(TopicKind.KIND, FeatureKind.KIND);

  private LatentKinds() {}

  public static LatentKind named(String name) {
    return ALL.stream().filter(kind -> kind.name().equals(name)).findFirst().orElseThrow();
  }
}
