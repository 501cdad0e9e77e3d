package stickbreak.job.input.formats;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionCodecFactory;
import org.apache.hadoop.security.AccessControlException;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.job.input.listing.InputFiles;
import stickbreak.job.text.MessageText;

/** The format of input files. */
public enum Format {
  CSV("CSV", "csv|tsv"),
  PARQUET("Parquet", "parquet"),
  ORC("ORC", "orc"),
  JSON("JSON Lines", "json|jsonl|ndjson"),
  LIBSVM("LIBSVM", "libsvm|svm|svmlight"),
  LDAC("LDA-C", "ldac");

  private static final int HEAD_BYTES = 1 << 14;
  private static final Pattern EXTENSION = Pattern.compile("(\\.[a-zA-Z][a-zA-Z0-9]{0,7}){1,2}$");
  private static final Pattern BINARY = Pattern.compile("[\\x00-\\x08]");
  private static final Pattern JSON_START = Pattern.compile("\\s*(\\[\\s*)?\\{\\s*[\"}]");
  private static final Pattern LABEL = Pattern.compile("[-+.,\\deE]+");
  private static final Pattern ENTRY = Pattern.compile("(qid|\\d+):\\S+");

  private final String title;
  private final String extensions;

  Format(String title, String extensions) {
    this.title = title;
    this.extensions = extensions;
  }

  public String title() {
    return title;
  }

  /** The format that {@code --format} names. */
  public static Format named(String name) {
    // The reader of delimited text knows a workbook by its content.
    String meant = name.equalsIgnoreCase("xlsx") ? CSV.name() : name;
    return Arrays.stream(values())
        .filter(format -> format.name().equalsIgnoreCase(meant))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "--format must be csv, xlsx, parquet, orc, json, libsvm or ldac, not %s."
                        .formatted(MessageText.quote(name))));
  }

  /** The format of each file. Of those with one extension, the first decides for all. */
  static Map<Path, Format> of(List<Path> files, Configuration hadoop) throws IOException {
    Map<String, Format> byExtension = new HashMap<>();
    Map<Path, Format> formats = new LinkedHashMap<>();
    for (Path file : files) {
      String extension = file.getName().substring(stem(file).length()).toLowerCase(Locale.ROOT);
      Format format = byExtension.get(extension);
      if (format == null) {
        format = of(file, hadoop);
        byExtension.put(extension, format);
      }
      formats.put(file, format);
    }
    return formats;
  }

  /** A file's name without its extension, and without that of its compression. */
  private static String stem(Path file) {
    return EXTENSION.matcher(file.getName()).replaceFirst("");
  }

  /** Judged by content that leaves no doubt, then by name, then by its lines. */
  public static Format of(Path file, Configuration hadoop) throws IOException {
    CompressionCodec codec = new CompressionCodecFactory(hadoop).getCodec(file);
    String head = head(file, codec, hadoop);
    boolean binary = BINARY.matcher(head).find();
    if (binary && head.startsWith("PAR1")) {
      return PARQUET;
    }
    if (binary && head.startsWith("ORC")) {
      return ORC;
    }
    // Without byte-order marks and UTF-16's zeros, so that the right reader speaks of them.
    String text = head.replaceAll("[^\\x01-\\x7f]", "");
    if (JSON_START.matcher(text).lookingAt()) {
      return JSON;
    }
    String name = file.getName().toLowerCase(Locale.ROOT);
    return byName(
            codec == null
                ? name
                : CompressionCodecFactory.removeSuffix(name, codec.getDefaultExtension()))
        .orElse(isLibsvm(text) ? LIBSVM : CSV);
  }

  /** False only if the top of a text file surely has none of these names. */
  static boolean mayName(Path file, Set<String> names, Configuration hadoop) throws IOException {
    String head = head(file, new CompressionCodecFactory(hadoop).getCodec(file), hadoop);
    String top = head.toLowerCase(Locale.ROOT);
    return !top.contains("\n")
        || BINARY.matcher(top).find()
        || names.stream()
            .anyMatch(
                name ->
                    !name.matches("\\p{ASCII}*") || top.contains(name.toLowerCase(Locale.ROOT)));
  }

  private static Optional<Format> byName(String name) {
    return Arrays.stream(values())
        .filter(format -> name.matches(".*\\.(" + format.extensions + ")"))
        .findFirst();
  }

  /** By the first line that holds more than a label or a comment. */
  private static boolean isLibsvm(String head) {
    return head.lines()
        .map(line -> List.of(line.replaceFirst("#.*", "").strip().split("\\s+", -1)))
        .filter(words -> !LABEL.matcher(String.join("", words)).matches() || words.size() > 1)
        .filter(words -> !words.get(0).isEmpty())
        .limit(1)
        .anyMatch(
            words ->
                words.size() > 1
                    && LABEL.matcher(words.get(0)).matches()
                    && ENTRY.matcher(words.get(1)).matches());
  }

  private static String head(Path file, @Nullable CompressionCodec codec, Configuration hadoop)
      throws IOException {
    try (InputStream raw = InputFiles.open(file, hadoop)) {
      if (codec == null) {
        return new String(raw.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1);
      }
      try (InputStream in = codec.createInputStream(raw)) {
        return new String(in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1);
      } catch (IOException | RuntimeException unpackable) {
        // The name decides, and that format's reader says what is wrong.
        return "";
      }
    } catch (FileNotFoundException | AccessControlException e) {
      throw new BadInputException("--input cannot be opened: " + MessageText.firstLine(e));
    }
  }
}
