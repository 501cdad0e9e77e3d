package stickbreak.spark.internal.engine;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import org.apache.commons.lang3.SerializationUtils;

/**
 * Java serialisation for values in flight, so that the session's own serializer sees only bytes.
 */
public final class Bytes {
  private Bytes() {}

  public static byte[] of(Object value) {
    return SerializationUtils.serialize((Serializable) value);
  }

  // SerializationUtils would look for our classes with the loader of Spark's own jars.
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  static <T> T read(byte[] bytes) {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return (T) in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException("The driver and the executors must run the same jar.", e);
    }
  }
}
