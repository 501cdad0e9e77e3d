package stickbreak.spark.internal.engine;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.serializers.FieldSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.serializer.KryoRegistrator;
import org.apache.spark.serializer.KryoSerializer;

/**
 * Has Kryo leave to Java what it cannot write: records, immutable collections, and all of our own
 * classes, which may hold either or rebuild their fields when they are read.
 */
public final class KryoRules implements KryoRegistrator {
  private static final String REGISTRATORS = "spark.kryo.registrator";
  private static final String OWN_CLASSES = "stickbreak.";

  /** Spark's upper bound. A task's reply must fit, and the buffer grows only as it needs to. */
  private static final String LARGEST_BUFFER = "2047m";

  /** Adds the rules, if the settings choose Kryo. The user's own come later, and so prevail. */
  public static void addTo(SparkConf conf) {
    if (conf.get("spark.serializer", "").equals(KryoSerializer.class.getName())) {
      String others = conf.get(REGISTRATORS, "");
      conf.set(REGISTRATORS, KryoRules.class.getName() + (others.isBlank() ? "" : "," + others));
      conf.setIfMissing("spark.kryoserializer.buffer.max", LARGEST_BUFFER);
    }
  }

  /** Whether the running Spark was started with the rules. */
  public static boolean areInForce() {
    SparkEnv env = SparkEnv.get();
    return env != null && env.conf().get(REGISTRATORS, "").contains(KryoRules.class.getName());
  }

  @Override
  public void registerClasses(Kryo kryo) {
    kryo.addDefaultSerializer(Record.class, JavaSerializer.class);
    // The JDK keeps these classes to itself, and has one for few elements and one for many.
    for (Object immutable :
        List.of(List.of(), List.of(0), Set.of(), Set.of(0), Map.of(), Map.of(0, 0))) {
      kryo.addDefaultSerializer(immutable.getClass(), JavaSerializer.class);
    }
    kryo.setDefaultSerializer(
        (owner, type) ->
            type.getName().startsWith(OWN_CLASSES) && Serializable.class.isAssignableFrom(type)
                ? new JavaSerializer()
                : new FieldSerializer<>(owner, type));
  }
}
