package org.stopband.plotting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.stopband.plotting.Examples.hadamard;
import static org.stopband.plotting.Examples.idle;
import static org.stopband.plotting.Examples.legend;
import static org.stopband.plotting.Examples.panel;
import static org.stopband.plotting.Examples.texts;
import static org.stopband.plotting.Examples.transmon;
import static org.stopband.plotting.Examples.xs;
import static org.stopband.plotting.Examples.ys;
import static org.stopband.quantum.Pauli.X;
import static org.stopband.quantum.Pauli.Z;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jfree.chart.LegendItem;
import org.jfree.chart.plot.XYPlot;
import org.junit.jupiter.api.Test;
import org.stopband.filterfunc.Infidelity;
import org.stopband.filterfunc.PulseCorrelations;
import org.stopband.pulse.Band;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.FrequencyRule;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.Spectrum;
import org.stopband.pulse.sequences.Decoupling;
import org.stopband.pulse.sequences.Drive;

class InfidelityPlotTest {
  private static final NoiseModel WHITE = NoiseModel.of("z", Spectrum.white(8e-3));
  private static final Drive DRIVE = Drive.qubit().withNoise("z", Z.times(0.5));

  private static double idleFilter(double omega) {
    return 2 * Math.pow(Math.sin(omega / 2) / omega, 2);
  }

  /** The infidelity of the idle qubit from white noise between two frequencies, by midpoints. */
  private static double idleInfidelity(double from, double to) {
    int steps = 20_000;
    double step = (to - from) / steps;
    return IntStream.range(0, steps).mapToDouble(k -> idleFilter(from + (k + 0.5) * step)).sum()
        * step
        * 8e-3
        / (4 * Math.PI);
  }

  private static double last(double[] values) {
    return values[values.length - 1];
  }

  @Test
  void whiteNoiseAccumulatesToItsClosedForm() {
    Figure figure = Plots.accumulatedInfidelity(idle(), WHITE, Band.all());
    double[] omega = xs(panel(figure, 0), 0);
    double[] below = ys(panel(figure, 0), 0);
    assertThat(omega).isSorted();
    for (int k = 0; k < omega.length; k += 13) {
      assertThat(below[k]).isCloseTo(idleInfidelity(0, omega[k]), within(1e-8));
    }
    assertThat(last(below)).isBetween(0.997e-3, 1e-3);
    assertThat(legend(figure).get(0).getLabel()).isEqualTo("z (10⁻³)");
  }

  @Test
  void noPassbandIsMissed() {
    PulseSequence cpmg = Decoupling.cpmg(DRIVE, 128, 1);
    NoiseModel pink = NoiseModel.of("z", Spectrum.powerLaw(1, 1));
    XYPlot panel = panel(Plots.accumulatedInfidelity(cpmg, pink, Band.above(1e-3)), 0);
    double[] omega = xs(panel, 0);
    double[] below = ys(panel, 0);
    double total = Infidelity.of(cpmg, pink, Band.above(1e-3)).total();
    for (double wanted : new double[] {395, 402, 410, 1300}) {
      int k = -Arrays.binarySearch(omega, wanted) - 1;
      assertThat(below[k])
          .isCloseTo(
              Infidelity.of(cpmg, pink, Band.of(1e-3, omega[k])).total(), within(1e-4 * total));
    }
    assertThat(last(below)).isCloseTo(total, withinPercentage(0.3));
    assertThat(panel.getDomainAxis().getLowerBound()).isBetween(10.0, 380.0);
  }

