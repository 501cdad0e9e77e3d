package stickbreak.spark.internal.engine;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import org.apache.spark.Partition;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.SparkSession;
import scala.reflect.ClassTag;
import scala.reflect.ClassTag$;

/** A value that Spark may cache, spill or shuffle. Spark's Kryo cannot write records by itself. */
@DefaultSerializer(JavaSerializer.class)
public final class Serialised<T> implements Serializable {
  private static final long serialVersionUID = 1L;

  private final T value;

  Serialised(T value) {
    this.value = value;
  }

  /** For a query's functions. Spark frees it with the last query that uses it. */
  public static <T> Broadcast<Serialised<T>> share(SparkSession spark, T value) {
    return JavaSparkContext.fromSparkContext(spark.sparkContext())
        .broadcast(new Serialised<>(value));
  }

  public T open() {
    return value;
  }

  /** The tag of an RDD of envelopes, which Scala's signatures ask for. */
  static <T> ClassTag<Serialised<T>> tag() {
    return ClassTag$.MODULE$.apply(Serialised.class);
  }

  /** What one partition holds, in an RDD with one envelope in each. */
  static <T> T openOnly(RDD<Serialised<T>> rdd, Partition partition, TaskContext task) {
    return rdd.iterator(partition, task).next().open();
  }
}
