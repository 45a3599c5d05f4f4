package org.stopband.filterfunc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.stopband.quantum.Pauli.X;
import static org.stopband.quantum.Pauli.Y;
import static org.stopband.quantum.Pauli.Z;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stopband.filterfunc.internal.integral.CumulativeInfidelity;
import org.stopband.filterfunc.internal.integral.Integral;
import org.stopband.filterfunc.internal.integral.Panel;
import org.stopband.pulse.Band;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.Spectrum;

/**
 * A long table is smoothed. Pieces of it that are too short for that give the truth, row by row.
 */
class LongTableTest {
  private static final int ROWS = 6001;
  private static final int PIECE = 750;
  private static final Band FINE = Band.all().withTolerance(1e-10);

  private static final PulseSequence DRIVE =
      PulseSequence.builder()
          .durations(0.3, 0.5, 0.2)
          .control("x", X, 2, -5, 9)
          .noise("z", Z)
          .noise("y", Y)
          .build();

  private static double[] omega(boolean logarithmic) {
    return IntStream.range(0, ROWS)
        .mapToDouble(
            k -> logarithmic ? 0.01 * Math.pow(2e4, k / (ROWS - 1.0)) : 200.0 * k / (ROWS - 1))
        .toArray();
  }

  /**
   * A periodogram that was never averaged, with lines of a single row and rows that were clipped to
   * zero.
   */
  private static double[] density(double[] omega, long seed) {
    var random = new Random(seed);
    return Arrays.stream(omega)
        .map(
            w ->
                -Math.log(random.nextDouble())
                    * 1e-4
                    / (w + 0.1)
                    * (random.nextInt(400) == 0 ? 1e4 : random.nextInt(50) == 0 ? 0 : 1))
        .toArray();
  }

  private static double byPieces(
      double[] omega, double[] a, double[] b, ToDoubleBiFunction<Spectrum, Spectrum> quantity) {
    double sum = 0;
    for (int first = 0; first + 1 < ROWS; first += PIECE) {
      double[] rows = Arrays.copyOfRange(omega, first, first + PIECE + 1);
      sum +=
          quantity.applyAsDouble(
              Spectrum.tabulated(rows, Arrays.copyOfRange(a, first, first + PIECE + 1)),
              Spectrum.tabulated(rows, Arrays.copyOfRange(b, first, first + PIECE + 1)));
    }
    return sum;
  }

  @ParameterizedTest
  @CsvSource({"false, 1", "true, 2"})
  void everyQuantityIsThatOfTheRows(boolean logarithmic, long seed) {
    double[] omega = omega(logarithmic);
    double[] a = density(omega, seed);
    double[] b = density(omega, seed + 10);
    PulseSequence wait = PulseSequence.builder().durations(0.05).noise("z", Z).build();
    PulseSequence echoes = wait.then(PulseSequence.gate(X)).then(wait).repeat(16);
    List<ToDoubleBiFunction<Spectrum, Spectrum>> quantities =
        List.of(
            (z, y) -> Infidelity.of(DRIVE, NoiseModel.of("z", z), FINE).total(),
            (z, y) -> Infidelity.of(echoes, NoiseModel.of("z", z), FINE).total(),
            (z, y) ->
                Infidelity.of(
                        DRIVE,
                        NoiseModel.of("z", z).with("y", y).withCorrelation("z", "y", 0.7),
                        FINE)
                    .total(),
            (z, y) -> InfidelityGradient.of(DRIVE, NoiseModel.of("z", z), FINE).values("x")[1]);
    for (var quantity : quantities) {
      assertThat(quantity.applyAsDouble(Spectrum.tabulated(omega, a), Spectrum.tabulated(omega, b)))
          .isCloseTo(byPieces(omega, a, b, quantity), withinPercentage(1e-7));
    }
  }

  @Test
  void aBandMayEndAnywhereInTheTable() {
    double[] omega = omega(false);
    double[] a = density(omega, 3);
    Band band = Band.of(3.21, 17.3).withTolerance(1e-10);
    Spectrum part = Spectrum.tabulated(Arrays.copyOf(omega, 600), Arrays.copyOf(a, 600));
    assertThat(Infidelity.of(DRIVE, NoiseModel.of("z", Spectrum.tabulated(omega, a)), band).total())
        .isCloseTo(
            Infidelity.of(DRIVE, NoiseModel.of("z", part), band).total(), withinPercentage(1e-7));
  }

  @Test
  void theWorkFollowsThePulseAndTheAccumulatedErrorNeverFalls() {
    double[] omega = omega(false);
    NoiseModel noise = NoiseModel.of("z", Spectrum.tabulated(omega, density(omega, 4)));
    assertThat(Integral.discretize(DRIVE, noise, Band.all(), false).omega().length)
        .isLessThan(ROWS * Panel.NODES / 20);
    double[] below = CumulativeInfidelity.of(DRIVE, noise, Band.all()).total().below();
    for (int k = 1; k < below.length; k++) {
      assertThat(below[k]).isGreaterThan(below[k - 1] - 1e-9 * below[below.length - 1]);
    }
  }
}
