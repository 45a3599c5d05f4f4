package org.stopband.benchmarks;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.stopband.kernels.simd.LaneSimd;
import org.stopband.kernels.simd.MatrixLanes;
import org.stopband.kernels.simd.SeriesFactors;
import org.stopband.kernels.simd.Simd;
import org.stopband.kernels.simd.SimdProvider;
import org.stopband.kernels.simd.Strided;

/**
 * The rates of the hot kernels on one core, and that core's peak. An operation is a floating-point
 * operation, of which a fused multiply-add has two, so JMH's ops/ns are GFLOP/s.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.Throughput)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class KernelBenchmark extends LauncherFlags {
  /** A whole number of steps for any length of vector. */
  static final int PEAK_FLOPS = 3 << 18;

  private static final int FEW_ROWS = 3;
  private static final int ROWS = 48;
  private static final int WIDTH = 48;
  private static final int DEPTH = 24;
  private static final int TERMS = 10;

  /** Each term is a product, and one more multiply-add for its scale. */
  private static final int SERIES_FLOPS_PER_ROW = 2 * TERMS * WIDTH * (DEPTH + 1);

  private static final int LEVELS = 8;
  private static final int MATRICES = 2;

  private final Random random = new Random(0);
  private final Simd simd = SimdProvider.forWork(Double.MAX_VALUE);
  private final Strided coefficients = matrix(ROWS, TERMS * DEPTH);
  private final SeriesFactors factors =
      new SeriesFactors(TERMS, false, values(DEPTH * WIDTH), values(DEPTH * WIDTH), scales());
  private final Strided left = matrix(ROWS, WIDTH);
  private final Strided right = matrix(WIDTH, WIDTH);
  private final Strided sums = matrix(ROWS, WIDTH);
  private final MatrixLanes leftLanes = lanes();
  private final MatrixLanes rightLanes = lanes();
  private final MatrixLanes products = lanes();

  /** Loads {@code VectorChains}, which is compiled after this class. */
  @State(Scope.Thread)
  public static class Peak {
    final DoubleSupplier chains;

    public Peak() {
      try {
        chains =
            Class.forName("org.stopband.benchmarks.VectorChains")
                .asSubclass(DoubleSupplier.class)
                .getDeclaredConstructor()
                .newInstance();
      } catch (ReflectiveOperationException missing) {
        throw new LinkageError("the vector classes were not built", missing);
      }
    }
  }

  @Benchmark
  @Fork(value = 1, jvmArgs = "--add-modules=jdk.incubator.vector")
  @OperationsPerInvocation(PEAK_FLOPS)
  public double fmaPeak(Peak peak) {
    return peak.chains.getAsDouble();
  }

  @Benchmark
  @OperationsPerInvocation(FEW_ROWS * SERIES_FLOPS_PER_ROW)
  public void addSeries3Rows() {
    simd.addSeries(FEW_ROWS, WIDTH, DEPTH, coefficients, factors, sums);
  }

  @Benchmark
  @OperationsPerInvocation(ROWS * SERIES_FLOPS_PER_ROW)
  public void addSeries48Rows() {
    simd.addSeries(ROWS, WIDTH, DEPTH, coefficients, factors, sums);
  }

  @Benchmark
  @OperationsPerInvocation(2 * ROWS * WIDTH * WIDTH)
  public void multiplyAdd() {
    simd.multiplyAdd(ROWS, WIDTH, WIDTH, left, right, sums);
  }

  /** A complex multiply-add has eight operations. */
  @Benchmark
  @OperationsPerInvocation(8 * LEVELS * LEVELS * LEVELS * Simd.LANES * MATRICES)
  public void multiplyLanes() {
    simd.lanes()
        .multiply(
            MATRICES, leftLanes, rightLanes, LaneSimd.Adjoint.NONE, LaneSimd.Output.SET, products);
  }

  private double[] values(int length) {
    return random.doubles(length, -1, 1).toArray();
  }

  private Strided matrix(int rows, int columns) {
    return Strided.rows(values(rows * columns), 0, columns);
  }

  private double[][] scales() {
    double[][] scales = new double[TERMS][];
    Arrays.setAll(scales, term -> values(WIDTH));
    return scales;
  }

  private MatrixLanes lanes() {
    var matrices = new MatrixLanes(LEVELS, Simd.LANES, MATRICES);
    Arrays.setAll(matrices.data, k -> random.nextDouble(-1, 1));
    return matrices;
  }
}
