package stickbreak.core.internal.report.html;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/** The document around the sections. It has no script, and its policy forbids every request. */
public final class Page {
  private static final String TEMPLATE =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; \
      style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <link rel="icon" href="data:,">
      %s
      <style>
      %s</style>
      </head>
      <body>
      %s
      </body>
      </html>
      """;

  private Page() {}

  public static String render(Headline headline, List<String> warnings, List<Section> sections) {
    return of(headline, warnings, sections.stream().map(Section::render).toList());
  }

  /** With parts that are sections, or hold them. */
  public static String of(Headline headline, List<String> warnings, List<Tag> parts) {
    Tag main = Tag.of("main").add(headline.render(warnings.size()));
    if (!warnings.isEmpty()) {
      main.add(WarningSection.of(warnings).render());
    }
    main.add(parts);
    return TEMPLATE.formatted(Tag.of("title", headline.sentence()), style(), main);
  }

  private static String style() {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream("report.css"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
