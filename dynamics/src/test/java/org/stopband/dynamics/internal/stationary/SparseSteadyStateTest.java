package org.stopband.dynamics.internal.stationary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.stopband.dynamics.internal.equations.Liouvillian;
import org.stopband.fixtures.ChildJvm;
import org.stopband.kernels.Activity;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.Monitor;
import org.stopband.kernels.dense.PackedHermitian;
import org.stopband.quantum.Complex;
import org.stopband.quantum.Ladder;
import org.stopband.quantum.Operator;
import org.stopband.quantum.internal.operators.OperatorAccess;

class SparseSteadyStateTest {
  private static Liouvillian generator(Operator hamiltonian, Operator... collapse) {
    return Liouvillian.dissipator(
            hamiltonian.dimension(), Arrays.stream(collapse).map(OperatorAccess::matrix).toList())
        .plus(OperatorAccess.matrix(hamiltonian));
  }

  private static Optional<double[]> sparse(Liouvillian generator) {
    return SparseSteadyState.of(generator, fraction -> {});
  }

  private static double[] fromLevel(NullSpace space, int levels, int level) {
    var initial = new ComplexMatrix(levels, levels);
    initial.re[level * (levels + 1)] = 1;
    return PackedHermitian.pack(space.average(initial));
  }

  private static void assertRoutesAgree(Liouvillian generator, double tolerance) {
    NullSpace dense = NullSpace.dense(generator, true, Monitor.silent());
    assertThat(sparse(generator).orElseThrow())
        .containsExactly(fromLevel(dense, generator.levels(), 0), within(tolerance));
  }

  private static Operator scattered(Random random, int levels, int entries) {
    double[][][] parts = new double[2][levels][levels];
    for (int k = 0; k < entries; k++) {
      parts[k % 2][random.nextInt(levels)][random.nextInt(levels)] = random.nextDouble(-1, 1);
    }
    return Operator.of(parts[0], parts[1]);
  }

  private static Operator withAdjoint(Operator half) {
    return half.plus(half.adjoint());
  }

  /** H = Δ a†a + ε (a + a†) with the decay κ, whose state is coherent with α = −iε/(iΔ + κ/2). */
  private static Liouvillian cavity(int levels, double detuning, double drive, double decay) {
    Operator a = Ladder.annihilation(levels);
    return generator(
        Ladder.number(levels).times(detuning).plus(withAdjoint(a).times(drive)),
        a.times(Math.sqrt(decay)));
  }

  private static double[] coherent(int levels, Complex alpha) {
    var ket = new ComplexMatrix(levels, 1);
    var amplitude = new Complex(Math.exp(-alpha.abs() * alpha.abs() / 2), 0);
    for (int k = 0; k < levels; k++) {
      ket.re[k] = amplitude.real();
      ket.im[k] = amplitude.imaginary();
      amplitude = amplitude.times(alpha).times(1 / Math.sqrt(k + 1.0));
    }
    return PackedHermitian.pack(ket.times(ket.adjoint()));
  }

  /** Loss of photons in pairs conserves the parity, unless single ones are lost too. */
  private static Liouvillian pairLoss(int levels, double singleRate) {
    Operator a = Ladder.annihilation(levels);
    return generator(
        withAdjoint(a.times(a)).plus(Ladder.number(levels)),
        a.times(a),
        a.times(Math.sqrt(singleRate)));
  }

  @Test
  void agreesWithTheDenseRouteOnRandomSystems() {
    var random = new Random(1);
    for (int trial = 0; trial < 60; trial++) {
      int levels = 2 + trial % 22;
      assertRoutesAgree(
          generator(
              withAdjoint(scattered(random, levels, levels * (trial % 4))),
              scattered(random, levels, random.nextInt(2 * levels)),
              Ladder.annihilation(levels).times(0.3)),
          1e-12);
    }
  }

  @Test
  void agreesWhenTheDecayIsWeak() {
    var random = new Random(2);
    for (double rate : new double[] {1e-2, 1e-4, 1e-6}) {
      for (int levels = 17; levels < 22; levels++) {
        Operator hamiltonian = withAdjoint(scattered(random, levels, 2 * levels));
        assertRoutesAgree(
            generator(hamiltonian, Ladder.annihilation(levels).times(Math.sqrt(rate))),
            1e-15 / rate);
      }
    }
  }

  @Test
  void keepsEveryPopulationBesideFarFasterRatesInAnyUnit() {
    int levels = 40;
    Operator a = Ladder.annihilation(levels);
    Operator n = Ladder.number(levels);
    for (double unit : new double[] {1e-100, 1, 1e100}) {
      double root = Math.sqrt(unit);
      double[] state =
          sparse(
                  generator(
                      n.times(1e15 * unit),
                      n.times(1e6 * root),
                      a.times(2e-6 * root),
                      a.adjoint().times(1e-6 * root)))
              .orElseThrow();
      for (int k = 0; k < levels; k++) {
        assertThat(state[k * (levels + 1)]).isCloseTo(0.75 * Math.pow(4, -k), within(1e-15));
      }
    }
  }

