package org.stopband.benchmarks;

import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.stopband.quantum.Channel;
import org.stopband.quantum.DiamondDistance;
import org.stopband.quantum.Distance;

/** Times the diamond distance between a random gate and that gate with a random error mixed in. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 5, time = 2)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH fills the fields.
public class DiamondBenchmark {
  /** The number of levels. */
  @Param({"2", "4", "8"})
  public int dimension;

  /** The probability of the error. */
  @Param({"0.1", "1e-8"})
  public double error;

  private Channel ideal;
  private Channel noisy;

  @Setup
  public void drawChannels() {
    var random = new Random(0);
    ideal = Channel.random(random, 1, dimension);
    noisy =
        Channel.ofMixture(
            new double[] {1 - error, error},
            List.of(ideal, Channel.random(random, dimension, dimension)));
  }

  /** Fails if the bracket is wider than the default relative 1e-8. */
  @Benchmark
  public DiamondDistance diamond() {
    DiamondDistance distance = Distance.diamond(ideal, noisy);
    if (!distance.warnings().isEmpty()) {
      throw new IllegalStateException(distance.toString());
    }
    return distance;
  }
}
