package stickbreak.job.local;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import stickbreak.core.BadInputException;

/**
 * One message to Python: a length, JSON, and then the arrays that the JSON lists. Their numbers are
 * little-endian doubles, which NumPy takes as they are.
 */
final class LocalReply {
  private static final int DOUBLES_IN_BLOCK = 8192;

  final ObjectNode fields = JsonNodeFactory.instance.objectNode();
  private final Map<String, double[]> arrays = new LinkedHashMap<>();
  private final ArrayNode warnings = fields.putArray("warnings");

  static LocalReply of(String field, String text) {
    LocalReply reply = new LocalReply();
    reply.fields.put(field, text);
    return reply;
  }

  /** A new array of missing values, for the caller to fill. */
  double[] array(String name, long length) {
    if (length >= Integer.MAX_VALUE) {
      throw new BadInputException(
          "The answer would have over 2 billion numbers. Ask for fewer rows at a time.");
    }
    double[] values = new double[(int) length];
    Arrays.fill(values, Double.NaN);
    arrays.put(name, values);
    return values;
  }

  void warn(List<String> more) {
    more.forEach(warning -> warnings.add(LocalParameters.reworded(warning)));
  }

  void write(DataOutputStream out) throws IOException {
    ObjectNode lengths = fields.putObject("arrays");
    arrays.forEach((name, values) -> lengths.put(name, values.length));
    byte[] json = fields.toString().getBytes(StandardCharsets.UTF_8);
    out.writeInt(json.length);
    out.write(json);
    byte[] block = new byte[DOUBLES_IN_BLOCK * Double.BYTES];
    DoubleBuffer view = ByteBuffer.wrap(block).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
    for (double[] values : arrays.values()) {
      for (int from = 0; from < values.length; from += DOUBLES_IN_BLOCK) {
        int count = Math.min(DOUBLES_IN_BLOCK, values.length - from);
        view.put(0, values, from, count);
        out.write(block, 0, count * Double.BYTES);
      }
    }
    out.flush();
  }
}
