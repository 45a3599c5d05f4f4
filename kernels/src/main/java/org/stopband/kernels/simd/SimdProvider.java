package org.stopband.kernels.simd;

import java.util.Optional;

/**
 * Chooses the {@link Simd} implementation. The Vector API runs slowly until the JIT has compiled
 * it, so the plain kernels serve until the process has done enough work to repay that.
 *
 * <p>The system property {@code stopband.simd} may be {@code auto}, {@code plain} or {@code vector}
 * (from the first call, where the JVM allows it).
 */
public final class SimdProvider {
  private static final String VECTOR_MODULE = "jdk.incubator.vector";
  private static final Simd PLAIN = new PlainSimd();

  // Races on these two only move the moment of the change, which no result depends on.
  private static double flopsUntilChange = initialBudget();
  private static boolean changed;

  private SimdProvider() {}

  /** The implementation to use for a task of about this many floating-point operations. */
  public static Simd forWork(double flops) {
    if (!changed) {
      flopsUntilChange -= flops;
      if (flopsUntilChange > 0) {
        return PLAIN;
      }
      changed = true;
    }
    return Fastest.INSTANCE;
  }

  /** The Vector API implementation, if this JVM and processor can run it well. */
  static Optional<Simd> vector() {
    if (!PlainSimd.FUSED) {
      return Optional.empty();
    }
    try {
      if (ModuleLayer.boot().findModule(VECTOR_MODULE).isEmpty()) {
        // --add-modules prints a warning that cannot be turned off. Loading the module late does
        // not, and needs --add-exports java.base/jdk.internal.module=ALL-UNNAMED instead.
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, VECTOR_MODULE);
        // Nothing else in this process uses the module, and its bounds checks cost a fifth of the
        // time. The tests keep them.
        System.getProperties().putIfAbsent(VECTOR_MODULE + ".VECTOR_ACCESS_OOB_CHECK", "0");
      }
      return Optional.of(
          Class.forName("org.stopband.kernels.simd.VectorSimd")
              .asSubclass(Simd.class)
              .getDeclaredConstructor()
              .newInstance());
    } catch (ReflectiveOperationException | LinkageError unavailable) {
      return Optional.empty();
    }
  }

  private static double initialBudget() {
    String choice = System.getProperty("stopband.simd", "auto");
    return switch (choice) {
      case "auto" -> 2e9;
      case "plain" -> Double.POSITIVE_INFINITY;
      case "vector" -> 0;
      default ->
          throw new IllegalArgumentException(
              "stopband.simd must be auto, plain or vector, but is '" + choice + "'");
    };
  }

  private static final class Fastest {
    static final Simd INSTANCE = vector().orElse(PLAIN);
  }
}
