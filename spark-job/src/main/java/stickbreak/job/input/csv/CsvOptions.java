package stickbreak.job.input.csv;

import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.job.text.MessageText;

/**
 * What the user says about delimited text, as typed. What is null is found from the file.
 *
 * @param units no flag: by folded name, those of the columns that had one when a stream began
 */
public record CsvOptions(
    @Nullable String delimiter,
    @Nullable String encoding,
    @Nullable String decimal,
    @Nullable String header,
    @Nullable String skipLines,
    List<String> missing,
    @Nullable String sheet,
    @Nullable Map<String, String> units)
    implements Serializable {
  public static final CsvOptions NONE =
      new CsvOptions(null, null, null, null, null, List.of(), null, null);

  /** Refuses a value that its flag cannot take. */
  public CsvOptions {
    Optional.ofNullable(delimiter).ifPresent(CsvOptions::toDelimiter);
    Optional.ofNullable(encoding).ifPresent(CsvOptions::toCharset);
    Optional.ofNullable(decimal).ifPresent(CsvOptions::toMark);
    Optional.ofNullable(header).ifPresent(CsvOptions::toAnswer);
    Optional.ofNullable(skipLines).ifPresent(CsvOptions::toCount);
    missing = List.copyOf(missing);
  }

  public CsvOptions withUnits(Map<String, String> settled) {
    return new CsvOptions(
        delimiter, encoding, decimal, header, skipLines, missing, sheet, Map.copyOf(settled));
  }

  Optional<Character> givenDelimiter() {
    return Optional.ofNullable(delimiter).map(CsvOptions::toDelimiter);
  }

  Optional<Charset> givenCharset() {
    return Optional.ofNullable(encoding).map(CsvOptions::toCharset);
  }

  Optional<Character> givenDecimalMark() {
    return Optional.ofNullable(decimal).map(CsvOptions::toMark);
  }

  Optional<Boolean> givenHeader() {
    return Optional.ofNullable(header).map(CsvOptions::toAnswer);
  }

  Optional<Integer> givenSkip() {
    return Optional.ofNullable(skipLines).map(CsvOptions::toCount);
  }

  private static char toDelimiter(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "tab", "\\t" -> '\t';
      case "space" -> ' ';
      case "comma" -> ',';
      case "semicolon" -> ';';
      case "pipe" -> '|';
      default -> {
        if (text.length() != 1 || "\"\r\n".contains(text)) {
          throw refusal("--delimiter", "one character other than a quote, or tab or space", text);
        }
        yield text.charAt(0);
      }
    };
  }

  private static Charset toCharset(String text) {
    try {
      return Charset.forName(text);
    } catch (IllegalArgumentException e) {
      throw refusal("--encoding", "a character set, such as UTF-8 or windows-1252", text);
    }
  }

  private static char toMark(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "point", "dot", "." -> '.';
      case "comma", "," -> ',';
      default -> throw refusal("--decimal", "point or comma", text);
    };
  }

  private static boolean toAnswer(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "yes", "true" -> true;
      case "no", "false" -> false;
      default -> throw refusal("--header", "yes or no", text);
    };
  }

  private static int toCount(String text) {
    if (!text.matches("[0-9]{1,6}")) {
      throw refusal("--skip-lines", "a whole number from 0 to 999999", text);
    }
    return Integer.parseInt(text);
  }

  private static BadInputException refusal(String flag, String wanted, String text) {
    return new BadInputException(
        "%s must be %s, not %s.".formatted(flag, wanted, MessageText.quote(text)));
  }
}
