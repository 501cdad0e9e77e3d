package stickbreak.core.internal.runtime.kernel;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Chooses the kernel, once for each JVM. */
public final class Kernels {
  /** Set this system property to {@code plain} to turn the vector kernel off. */
  public static final String PROPERTY = "stickbreak.kernel";

  private static final @Nullable String FALLBACK = findObstacle();

  private Kernels() {}

  public static Kernel create(int columns) {
    return FALLBACK == null ? VectorKernel.create(columns) : new PlainKernel(columns);
  }

  /** {@code vector} or {@code plain}. */
  public static String name() {
    return FALLBACK == null ? "vector" : "plain";
  }

  /** Why this JVM runs the plain kernel, and what mends that. */
  public static Optional<String> fallbackReason() {
    return Optional.ofNullable(FALLBACK);
  }

  private static @Nullable String findObstacle() {
    if ("plain".equals(System.getProperty(PROPERTY))) {
      return "-D" + PROPERTY + "=plain asks for it";
    }
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return "the Vector API is off; add --add-modules=jdk.incubator.vector to"
          + " spark.driver.extraJavaOptions and spark.executor.extraJavaOptions";
    }
    return VectorSupport.obstacle();
  }
}
