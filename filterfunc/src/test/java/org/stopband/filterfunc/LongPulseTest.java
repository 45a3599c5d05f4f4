package org.stopband.filterfunc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stopband.fixtures.ChildJvm;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.Pauli;

/** A qubit with 10⁵ segments, 3 sources and 10³ frequencies, in a JVM with a small heap. */
class LongPulseTest {
  private static final int PERIOD = 100;
  private static final int REPEATS = 1000;

  /** Steps differ by up to {@code spread}; equal ones have an algorithm of their own. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.1})
  void fitsInAQuarterOfAGigabyte(double spread) throws IOException, InterruptedException {
    String checked =
        ChildJvm.run(ChildJvm.command("-Xmx256m", getClass().getName(), Double.toString(spread)));
    assertThat(checked.strip()).isEqualTo("3000");
  }

  /**
   * Compares the pulse, written out, with its period repeated, and prints how many values agree.
   */
  public static void main(String[] arguments) {
    double spread = Double.parseDouble(arguments[0]);
    Frequencies omega = Frequencies.logarithmic(1e-4, 1e2, 1000);
    FilterFunction written = FilterFunction.of(periods(REPEATS, spread), omega);
    FilterFunction repeated = FilterFunction.of(periods(1, spread).repeat(REPEATS), omega);
    int checked = 0;
    for (String source : written.sources()) {
      double[] actual = written.values(source);
      double[] expected = repeated.values(source);
      for (int k = 0; k < expected.length; k++, checked++) {
        assertThat(actual[k]).isPositive().isCloseTo(expected[k], withinPercentage(1e-4));
      }
    }
    System.out.println(checked);
  }

  private static PulseSequence periods(int count, double spread) {
    var random = new Random(3);
    return PulseSequence.builder()
        .durations(tiled(random.doubles(PERIOD).map(r -> 0.125 + spread * r).toArray(), count))
        .control("x", Pauli.X, tiled(random.doubles(PERIOD, -1, 1).toArray(), count))
        .control("y", Pauli.Y, tiled(random.doubles(PERIOD, -1, 1).toArray(), count))
        .noise("flip", Pauli.X)
        .noise("tilt", Pauli.Y)
        .noise("dephasing", Pauli.Z)
        .build();
  }

  private static double[] tiled(double[] period, int count) {
    return IntStream.range(0, count * PERIOD).mapToDouble(k -> period[k % PERIOD]).toArray();
  }
}
