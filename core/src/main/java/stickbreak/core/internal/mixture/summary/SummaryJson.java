package stickbreak.core.internal.mixture.summary;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;

/** Writes records as summary.json has them. */
public final class SummaryJson {
  private static final ObjectMapper MAPPER =
      new ObjectMapper()
          .registerModule(new SimpleModule().addSerializer(double[].class, new CellWriter()))
          .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);

  private SummaryJson() {}

  /** JSON has no NaN, so a missing cell is null. */
  private static final class CellWriter extends JsonSerializer<double[]> {
    @Override
    public void serialize(double[] values, JsonGenerator json, SerializerProvider unused)
        throws IOException {
      json.writeStartArray();
      for (double value : values) {
        if (Double.isNaN(value)) {
          json.writeNull();
        } else {
          json.writeNumber(value);
        }
      }
      json.writeEndArray();
    }
  }

  public static JsonNode of(Object content) {
    return MAPPER.valueToTree(content);
  }
}
