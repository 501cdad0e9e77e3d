package stickbreak.job.output.console;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import stickbreak.core.internal.latent.catalog.NamedModel;
import stickbreak.job.text.MessageText;

/** The table of topics or features on standard output. */
public final class PartTable {
  private static final int MOST_PARTS = 30;
  private static final int MOST_BACKGROUND = 12;
  private static final int LONGEST_LABEL = 24;

  /** How many of a part's traits a line shows, in what form, and with what between them. */
  private record Style(String heading, int traits, String form, String gap) {}

  private PartTable() {}

  /** It ends in a blank line, and is empty if the model has no part. */
  public static String render(NamedModel model) {
    int parts = model.numbers().parts();
    if (parts == 0) {
      return "";
    }
    String noun = model.kind().noun();
    Style style =
        switch (model.kind().profile()) {
          case WORDS -> new Style("top words", 8, "%s", ", ");
          case EFFECTS -> new Style("largest effects", 5, "%s %+.3g", ", ");
        };
    StringBuilder table =
        new StringBuilder(String.format("%7s   share  %s\n", noun, style.heading));
    for (int part = 0; part < Math.min(parts, MOST_PARTS); part++) {
      String traits =
          model.traits(part, style.traits).stream()
              .map(
                  trait ->
                      String.format(
                          Locale.ROOT,
                          style.form,
                          MessageText.shorten(trait.label(), LONGEST_LABEL),
                          trait.value()))
              .collect(Collectors.joining(style.gap));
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
    model.grouping().ifPresent(sentence -> table.append(sentence).append('\n'));
    List<String> background =
        model.background().stream().map(word -> MessageText.shorten(word, LONGEST_LABEL)).toList();
    if (!background.isEmpty()) {
      table
          .append("Left out as background: ")
          .append(MessageText.list(background, MOST_BACKGROUND))
          .append(".\n");
    }
    return table + "\n";
  }
}
