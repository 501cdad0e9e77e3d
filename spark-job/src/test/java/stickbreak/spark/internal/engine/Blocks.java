package stickbreak.spark.internal.engine;

import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.BlockId;
import org.apache.spark.storage.BlockManager;
import org.apache.spark.storage.BlockResult;
import org.apache.spark.storage.BroadcastBlockId;
import scala.Option;

/** Looks into, and damages, what a local Spark has stored. */
public final class Blocks {
  private Blocks() {}

  /** The names of the persisted RDDs. */
  public static List<String> persisted(SparkSession spark) {
    return rdds(spark).stream().map(JavaRDD::name).toList();
  }

  /** Removes the blocks of the RDDs whose names end so, as the loss of an executor would. */
  public static void drop(SparkSession spark, String ending) {
    for (JavaRDD<?> rdd : rdds(spark)) {
      if (rdd.name().endsWith(ending)) {
        manager().master().removeRdd(rdd.id(), true);
      }
    }
  }

  static Collection<JavaRDD<?>> rdds(SparkSession spark) {
    return JavaSparkContext.fromSparkContext(spark.sparkContext())
        .getPersistentRDDs()
        .values()
        .stream()
        .<JavaRDD<?>>map(rdd -> rdd)
        .filter(rdd -> rdd.name() != null && rdd.name().startsWith("Stickbreak"))
        .toList();
  }

  /**
   * The stored blocks of RDDs and shuffles, and of broadcasts that hold a value of this package.
   */
  public static Set<BlockId> stored() {
    Set<BlockId> blocks = new HashSet<>();
    manager().getMatchingBlockIds(id -> true).foreach(blocks::add);
    blocks.removeIf(id -> !(id.isRDD() || id.name().startsWith("shuffle") || isOwnBroadcast(id)));
    return blocks;
  }

  private static boolean isOwnBroadcast(BlockId id) {
    if (!(id instanceof BroadcastBlockId broadcast) || !broadcast.field().isEmpty()) {
      return false;
    }
    Option<BlockResult> block = manager().getLocalValues(id);
    // Reading to the end gives up the block's lock.
    Object value = block.isDefined() ? block.get().data().toList().head() : null;
    return value instanceof Serialised
        || (value instanceof byte[] bytes
            && new String(bytes, StandardCharsets.ISO_8859_1).contains("Journal$Entry"));
  }

  /** The blocks stored since, once Spark has had its time to remove what was released. */
  public static Set<BlockId> leftSince(Set<BlockId> before) throws InterruptedException {
    for (int waits = 0; ; waits++) {
      Set<BlockId> left = stored();
      left.removeAll(before);
      if (left.isEmpty() || waits == 200) {
        return left;
      }
      Thread.sleep(50);
    }
  }

  private static BlockManager manager() {
    return SparkEnv.get().blockManager();
  }
}
