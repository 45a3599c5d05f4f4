package org.stopband.quantum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PhaseSpaceTest {
  private final Random random = new Random(11);

  /** From wigner and qfunc of QuTiP 4.7.1, with their default g = √2. */
  @Test
  void agreesWithQutip() {
    Ket a = Ket.of(new double[] {1, 0, -1, 0.5}, new double[] {0, 2, 1, 0}).normalized();
    Ket b = Ket.of(new double[] {0, 0, 1, 3}, new double[] {1, 0, 0, 0}).normalized();
    Operator state = a.density().times(0.7).plus(b.density().times(0.3));
    assertThat(PhaseSpace.wigner(state, 0.3, -0.8)).isCloseTo(-0.03572472828555865, within(1e-15));
    assertThat(PhaseSpace.wigner(state, -1.1, 0.4)).isCloseTo(-0.018078203528419677, within(1e-15));
    assertThat(PhaseSpace.husimi(state, 0.3, -0.8)).isCloseTo(0.004075682904286046, within(1e-15));
    assertThat(PhaseSpace.husimi(state, -1.1, 0.4)).isCloseTo(0.02610543560167782, within(1e-15));
  }

  @Test
  void theOriginShowsTheParity() {
    for (int n : new int[] {0, 1, 2, 299}) {
      Ket state = States.fock(n + 1, n);
      double expected = (n % 2 == 0 ? 1 : -1) / Math.PI;
      assertThat(PhaseSpace.wigner(state, 0, 0)).isCloseTo(expected, within(1e-14));
      assertThat(PhaseSpace.wigner(state, new double[1], new double[1])[0][0])
          .isCloseTo(expected, within(1e-13));
    }
  }

  @Test
  void aDistantCoherentStateIsAGaussian() {
    Ket state = States.coherent(640, new Complex(24, -15).times(Math.sqrt(0.5)));
    double[] x = {-24, 0, 23.1, 24, 25.5};
    double[] p = {-15.4, -15, 15};
    double[][] wigner = PhaseSpace.wigner(state, x, p);
    double[][] husimi = PhaseSpace.husimi(state, x, p);
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < p.length; j++) {
        double square = Math.pow(x[i] - 24, 2) + Math.pow(p[j] + 15, 2);
        double w = Math.exp(-square) / Math.PI;
        double q = Math.exp(-square / 2) / (2 * Math.PI);
        assertThat(wigner[i][j]).isCloseTo(w, within(1e-12));
        assertThat(PhaseSpace.wigner(state, x[i], p[j])).isCloseTo(w, within(1e-12));
        assertThat(husimi[i][j]).isNotNegative().isCloseTo(q, within(1e-12));
        assertThat(PhaseSpace.husimi(state, x[i], p[j])).isCloseTo(q, within(1e-12));
      }
    }
    double mean = 24 * Math.cos(0.7) - 15 * Math.sin(0.7);
    assertThat(PhaseSpace.quadrature(state, 0.7, mean + 0.5))
        .isCloseTo(Math.exp(-0.25) / Math.sqrt(Math.PI), within(1e-12));
  }

  @Test
  void aThermalStateIsAWiderGaussian() {
    Operator state = States.thermal(120, 2);
    assertThat(PhaseSpace.wigner(state, 1, 2))
        .isCloseTo(Math.exp(-1) / (5 * Math.PI), within(1e-14));
    assertThat(PhaseSpace.husimi(state, 1, 2))
        .isCloseTo(Math.exp(-5.0 / 6) / (6 * Math.PI), within(1e-14));
    assertThat(PhaseSpace.quadrature(state, 2, 1))
        .isCloseTo(Math.exp(-0.2) / Math.sqrt(5 * Math.PI), within(1e-14));
  }

  @Test
  void gridsAgreeWithPointsOutToAnyDistance() {
    Ket state = States.randomKet(random, 250);
    double[] x = {-1e300, -30, -21, 0, 1e-3, 7.7, 1e4};
    double[] p = {19, 0, -3.3, Double.MAX_VALUE};
    double[][] wigner = PhaseSpace.wigner(state.density(), x, p);
    double[][] husimi = PhaseSpace.husimi(state.density(), x, p);
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < p.length; j++) {
        assertThat(wigner[i][j]).isCloseTo(PhaseSpace.wigner(state, x[i], p[j]), within(1e-13));
        assertThat(husimi[i][j]).isCloseTo(PhaseSpace.husimi(state, x[i], p[j]), within(1e-14));
      }
    }
  }

  @Test
  void marginalsOfTheWignerFunctionAreTheQuadratureDistributions() {
    double[] x = Grid.linear(-11, 11, 150);
    double[] p = Grid.linear(-12, 10, 171);
    for (int rank = 1; rank <= 4; rank++) {
      Operator state = States.randomDensity(random, rank, 12);
      double[][] wigner = PhaseSpace.wigner(state, x, p);
      assertThat(PhaseSpace.positionMarginal(wigner, x, p))
          .containsExactly(PhaseSpace.quadrature(state, 0, x), within(1e-13));
      assertThat(PhaseSpace.momentumMarginal(wigner, x, p))
          .containsExactly(PhaseSpace.quadrature(state, Math.PI / 2, p), within(1e-13));
    }
  }

  @Test
  void distributionsIntegrateToOne() {
    double[] x = Grid.linear(-14, 14, 141);
    Ket state = States.randomKet(random, 10);
    double[][] distributions = {
      PhaseSpace.positionMarginal(PhaseSpace.wigner(state, x, x), x, x),
      PhaseSpace.momentumMarginal(PhaseSpace.husimi(state, x, x), x, x),
      PhaseSpace.quadrature(state, 1.1, x)
    };
    for (double[] distribution : distributions) {
      assertThat(0.2 * Arrays.stream(distribution).sum()).isCloseTo(1, within(1e-13));
    }
  }

  @Test
  void marginalsWeighUnevenGrids() {
    double[] x = {0, 2};
    double[] p = {0, 1, 4};
    double[][] sum = {{0, 1, 4}, {2, 3, 6}};
    assertThat(PhaseSpace.positionMarginal(sum, x, p)).containsExactly(8, 16);
    assertThat(PhaseSpace.momentumMarginal(sum, x, p)).containsExactly(2, 4, 10);
  }

  @Test
  void refusesBadInput() {
    Ket vacuum = States.fock(3, 0);
    double[] two = {0, 1};
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PhaseSpace.wigner(Ket.of("00"), 0, 0))
        .withMessageContaining("dims [2, 2]; reduce it first");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PhaseSpace.husimi(Ket.of("00").density(), two, two))
        .withMessageContaining("reduce it first");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PhaseSpace.wigner(vacuum.times(2), 0, 0))
        .withMessageContaining("must have norm 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PhaseSpace.wigner(Operator.diagonal(2, -1), 0, 0))
        .withMessageContaining("positive");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PhaseSpace.wigner(vacuum, Double.NaN, 0))
        .withMessageContaining("must be finite, but got NaN");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PhaseSpace.husimi(vacuum, 0, Double.NaN))
        .withMessageContaining("must be finite");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PhaseSpace.husimi(vacuum, two, new double[] {Double.NaN}))
        .withMessageContaining("p must be finite");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PhaseSpace.quadrature(vacuum, Double.POSITIVE_INFINITY, 0))
        .withMessageContaining("the angle must be finite");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PhaseSpace.quadrature(vacuum, 0, Double.NaN))
        .withMessageContaining("value must be finite");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PhaseSpace.positionMarginal(new double[2][3], two, two))
        .withMessageContaining("2 points of p, but has 3");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PhaseSpace.momentumMarginal(new double[2][2], new double[] {1, 0}, two))
        .withMessageContaining("x must ascend");
  }
}
