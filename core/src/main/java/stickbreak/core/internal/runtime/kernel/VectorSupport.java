package stickbreak.core.internal.runtime.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import org.jspecify.annotations.Nullable;

/**
 * Whether this JVM compiles vector code. Where it does not, that code is hundreds of times slower.
 */
final class VectorSupport {
  private VectorSupport() {}

  static @Nullable String obstacle() {
    try {
      HotSpotDiagnosticMXBean vm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      if (!Boolean.parseBoolean(vm.getVMOption("UseFMA").getValue())) {
        return "the processor has no fused multiply-add";
      }
      if (Integer.parseInt(vm.getVMOption("TieredStopAtLevel").getValue()) < 4) {
        return "the optimising compiler is off; remove -XX:TieredStopAtLevel";
      }
      return VectorKernel.hasUsableLanes() ? null : "the vectors are not 128 to 512 bits wide";
    } catch (RuntimeException | LinkageError unknownJvm) {
      return "this JVM's support for vectors is unknown; use a HotSpot JVM";
    }
  }
}
