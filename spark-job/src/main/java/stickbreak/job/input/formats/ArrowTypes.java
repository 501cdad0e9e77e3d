package stickbreak.job.input.formats;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.arrow.flatbuf.Duration;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.flatbuf.Schema;
import org.apache.arrow.flatbuf.Type;
import org.jspecify.annotations.Nullable;

/**
 * The types of Arrow and pandas that Parquet keeps as bare integers, with a note in the footer.
 *
 * @param durations the unit of each column of durations, or of lists of them
 * @param periods the columns of pandas' periods, which count months or the like from 1970
 */
record ArrowTypes(Map<String, String> durations, List<String> periods) implements Serializable {
  private static final Pattern PANDAS_DURATION =
      Pattern.compile("(?:timedelta64|duration)\\[([mun]?s)\\]");
  private static final List<Byte> LISTS = List.of(Type.List, Type.LargeList, Type.FixedSizeList);

  static ArrowTypes none() {
    return new ArrowTypes(new LinkedHashMap<>(), new ArrayList<>());
  }

  /** Arrow's schema goes first, since pandas' note outlasts a cast. */
  static ArrowTypes of(@Nullable String arrowSchema, JsonNode pandas) {
    try {
      return arrowSchema == null ? ofPandas(pandas) : ofArrow(arrowSchema);
    } catch (IllegalArgumentException | IndexOutOfBoundsException damaged) {
      return ofPandas(pandas);
    }
  }

  /** Field by field, since Arrow's own reader refuses a schema with a type newer than itself. */
  private static ArrowTypes ofArrow(String base64) {
    ByteBuffer bytes =
        ByteBuffer.wrap(Base64.getDecoder().decode(base64)).order(ByteOrder.LITTLE_ENDIAN);
    // The message follows its length, and since Arrow 0.15 a -1 before that.
    bytes.position(bytes.getInt(0) == -1 ? 2 * Integer.BYTES : Integer.BYTES);
    ArrowTypes types = none();
    if (Message.getRootAsMessage(bytes).header(new Schema()) instanceof Schema schema) {
      for (int at = 0; at < schema.fieldsLength(); at++) {
        types.add(schema.fields(at));
      }
    }
    return types;
  }

  private void add(Field field) {
    Field leaf =
        LISTS.contains(field.typeType()) && field.childrenLength() == 1 ? field.children(0) : field;
    if (leaf.typeType() == Type.Duration
        && leaf.type(new Duration()) instanceof Duration duration) {
      durations.put(field.name(), Durations.UNITS.get(duration.unit()));
    }
    for (int at = 0; at < field.customMetadataLength(); at++) {
      if ("pandas.period".equals(field.customMetadata(at).value())) {
        periods.add(field.name());
      }
    }
  }

  private static ArrowTypes ofPandas(JsonNode pandas) {
    ArrowTypes types = none();
    for (JsonNode column : pandas.path("columns")) {
      String name = column.path("field_name").asText();
      String type = column.path("numpy_type").asText();
      Matcher duration = PANDAS_DURATION.matcher(type);
      if (duration.lookingAt()) {
        types.durations.put(name, duration.group(1));
      } else if (type.startsWith("period[")) {
        types.periods.add(name);
      }
    }
    return types;
  }
}