  @Test
  void everyShareEndsAtItsInfidelity() {
    NoiseModel noise =
        NoiseModel.of("flux", Spectrum.powerLaw(1e11, 1).plus(Spectrum.quasiStatic(1e6)))
            .with("drive", Spectrum.white(1e-12))
            .withCorrelation("flux", "drive", 0.5);
    for (FrequencyRule rule : List.of(Band.of(1e5, 1e10), Frequencies.logarithmic(1e5, 1e10, 60))) {
      Figure figure = Plots.accumulatedInfidelity(transmon(), noise, rule);
      Infidelity expected = Infidelity.of(transmon(), noise, rule);
      XYPlot panel = panel(figure, 0);
      assertThat(IntStream.range(0, 4).mapToDouble(k -> last(ys(panel, k))).toArray())
          .containsExactly(
              new double[] {
                expected.total(),
                expected.bySource("flux"),
                expected.bySource("drive"),
                expected.crossTerm("flux", "drive")
              },
              within((rule instanceof Band ? 2e-3 : 1e-12) * expected.total()));
      assertThat(ys(panel, 1)[0])
          .isCloseTo(
              Infidelity.of(transmon(), NoiseModel.of("flux", Spectrum.quasiStatic(1e6))).total(),
              withinPercentage(1e-6));
      assertThat(
              legend(figure).stream().map(LegendItem::getLabel).map(text -> text.split(" \\(")[0]))
          .containsExactly("total", "flux", "drive", "cross terms");
    }
  }

  @Test
  void aTailThatIsNotDrawnIsStated() {
    // Half of the infidelity comes from a burst a billionth as long as the pulse.
    PulseSequence burst =
        PulseSequence.builder()
            .durations(0.5, 5e-10)
            .noise("z", Z.times(0.5), 1, Math.sqrt(1e9))
            .build();
    assertThat(legend(Plots.accumulatedInfidelity(burst, WHITE, Band.all())).get(0).getLabel())
        .isEqualTo("z (10⁻³, 50% at higher ω)");
    NoiseModel slow = NoiseModel.of("z", Spectrum.white(8e-3).plus(Spectrum.quasiStatic(0.2)));
    assertThat(legend(Plots.accumulatedInfidelity(idle(), slow, Band.all())).get(0).getLabel())
        .isEqualTo("z (0.011, 91% at lower ω)");
  }

  @Test
  void withoutNoiseOrFrequenciesItSaysSo() throws Exception {
    assertThat(texts(Plots.accumulatedInfidelity(idle(), NoiseModel.none(), Band.all())))
        .contains("No noise source has a spectrum");
    assertThat(texts(Plots.accumulatedInfidelity(idle(), WHITE, Frequencies.of(0))))
        .contains("No frequency is above zero");
  }

  @Test
  void gridsConvergeAsTheSquareOfTheirStep() {
    Figure figure = Plots.integralConvergence(idle(), WHITE, Band.of(0.1, 10), 1000);
    assertThat(ys(panel(figure, 0), 1)[0])
        .isCloseTo(idleInfidelity(0.1, 10), withinPercentage(1e-5));
    double[] points = xs(panel(figure, 1), 0);
    double[] errors = ys(panel(figure, 1), 0);
    assertThat(List.of(points[0], points[6], points[12])).containsExactly(10.0, 100.0, 1000.0);
    assertThat(errors[6] / errors[12]).isCloseTo(Math.pow(999.0 / 99, 2), withinPercentage(1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Plots.integralConvergence(idle(), WHITE, Band.above(1), 1000))
        .withMessageContaining("finite max");
  }

  @Test
  void theWaitsOfAnEchoCancelAtLowFrequency() throws Exception {
    PulseSequence echo = idle().then(PulseSequence.gate(X)).then(idle());
    Figure figure =
        Plots.pulseCorrelations(PulseCorrelations.of(echo, Frequencies.linear(0, 20, 41)), "z");
    double[] omega = xs(panel(figure, 0), 0);
    assertThat(omega).hasSize(40);
    assertThat(ys(panel(figure, 8), 0))
        .containsExactly(Arrays.stream(omega).map(w -> idleFilter(w)).toArray(), within(1e-14));
    assertThat(ys(panel(figure, 2), 0))
        .containsExactly(
            Arrays.stream(omega).map(w -> -Math.cos(w) * idleFilter(w)).toArray(), within(1e-14));
    assertThat(texts(figure)).contains("0, 2", "2, 2");
    for (Figure sized : List.of(figure, figure.withSize(50, 50), figure.withSize(400, 90))) {
      assertThat(Examples.rim(sized.image())).containsOnly(-1);
    }
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Plots.pulseCorrelations(
                    PulseCorrelations.of(hadamard().repeat(7), Frequencies.of(1)), "z"))
        .withMessageContainingAll("up to 6", "has 7", "correlationInfidelities");
  }
}
