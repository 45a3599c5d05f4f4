package org.stopband.benchmarks;

import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.stopband.dynamics.internal.linear.LinearModel;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.Flattening;
import org.stopband.quantum.Ladder;
import org.stopband.quantum.internal.operators.OperatorMatrix;

/**
 * Times a ket's way through a banded Hamiltonian and back. The operators are scaled to one norm, so
 * every size takes the same number of products.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 5, time = 2)
@SuppressWarnings("NullAway.Init") // JMH fills the fields.
public class LevelsBenchmark extends LauncherFlags {
  private static final int SEGMENTS = 20;

  /** The number of levels of the oscillator. */
  @Param({"200", "2000", "20000"})
  public int levels;

  private LinearModel model;
  private double[][] amplitudes;
  private double[] ket;

  @Setup
  public void buildModel() {
    PulseSequence pulse =
        PulseSequence.builder()
            .duration(3 * SEGMENTS)
            .segments(SEGMENTS)
            .drift(Ladder.number(levels).times(1.0 / levels))
            .control("x", Ladder.position(levels).times(1 / Math.sqrt(levels)), Math::sin)
            .build();
    model = LinearModel.schroedinger(Flattening.of(pulse), OperatorMatrix.zero(levels), List.of());
    amplitudes = new double[][] {pulse.amplitudes("x")};
    ket = new Random(0).doubles(2L * levels, -1, 1).toArray();
  }

  @Benchmark
  public double[][] gradient() {
    return model.propagate(amplitudes, ket, 1).gradient(ket);
  }
}
