package stickbreak.job.input.formats;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.runtime.data.Limits;
import stickbreak.job.input.Source;
import stickbreak.job.text.MessageText;

/**
 * The keys of JSON lines in their order, and what each holds. Spark's own reading would pass over a
 * second object on a line, and make text of a column of numbers with one word in it.
 */
final class JsonKeys implements TextLines.Inspector {
  private static final long serialVersionUID = 1L;
  private static final String REMEDY = "Give one whole object on each line.";
  private static final Set<Set<String>> FRAMES =
      Set.of(
          Set.of("columns", "index", "data"), Set.of("columns", "data"), Set.of("schema", "data"));
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .build();

  /** How many cells of each sort a key has. */
  private static final class Counts implements Serializable {
    private static final long serialVersionUID = 1L;

    long numbers;
    long booleans;
    long vectors;
    long others;

    /** Of the others. */
    long objects;
  }

  private final LinkedHashMap<String, Counts> keys = new LinkedHashMap<>();
  private long lines;

  @Override
  public @Nullable String inspect(byte[] line) {
    lines++;
    try (JsonParser parser =
        JSON.createParser(
            StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(line)).toString())) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        return "is no JSON object. " + REMEDY;
      }
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        count(keys.computeIfAbsent(parser.currentName(), key -> new Counts()), parser);
      }
      if (keys.size() > Limits.COLUMNS) {
        return "takes the keys past %d, the limit on columns. Give wide rows as arrays or as LIBSVM."
            .formatted(Limits.COLUMNS);
      }
      return parser.nextToken() == null ? null : "holds more than one JSON value. " + REMEDY;
    } catch (CharacterCodingException e) {
      return "is not UTF-8. Save the file as UTF-8.";
    } catch (IOException e) {
      String cause =
          e instanceof JsonProcessingException json ? json.getOriginalMessage() : e.toString();
      return "is not valid JSON (%s). %s".formatted(MessageText.shorten(cause, 60), REMEDY);
    }
  }

  private static void count(Counts counts, JsonParser parser) throws IOException {
    JsonToken token = parser.nextToken();
    if (token.isNumeric()) {
      counts.numbers++;
    } else if (token.isBoolean()) {
      counts.booleans++;
    } else if (token == JsonToken.START_ARRAY) {
      long lead = 0;
      for (JsonToken item = parser.nextToken();
          item != JsonToken.END_ARRAY;
          item = parser.nextToken()) {
        lead += item.isNumeric() ? 1 : isMissing(parser) ? 0 : -1;
        parser.skipChildren();
      }
      counts.vectors += lead > 0 ? 1 : 0;
      counts.others += lead < 0 ? 1 : 0;
    } else if (!isMissing(parser)) {
      counts.others++;
      counts.objects += token == JsonToken.START_OBJECT ? 1 : 0;
      parser.skipChildren();
    }
  }

  private static boolean isMissing(JsonParser parser) throws IOException {
    return parser.hasToken(JsonToken.VALUE_NULL)
        || (parser.hasToken(JsonToken.VALUE_STRING) && TextCells.isMissing(parser.getText()));
  }

  /** Adds the lines that follow these. */
  void append(JsonKeys later) {
    lines += later.lines;
    for (Map.Entry<String, Counts> entry : later.keys.entrySet()) {
      Counts counts = keys.computeIfAbsent(entry.getKey(), key -> new Counts());
      counts.numbers += entry.getValue().numbers;
      counts.booleans += entry.getValue().booleans;
      counts.vectors += entry.getValue().vectors;
      counts.others += entry.getValue().others;
      counts.objects += entry.getValue().objects;
    }
  }

  /** Whether this is one object with a table in it: pandas' columns, index, split or table. */
  boolean isWholeTable() {
    if (lines != 1 || keys.isEmpty()) {
      return false;
    }
    return keys.values().stream().allMatch(counts -> counts.objects == 1)
        || FRAMES.contains(names());
  }

  Set<String> names() {
    return keys.keySet();
  }

  /** The kind of at least half of a key's filled cells, unless that is text or the like. */
  Optional<Source.Kind> kind(String name) {
    Counts counts = keys.getOrDefault(name, new Counts());
    long filled = counts.numbers + counts.booleans + counts.vectors + counts.others;
    if (filled == 0) {
      return Optional.of(Source.Kind.EMPTY);
    }
    if (2 * counts.numbers >= filled) {
      return Optional.of(Source.Kind.NUMBER);
    }
    if (2 * counts.booleans >= filled) {
      return Optional.of(Source.Kind.BOOLEAN);
    }
    return 2 * counts.vectors >= filled ? Optional.of(Source.Kind.VECTOR) : Optional.empty();
  }
}
