package org.stopband.kernels.exponential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stopband.kernels.RealMatrix;
import org.stopband.kernels.sparse.RealSparseMatrix;
import org.stopband.kernels.sparse.SparsePattern;

/** A = [−γ −ω; ω −γ] turns a point of the plane by ω and shrinks it by exp(−γ). */
class TaylorSeriesTest {
  private static RealSparseMatrix spiral(double gamma, double omega) {
    var full = new SparsePattern(new int[] {0, 2, 4}, new int[] {0, 1, 0, 1});
    return new RealSparseMatrix(full, new double[] {-gamma, -omega, omega, -gamma}, true);
  }

  private static RealMatrix point(double x, double y) {
    return new RealMatrix(2, 1, new double[] {x, y});
  }

  private static double[] polar(double radius, double angle) {
    return new double[] {radius * Math.cos(angle), radius * Math.sin(angle)};
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-200, 1, 1e200})
  void aStepAndItsInteriorAreExactAtAnyScale(double scale) {
    RealMatrix start = point(scale, 0);
    RealMatrix image = start.copy();
    var series = new TaylorSeries<>(start, true);
    series.addExcess(spiral(0.5, 1.9), start, image);
    assertThat(image.re).containsExactly(polar(scale * Math.exp(-0.5), 1.9), within(1e-15 * scale));
    series.interpolate(0.25, start, image);
    assertThat(image.re)
        .containsExactly(polar(scale * Math.exp(-0.125), 0.475), within(1e-15 * scale));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theExcessKeepsTheDigitsOfASmallChange(boolean keepsTerms) {
    RealMatrix start = point(1, 0);
    RealMatrix excess =
        new TaylorSeries<>(start, keepsTerms)
            .excess(spiral(1e-9, 0), TaylorSeries.degree(1e-9) + 1, start);
    assertThat(excess.re[0]).isCloseTo(Math.expm1(-1e-9), within(1e-24));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 100})
  void theReverseSweepGivesTheDerivativesWhateverItKeeps(int mostKept) {
    RealSparseMatrix map = spiral(0.1, 1.5);
    RealMatrix cotangent = point(1, 0);
    new TaylorSteps<>(map, cotangent, mostKept)
        .pullBack(Polynomial.shortest(1.6, 0.1), 10, point(1, 0), cotangent);
    // The final x is exp(−10γ) cos 10ω.
    assertThat(cotangent.re).containsExactly(polar(Math.exp(-1), -15), within(1e-14));
    double[] byEntry = map.derivatives;
    assertThat(new double[] {byEntry[0] + byEntry[3], byEntry[1] - byEntry[2]})
        .containsExactly(polar(10 * Math.exp(-1), 15), within(1e-13));
  }

  /** At the corner of its rectangle, inside it, and at the end of a line. */
  @ParameterizedTest
  @CsvSource({
    "0, 2, 2, 4",
    "0, 0.3, 2, 4",
    "1e-3, 1, 1, 2",
    "0.1, 1.9, 2, 2",
    "0, 0.05, 0.05, 0",
    "1.4, 1.4, 2, 0",
    "0, 0, 0, 0"
  })
  void aNarrowEllipseSavesTermsAndNoDigits(double gamma, double omega, double norm, int saved) {
    Polynomial polynomial = Polynomial.shortest(norm, gamma);
    assertThat(polynomial.degree)
        .isLessThanOrEqualTo(TaylorSeries.differentiableDegree(norm) - saved);
    RealSparseMatrix map = spiral(gamma, omega);
    RealMatrix image = point(1, 0);
    new TaylorSteps<>(map, image, 0).advance(polynomial, 1, image);
    assertThat(image.re).containsExactly(polar(Math.exp(-gamma), omega), within(5e-16));
    new TaylorSteps<>(map, image, 1).pullBack(polynomial, 1, point(1, 0), point(1, 0));
    double[] byEntry = map.derivatives;
    assertThat(new double[] {byEntry[0] + byEntry[3], byEntry[1] - byEntry[2]})
        .containsExactly(polar(Math.exp(-gamma), omega), within(1e-15));
  }

  @Test
  void squaringKeepsASlowDecayAndAFinishedOne() {
    var squaring =
        new Squaring<>(new RealMatrix(1, 1), false, (in, out) -> out.re[0] = in.re[0] * in.re[0]);
    for (double exponent : new double[] {-1e-3, -100}) {
      var excess = new RealMatrix(1, 1, new double[] {Math.expm1(Math.scalb(exponent, -60))});
      assertThat(squaring.exponential(excess, 60, unchanged -> {}).re[0] / Math.exp(exponent))
          .isCloseTo(1, within(1e-12));
    }
  }
}
