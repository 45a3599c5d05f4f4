package org.stopband.pulse;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.stopband.kernels.GaussLegendre;
import org.stopband.pulse.internal.spectrum.SpectrumAccess;

class SpectrumFormsTest {
  private static double integral(DoubleUnaryOperator function, double[] edges) {
    GaussLegendre rule = GaussLegendre.of(24);
    double sum = 0;
    for (int k = 1; k < edges.length; k++) {
      double half = (edges[k] - edges[k - 1]) / 2;
      for (int q = 0; q < rule.nodes.length; q++) {
        sum +=
            half * rule.weights[q] * function.applyAsDouble(edges[k] - half * (1 + rule.nodes[q]));
      }
    }
    return sum;
  }

  /** ∫ dω/2π S cos ωu by one fixed rule between the knots, so an undeclared feature shows. */
  private static double correlation(Spectrum spectrum, double lag, int octavesBeyond) {
    double[] knots = SpectrumAccess.density(spectrum).knots();
    DoubleStream tail =
        DoubleStream.iterate(2 * knots[knots.length - 1], x -> 2 * x).limit(octavesBeyond);
    double[] edges =
        DoubleStream.concat(DoubleStream.concat(DoubleStream.of(0), Arrays.stream(knots)), tail)
            .toArray();
    return integral(omega -> spectrum.at(omega) * Math.cos(omega * lag), edges) / (2 * PI);
  }

  private static double[] steps(int count, double step) {
    return IntStream.range(0, count).mapToDouble(k -> k * step).toArray();
  }

  private static double[] sampled(double[] points, DoubleUnaryOperator function) {
    return Arrays.stream(points).map(function).toArray();
  }

