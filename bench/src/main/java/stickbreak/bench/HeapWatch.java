package stickbreak.bench;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.util.Objects;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** The most heap that outlives collections while it watches, less what was there before. */
final class HeapWatch implements AutoCloseable {
  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private final AtomicLong peak = new AtomicLong();
  private final long before;

  @SuppressWarnings("FutureReturnValueIgnored")
  HeapWatch() {
    System.gc();
    before = surviving();
    timer.scheduleAtFixedRate(
        () -> peak.accumulateAndGet(surviving(), Math::max), 0, 50, TimeUnit.MILLISECONDS);
  }

  /** All but the nursery. It counts old garbage that no collection has reached yet. */
  private static long surviving() {
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP && !pool.getName().contains("Eden"))
        .map(MemoryPoolMXBean::getUsage)
        .filter(Objects::nonNull)
        .mapToLong(MemoryUsage::getUsed)
        .sum();
  }

  double megabytes() {
    return Math.max(0, peak.get() - before) / 1e6;
  }

  @Override
  public void close() {
    timer.shutdownNow();
  }
}