  @Test
  void aCoherentStateFarFromTheGroundState() {
    assertThat(sparse(cavity(200, 0.5, 5, 1)).orElseThrow())
        .containsExactly(coherent(200, new Complex(-5, -5)), within(1e-13));
  }

  @Test
  void theRouteFollowsTheCostAndBothGiveTheClosedForm() {
    for (int levels : new int[] {14, 20}) {
      Liouvillian cavity = cavity(levels, 0.5, 0.1, 1);
      assertThat(SparseSteadyState.isCheaper(cavity)).isEqualTo(levels == 20);
      assertThat(fromLevel(NullSpace.of(cavity, true, Monitor.silent()), levels, 3))
          .containsExactly(coherent(levels, new Complex(-0.1, -0.1)), within(1e-14));
    }
    Operator full = scattered(new Random(3), 20, 2000);
    assertThat(SparseSteadyState.isCheaper(generator(withAdjoint(full), full))).isFalse();
  }

  @Test
  void leavesSeveralSteadyStatesToTheDenseRoute() {
    Liouvillian cat = pairLoss(24, 0);
    assertThat(SparseSteadyState.isCheaper(cat)).isTrue();
    assertThat(sparse(cat)).isEmpty();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> NullSpace.of(cat, true, Monitor.silent()))
        .withMessageContaining("dimension 2");
    double[] odd = fromLevel(NullSpace.of(cat, false, Monitor.silent()), 24, 3);
    for (int level = 0; level < 24; level += 2) {
      assertThat(odd[level * 25]).isCloseTo(0, within(1e-14));
    }
  }

  @Test
  void neverTakesARandomDegenerateSystemForUnique() {
    var random = new Random(4);
    for (int trial = 0; trial < 60; trial++) {
      int half = 3 + trial % 10;
      // A qubit whose state along a tilted axis is conserved, which no pattern of zeros shows.
      Operator axis = withAdjoint(scattered(random, 2, 12));
      Operator same = Operator.identity(2);
      Operator hamiltonian =
          same.tensor(withAdjoint(scattered(random, half, 2 * half)))
              .plus(axis.tensor(Ladder.number(half)));
      Operator decay = same.tensor(Ladder.annihilation(half)).times(Math.pow(10, 2 - trial % 7));
      assertThat(sparse(generator(hamiltonian, decay))).isEmpty();
    }
  }

  @Test
  void aSlowProcessIsResolvedThenDoubtedThenRefused() {
    assertRoutesAgree(pairLoss(20, 1e-5), 1e-10);
    assertThat(sparse(pairLoss(20, 1.5e-8))).isEmpty();
    assertThat(fromLevel(NullSpace.of(pairLoss(20, 1.5e-8), true, Monitor.silent()), 20, 0))
        .containsExactly(sparse(pairLoss(20, 1e-6)).orElseThrow(), within(1e-5));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> NullSpace.of(pairLoss(20, 3e-9), true, Monitor.silent()))
        .withMessageContaining("slowest process");
  }

  @Test
  void progressRisesToOneOnEitherRoute() {
    for (double singleRate : new double[] {0, 1}) {
      List<Double> fractions = new ArrayList<>();
      NullSpace.of(
          pairLoss(24, singleRate),
          false,
          new Monitor(24 * 24, (monitor, fraction) -> fractions.add(fraction)));
      assertThat(fractions).hasSizeGreaterThan(10).isSorted().endsWith(1.0);
    }
  }

  @Test
  void aListenerOrAnActivityCancels() {
    Liouvillian cavity = cavity(40, 0.5, 1, 1);
    var cancelling =
        new Monitor(
            40 * 40,
            (monitor, fraction) -> {
              assertThat(fraction).isLessThan(0.5);
              if (fraction > 0.1) {
                monitor.cancel();
              }
            });
    assertThatExceptionOfType(CancellationException.class)
        .isThrownBy(() -> NullSpace.of(cavity, true, cancelling));
    assertThatExceptionOfType(CancellationException.class)
        .isThrownBy(() -> new Activity(() -> true).run(() -> sparse(cavity)));
  }

  /** Full operators of 34 levels take 11 MB as a dense generator, and six times that as factors. */
  static final class InSmallHeap {
    private InSmallHeap() {}

    public static void main(String[] arguments) {
      Operator full = scattered(new Random(5), 34, 10_000);
      // A Hermitian collapse operator makes the fully mixed state stationary.
      Liouvillian generator = generator(withAdjoint(full), withAdjoint(full.times(full)));
      double[] state = fromLevel(NullSpace.of(generator, true, Monitor.silent()), 34, 0);
      System.out.println(
          SparseSteadyState.isCheaper(generator) + " " + sparse(generator).isEmpty());
      System.out.println(state[0]);
    }
  }

  @Test
  void theDenseRouteServesWhereOnlyItFits() throws Exception {
    List<String> lines =
        ChildJvm.run(ChildJvm.command("-Xmx48m", InSmallHeap.class.getName())).lines().toList();
    assertThat(lines.get(0)).isEqualTo("true true");
    assertThat(Double.parseDouble(lines.get(1))).isCloseTo(1 / 34.0, within(1e-13));
  }
}