  @Test
  void linesHoldTheirVarianceAtAnyCentreAndScale() {
    for (double width : new double[] {1e-15, 1, 1e12}) {
      for (double ratio : new double[] {0, 0.3, 5, 1e4}) {
        assertThat(correlation(Spectrum.lorentzianLine(3, ratio * width, width), 0, 50))
            .isCloseTo(3, within(1e-9));
        Spectrum gaussian = Spectrum.gaussianLine(3, ratio * width, width);
        assertThat(correlation(gaussian, 0, 0)).isCloseTo(3, within(1e-10));
        assertThat(correlation(gaussian, 0.5 / width, 0))
            .isCloseTo(3 * Math.exp(-0.125) * Math.cos(0.5 * ratio), within(1e-10));
        assertThat(gaussian.at((ratio + 12.001) * width)).isZero();
      }
    }
    assertThat(Spectrum.lorentzian(3, 2).at(1.5)).isCloseTo(24.0 / 10, within(1e-15));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Spectrum.lorentzian(1, 0))
        .withMessageContaining("correlation time");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Spectrum.gaussianLine(1, 1, 0))
        .withMessageContaining("width");
  }

  @Test
  void aTableIsExactForAPowerLawInEitherOrder() {
    for (double[] omega : new double[][] {{1e-3, 0.2, 7, 1e5}, {1e5, 7, 0.2, 1e-3}}) {
      Spectrum table = Spectrum.tabulated(omega, sampled(omega, x -> 3 * Math.pow(x, -1.7)));
      Arrays.fill(omega, 0);
      for (double x : Frequencies.logarithmic(1e-3, 1e5, 41).values()) {
        assertThat(table.at(x)).isCloseTo(3 * Math.pow(x, -1.7), withinPercentage(1e-11));
      }
      assertThat(table.at(Math.nextUp(1e5))).isEqualTo(table.at(1e5));
      assertThat(table.within(Math.nextDown(1e-3), 1e5).at(2e5)).isZero();
      assertThatIllegalArgumentException()
          .isThrownBy(() -> table.withName("flux").plus(Spectrum.white(1)).at(1.0001e5))
          .withMessageContainingAll("flux: ", "0.001 to 100000.0");
    }
  }

  @Test
  void aTableIsLinearNextToAZero() {
    Spectrum table = Spectrum.tabulated(new double[] {-0.0, 1, 2, 4}, new double[] {4, 2, 0, 0});
    assertThat(table.at(Frequencies.of(0, 0.5, 1.25, 2, 3))).containsExactly(4, 3, 1.5, 0, 0);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Spectrum.tabulated(new double[] {1, 2, 2}, new double[3]))
        .withMessageContaining("row 3");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Spectrum.tabulated(new double[] {1, 2}, new double[] {1, -80}))
        .withMessageContaining("-80.0 in data row 2");
  }

  @Test
  void anAutocorrelationIsTransformedExactlyWithEqualAndUnequalSteps() {
    var random = new Random(1);
    for (double[] lags :
        new double[][] {
          steps(2, 9), steps(65, 0.3), steps(128, 0.2), sampled(steps(90, 0.05), x -> x * x)
        }) {
      double[] values = sampled(lags, u -> 2 * Math.exp(-u));
      Spectrum spectrum = Spectrum.ofAutocorrelation(lags, values);
      int last = lags.length - 1;
      double[] closed = Arrays.copyOf(lags, last + 2);
      closed[last + 1] = 2 * lags[last] - lags[last - 1];
      Spectrum linear =
          Spectrum.of(
              u -> {
                int k = -Arrays.binarySearch(closed, u) - 2;
                double next = k < last ? values[k + 1] : 0;
                return values[k]
                    + (next - values[k]) * (u - closed[k]) / (closed[k + 1] - closed[k]);
              });
      DoubleStream.concat(
              DoubleStream.of(0, 1e-200, 1e-9),
              random.doubles(30, 0, 15 / (lags[last] - lags[last - 1])))
          .forEach(
              omega ->
                  assertThat(spectrum.at(omega))
                      .isCloseTo(
                          4 * integral(u -> linear.at(u) * Math.cos(omega * u), closed),
                          within(1e-13 * spectrum.at(0))));
    }
  }

  @Test
  void theLineOfAnAutocorrelationIsDeclaredInAnyUnit() {
    for (double unit : new double[] {1e-12, 1e15}) {
      double[] lags = steps(20_001, 0.1 * unit);
      Spectrum spectrum =
          Spectrum.ofAutocorrelation(
              lags, sampled(lags, u -> Math.exp(-0.01 * u / unit) * Math.cos(u / unit)));
      assertThat(spectrum.at(1 / unit))
          .isCloseTo(
              Spectrum.lorentzianLine(1, 1 / unit, 0.01 / unit).at(1 / unit),
              withinPercentage(0.1));
      assertThat(correlation(spectrum, 0, 20)).isCloseTo(1, within(2e-4));
      assertThat(SpectrumAccess.density(spectrum).knots()).hasSizeLessThan(2000);
    }
  }

  @Test
  void aTruncatedRecordIsRefusedAtOnceAndAWindowMendsIt() {
    double[] lags = steps(101, 0.1);
    double[] values = sampled(lags, u -> 2 * Math.cos(3 * u));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Spectrum.ofAutocorrelation(lags, values))
        .withMessageContainingAll("negative lobes", "lag window of at most 10.0");
    Spectrum windowed = Spectrum.ofAutocorrelation(lags, values, 10);
    // The Parzen window has the area 3/8, and the steps weigh the line by sinc²(0.15).
    assertThat(windowed.at(3))
        .isCloseTo(15 * Math.pow(Math.sin(0.15) / 0.15, 2), withinPercentage(0.01));
    assertThat(integral(windowed::at, steps(20_001, 1)) / (2 * PI)).isCloseTo(2, within(1e-4));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Spectrum.ofAutocorrelation(lags, values, 11))
        .withMessageContaining("at most the last lag");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Spectrum.ofAutocorrelation(new double[] {1, 2}, new double[] {1, 0}))
        .withMessageContaining("ascend from 0");
  }

  @Test
  void smallNegativeLobesAreCutOff() {
    double[] lags = steps(41, 0.1);
    Spectrum spectrum = Spectrum.ofAutocorrelation(lags, sampled(lags, u -> Math.exp(-u * u / 2)));
    assertThat(spectrum.at(Frequencies.linear(0, 30, 301))).contains(0);
    assertThat(integral(spectrum::at, steps(20_001, 1)) / (2 * PI)).isBetween(1.0, 1.001);
  }

  /** From scipy.signal.welch(x − x.mean(), fs=4, nperseg=length, nfft=16, detrend=False) 1.17.1. */
  @Test
  void welchAgreesWithScipy() {
    double[] samples = sampled(steps(100, 1), k -> Math.sin(0.37 * k * k) + 0.02 * k);
    double[][] expected = {
      {
        0.8923549253753138,
        0.6107049492847902,
        0.22859417433713733,
        0.268361005765137,
        0.24651715485477757,
        0.21687665076775123,
        0.23639949567460122,
        0.2629625751303581,
        0.137914368789998
      },
      {
        0.6544556456295684,
        0.7232155539996058,
        0.1844403351052313,
        0.2348597472205192,
        0.2887686064922523,
        0.2219351793167271,
        0.17790581588520885,
        0.22098329162401945,
        0.11445613747690321
      }
    };
    Spectrum[] actual = {Spectrum.ofTrace(samples, 0.25), Spectrum.ofTrace(samples, 0.25, 11)};
    for (int k = 0; k < 2; k++) {
      for (int bin = 0; bin <= 8; bin++) {
        assertThat(actual[k].at(bin * PI / 2))
            .isCloseTo((bin % 8 == 0 ? 2 : 1) * expected[k][bin], within(1e-13));
      }
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Spectrum.ofTrace(samples, 0.25, 101))
        .withMessageContaining("100 samples");
  }

  @Test
  void welchKeepsTheVariance() {
    double[] tone = sampled(steps(1024, 1), k -> 5 + 3 * Math.cos(2 * PI * k / 8 + 1));
    assertThat(correlation(Spectrum.ofTrace(tone, 1e-6), 0, 0)).isCloseTo(4.5, within(1e-12));
    var random = new Random(2);
    double[] white = DoubleStream.generate(random::nextGaussian).limit(100_000).toArray();
    Spectrum estimate = Spectrum.ofTrace(white, 0.5, 50);
    assertThat(correlation(estimate, 0, 0)).isCloseTo(1, withinPercentage(2));
    assertThat(estimate.at(2)).isCloseTo(2 * 0.5, withinPercentage(8));
    assertThat(estimate.maxFrequency()).isEqualTo(2 * PI);
  }
}
