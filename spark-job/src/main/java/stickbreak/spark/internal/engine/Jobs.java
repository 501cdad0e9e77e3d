package stickbreak.spark.internal.engine;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.HashPartitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;
import scala.collection.JavaConverters;
import scala.reflect.ClassTag$;
import scala.runtime.AbstractFunction2;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.runtime.engine.Reducer;

/** Runs one Spark job over an RDD, and brings back the partitions' replies in their order. */
public final class Jobs {
  /** The reply of a partition that has nothing to say. */
  static final byte[] NO_REPLY = {};

  /** What a task does with its partition. The reply comes from {@link Bytes#of}. */
  public interface Task<T> extends Serializable {
    byte[] reply(Iterator<T> partition);
  }

  private Jobs() {}

  /** One reply for each partition that gives one. */
  public static <T, R> List<R> collect(JavaRDD<T> rdd, Task<T> task) {
    try {
      Object replies =
          rdd.context().runJob(rdd.rdd(), new Body<>(task), ClassTag$.MODULE$.apply(byte[].class));
      return read(Arrays.stream((Object[]) replies).map(byte[].class::cast));
    } catch (Exception failure) {
      // Spark throws its checked exception without declaring it.
      BadInputException cause = ExceptionUtils.throwableOfType(failure, BadInputException.class);
      if (cause != null) {
        throw cause;
      }
      throw failure;
    }
  }

  /**
   * Combines the replies exactly as {@link Reducer#reduce} would. The lower levels of its tree run
   * on executors, so the driver never receives more than {@link Reducer#FAN_IN} replies.
   *
   * @param rdd persisted, or derived from a persisted RDD without a shuffle
   */
  static <T, R> R reduce(JavaRDD<T> rdd, Task<T> task, Reducer<R> reducer) {
    if (rdd.getNumPartitions() <= Reducer.FAN_IN) {
      return reducer.reduce(collect(rdd, task));
    }
    JavaRDD<byte[]> level = rdd.mapPartitions(items -> List.of(task.reply(items)).iterator());
    while (level.getNumPartitions() > Reducer.FAN_IN) {
      level = foldNeighbours(level, reducer);
    }
    try {
      return reducer.reduce(collect(level, Iterator::next));
    } finally {
      // This stops at the first persisted ancestor.
      level.rdd().cleanShuffleDependencies(false);
    }
  }

  private static <R> JavaRDD<byte[]> foldNeighbours(JavaRDD<byte[]> replies, Reducer<R> reducer) {
    int groups = (replies.getNumPartitions() + Reducer.FAN_IN - 1) / Reducer.FAN_IN;
    return replies
        .mapToPair(
            reply -> {
              int place = TaskContext.getPartitionId();
              return new Tuple2<>(place / Reducer.FAN_IN, new Tuple2<>(place, reply));
            })
        .partitionBy(new HashPartitioner(groups))
        .values()
        .mapPartitions(
            arrivals -> {
              Map<Integer, byte[]> byPlace = new TreeMap<>();
              arrivals.forEachRemaining(arrival -> byPlace.put(arrival._1(), arrival._2()));
              List<R> group = read(byPlace.values().stream());
              return List.of(group.isEmpty() ? NO_REPLY : Bytes.of(reducer.reduce(group)))
                  .iterator();
            });
  }

  private static <R> List<R> read(Stream<byte[]> replies) {
    return replies.filter(reply -> reply.length > 0).map(Bytes::<R>read).toList();
  }

  /** A class, not a lambda: Spark parses the bytecode around a lambda again for every job. */
  private static final class Body<T>
      extends AbstractFunction2<TaskContext, scala.collection.Iterator<T>, byte[]>
      implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Task<T> task;

    Body(Task<T> task) {
      this.task = task;
    }

    @Override
    @SuppressWarnings("deprecation") // What replaces JavaConverters is not in Scala 2.12.
    public byte[] apply(TaskContext context, scala.collection.Iterator<T> items) {
      return task.reply(JavaConverters.asJavaIterator(items));
    }
  }
}
