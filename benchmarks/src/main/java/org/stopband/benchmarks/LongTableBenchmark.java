package org.stopband.benchmarks;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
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
import org.stopband.filterfunc.Infidelity;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.Spectrum;
import org.stopband.quantum.Pauli;

/**
 * The infidelity of a qubit's pulse under a measured 1/f spectrum with 30% scatter, by its rows.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 3, time = 2)
@SuppressWarnings("NullAway.Init") // JMH fills the fields.
public class LongTableBenchmark extends LauncherFlags {
  @Param({"100", "100000"})
  public int rows;

  private double[] omega;
  private double[] density;
  private PulseSequence pulse;
  private NoiseModel noise;

  @Setup
  public void drawTable() {
    var random = new Random(0);
    omega = IntStream.rangeClosed(1, rows).mapToDouble(row -> 600.0 * row / rows).toArray();
    density =
        Arrays.stream(omega).map(w -> 1e-3 / w * Math.exp(0.3 * random.nextGaussian())).toArray();
    pulse =
        PulseSequence.builder()
            .duration(0.5)
            .segments(20)
            .control("x", Pauli.X, random.doubles(20, -20, 20).toArray())
            .noise("z", Pauli.Z)
            .build();
    noise = NoiseModel.of("z", Spectrum.tabulated(omega, density));
  }

  /** With making the spectrum, and taking its moments. */
  @Benchmark
  public double first() {
    return Infidelity.of(pulse, NoiseModel.of("z", Spectrum.tabulated(omega, density))).total();
  }

  @Benchmark
  public double again() {
    return Infidelity.of(pulse, noise).total();
  }
}
