package org.stopband.quantum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.quantum.SparseChecks.refused;
import static org.stopband.quantum.SparseChecks.same;

import java.util.Random;
import org.junit.jupiter.api.Test;

class SpinTest {
  private static final CouplingTensor GENERAL =
      CouplingTensor.of(new double[][] {{1, 2, -3}, {0.5, -1, 4}, {2, 7, 0.3}});

  private static void alike(CouplingTensor actual, CouplingTensor expected) {
    same(Operator.of(actual.rows()), Operator.of(expected.rows()));
  }

  /** Tables give Oₖ^q as {p(Sz), S₊^q ± S₋^q}/4, over i for the sine form. Highest power first. */
  private static void tabulated(int levels, int k, int q, double... coefficients) {
    Operator polynomial = Operator.zero(levels);
    for (double coefficient : coefficients) {
      polynomial =
          polynomial.times(Spin.z(levels)).plus(Operator.identity(levels).times(coefficient));
    }
    Operator up = Spin.raising(levels).power(q);
    Operator down = Spin.lowering(levels).power(q);
    same(Spin.stevens(levels, k, q), polynomial.anticommutator(up.plus(down)).times(0.25));
    if (q > 0) {
      same(
          Spin.stevens(levels, k, -q),
          polynomial.anticommutator(up.minus(down)).times(new Complex(0, -0.25)));
    }
  }

  @Test
  void stevensOperatorsHaveTheirTabulatedForms() {
    for (int n : new int[] {7, 8, 16, 41}) {
      double x = (n * n - 1) / 4.0;
      tabulated(n, 0, 0, 1);
      tabulated(n, 1, 0, 1, 0);
      tabulated(n, 1, 1, 1);
      tabulated(n, 2, 0, 3, 0, -x);
      tabulated(n, 2, 1, 1, 0);
      tabulated(n, 2, 2, 1);
      tabulated(n, 3, 0, 5, 0, 1 - 3 * x, 0);
      tabulated(n, 3, 1, 5, 0, -x - 0.5);
      tabulated(n, 3, 2, 1, 0);
      tabulated(n, 4, 0, 35, 0, 25 - 30 * x, 0, 3 * x * x - 6 * x);
      tabulated(n, 4, 1, 7, 0, -3 * x - 1, 0);
      tabulated(n, 4, 2, 7, 0, -x - 5);
      tabulated(n, 4, 3, 1, 0);
      tabulated(n, 4, 4, 1);
      tabulated(
          n,
          6,
          0,
          231,
          0,
          735 - 315 * x,
          0,
          105 * x * x - 525 * x + 294,
          0,
          -5 * x * x * x + 40 * x * x - 60 * x);
      tabulated(n, 6, 1, 33, 0, 15 - 30 * x, 0, 5 * x * x - 10 * x + 12, 0);
      tabulated(n, 6, 2, 33, 0, -18 * x - 123, 0, x * x + 10 * x + 102);
      tabulated(n, 6, 3, 11, 0, -3 * x - 59, 0);
      tabulated(n, 6, 4, 11, 0, -x - 38);
      tabulated(n, 6, 5, 1, 0);
      tabulated(n, 6, 6, 1);
    }
  }

  @Test
  void stevensOperatorsOfHighRankStayOrthogonalAndVanishBeyondTwiceTheSpin() {
    Operator high = Spin.stevens(61, 40, 3);
    for (int k = 3; k < 40; k++) {
      Operator low = Spin.stevens(61, k, 3);
      assertThat(high.overlap(low).abs()).isLessThan(1e-14 * high.norm() * low.norm());
    }
    for (int q = -4; q <= 4; q++) {
      assertThat(Spin.stevens(4, 4, q)).isEqualTo(Operator.zero(4));
    }
  }

  @Test
  void componentsHaveTheirClosedForms() {
    same(Spin.raising(5), Spin.x(5).plus(Spin.y(5).times(Complex.I)));
    same(Spin.raising(5).commutator(Spin.lowering(5)), Spin.z(5).times(2));
    same(
        Spin.along(2, 2, -3, 6).times(14),
        Pauli.X.times(2).minus(Pauli.Y.times(3)).plus(Pauli.Z.times(6)));
  }

