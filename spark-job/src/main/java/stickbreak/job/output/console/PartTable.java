package stickbreak.job.output.console;

import java.util.Locale;
import java.util.stream.Collectors;
import stickbreak.core.internal.latent.catalog.NamedModel;
import stickbreak.job.text.MessageText;

/** The table of topics or features on standard output. */
public final class PartTable {
  private static final int MOST_PARTS = 30;
  private static final int TOP_WORDS = 8;
  private static final int TOP_EFFECTS = 5;
  private static final int LONGEST_LABEL = 24;

  private PartTable() {}

  /** It ends in a blank line, and is empty if the model has no part. */
  public static String render(NamedModel model) {
    int parts = model.numbers().parts();
    if (parts == 0) {
      return "";
    }
    String noun = model.learner().noun();
    StringBuilder table =
        new StringBuilder(
            String.format(
                "%7s   share  %s\n", noun, model.isTopics() ? "top words" : "largest effects"));
    for (int part = 0; part < Math.min(parts, MOST_PARTS); part++) {
      String traits =
          model.traits(part, model.isTopics() ? TOP_WORDS : TOP_EFFECTS).stream()
              .map(
                  trait ->
                      MessageText.shorten(trait.label(), LONGEST_LABEL)
                          + (model.isTopics()
                              ? ""
                              : String.format(Locale.ROOT, " %+.3g", trait.value())))
              .collect(Collectors.joining(model.isTopics() ? " " : ", "));
      table.append(
          String.format(
              Locale.ROOT, "%7d  %5.1f%%  %s\n", part, 100 * model.numbers().share(part), traits));
    }
    if (parts > MOST_PARTS) {
      table
          .append("and ")
          .append(MessageText.count(parts - MOST_PARTS, "smaller " + noun))
          .append('\n');
    }
    return table + "\n";
  }
}