  @Test
  void zeroFieldSplittingHasItsLevels() {
    assertThat(Spin.zeroField(3, 3, 0.2).eigensystem().values())
        .containsExactly(new double[] {-2, 0.8, 1.2}, within(1e-14));
    same(Spin.zeroField(6, 3, 0.2), Spin.stevens(6, 2, 0).plus(Spin.stevens(6, 2, 2).times(0.2)));
  }

  @Test
  void couplingSplitsByTotalSpin() {
    assertThat(Spin.coupling(3, CouplingTensor.isotropic(2), 2).eigensystem().values())
        .containsExactly(new double[] {-2, -2, 1, 1, 1, 1}, within(1e-14));
    var corner = CouplingTensor.of(new double[][] {{0, 0, 1}, {0, 0, 0}, {0, 0, 0}});
    same(Spin.coupling(3, corner, 2), Spin.x(3).tensor(Spin.z(2)));
  }

  @Test
  void turningATensorTurnsTheSpins() {
    var random = new Random(1);
    for (int trial = 0; trial < 20; trial++) {
      double[] v = random.doubles(4, -3, 3).toArray();
      Operator first = Spin.along(3, v[0], v[1], v[2]).times(new Complex(0, -v[3])).exp();
      Operator both =
          first.tensor(Spin.along(2, v[0], v[1], v[2]).times(new Complex(0, -v[3])).exp());
      same(
          Spin.coupling(3, GENERAL.rotatedAbout(v[0], v[1], v[2], v[3]), 2),
          both.times(Spin.coupling(3, GENERAL, 2)).times(both.adjoint()));
      Operator euler =
          Spin.z(4)
              .times(new Complex(0, -v[0]))
              .exp()
              .times(Spin.y(4).times(new Complex(0, -v[1])).exp())
              .times(Spin.z(4).times(new Complex(0, -v[2])).exp());
      same(
          Spin.zeroField(4, CouplingTensor.zeroField(1, 0.2).rotated(v[0], v[1], v[2])),
          euler.times(Spin.zeroField(4, 1, 0.2)).times(euler.adjoint()));
    }
  }

  @Test
  void newAxisIsReachedTheShortestWay() {
    double azimuth = Math.atan2(-3, 2);
    alike(GENERAL.withZAlong(2, -3, 6), GENERAL.rotated(azimuth, Math.acos(6.0 / 7), -azimuth));
    alike(GENERAL.withZAlong(2, -3, 6).inFrameAlong(2, -3, 6), GENERAL);
    alike(GENERAL.withZAlong(0, 0, -1), GENERAL.rotatedAbout(0, 1, 0, Math.PI));
    assertThat(GENERAL.withZAlong(0, 0, 5)).isEqualTo(GENERAL).hasSameHashCodeAs(GENERAL);
  }

  @Test
  void pointDipoleIsAxialAlongTheSeparation() {
    alike(
        CouplingTensor.pointDipole(343e-30, 2e-10, -3e-10, 6e-10),
        CouplingTensor.axial(1, -2).withZAlong(2, -3, 6));
    alike(
        CouplingTensor.pointDipole(8, 0, 0, 2).times(2).plus(CouplingTensor.isotropic(1)),
        CouplingTensor.axial(3, -3));
  }

  @Test
  void tensorsCopyTheirRows() {
    double[][] rows = new double[3][3];
    var tensor = CouplingTensor.of(rows);
    rows[0][0] = 1;
    tensor.rows()[1][1] = 1;
    assertThat(tensor).isEqualTo(CouplingTensor.isotropic(-0.0));
  }

  @Test
  void refusesBadInput() {
    refused(() -> Spin.stevens(3, -1, 0), "rank", "-1");
    refused(() -> Spin.stevens(3, 2, 3), "-2 to 2", "3");
    refused(() -> Spin.stevens(0, 2, 0), "at least one level");
    refused(() -> Spin.along(3, 0, 0, 0), "axis");
    refused(() -> Spin.zeroField(3, GENERAL), "symmetric");
    refused(() -> CouplingTensor.of(new double[3][2]), "[2, 2, 2]");
    refused(() -> CouplingTensor.isotropic(Double.NaN), "finite");
    refused(() -> CouplingTensor.pointDipole(1, 0, 0, 0), "separation");
    refused(() -> GENERAL.rotated(0, Double.NaN, 0), "angle");
    refused(() -> GENERAL.withZAlong(0, 0, 0), "new z axis");
  }
}
