package org.stopband.dynamics.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.dynamics.internal.linear.Cases.ROUTES;
import static org.stopband.dynamics.internal.linear.Cases.SQUARING;
import static org.stopband.dynamics.internal.linear.Cases.close;
import static org.stopband.dynamics.internal.linear.Cases.flat;
import static org.stopband.dynamics.internal.linear.Cases.lindblad;
import static org.stopband.dynamics.internal.linear.Cases.operator;
import static org.stopband.quantum.Pauli.X;
import static org.stopband.quantum.Pauli.Y;
import static org.stopband.quantum.Pauli.Z;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stopband.dynamics.Simulation;
import org.stopband.dynamics.internal.equations.Decay;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.dense.MatrixFunctions;
import org.stopband.kernels.dense.PackedHermitian;
import org.stopband.pulse.Coefficient;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.Flattening;
import org.stopband.pulse.internal.Segments;
import org.stopband.quantum.Channel;
import org.stopband.quantum.Ladder;
import org.stopband.quantum.Operator;
import org.stopband.quantum.internal.Matrices;
import org.stopband.quantum.internal.operators.OperatorMatrix;

class LindbladModelTest {
  private static final Operator LOWER = Ladder.annihilation(2);

  /** Two drifts, a gate, and segments that are idle, of zero length, short and long. */
  private static PulseSequence mixed(long seed, int levels, double scale, Operator offset) {
    var cases = new Cases(seed);
    Operator first = cases.hermitian(levels, scale);
    Operator second = cases.hermitian(levels, scale);
    var driven =
        PulseSequence.builder()
            .durations(0.3 / scale, 0, 2.5 / scale, 1e-3 / scale)
            .drift(cases.hermitian(levels, scale).plus(offset))
            .control("a", first, cases.vector(4))
            .control("b", second, cases.vector(4))
            .build();
    var idle =
        PulseSequence.builder()
            .durations(0.4 / scale, 0.2 / scale)
            .drift(offset)
            .control("a", first, 0, 0.7)
            .build();
    ComplexMatrix gate = MatrixFunctions.exp(Matrices.of(cases.hermitian(levels, 1)).scaled(0, 1));
    return driven.then(PulseSequence.gate(operator(gate))).then(idle);
  }

  private static PulseSequence mixed(long seed, int levels, double scale) {
    return mixed(seed, levels, scale, Operator.zero(levels));
  }

  private static double[] packed(Operator hermitian) {
    return PackedHermitian.pack(Matrices.of(hermitian));
  }

  private static double[][] amplitudes(PulseSequence pulse) {
    return Flattening.of(pulse).amplitudes;
  }

  @ParameterizedTest
  @CsvSource({"2, 0", "2, 1", "3, 2", "4, 1", "5, 3"})
  void givesTheChannelOfASimulation(int levels, int jumps) {
    var cases = new Cases(levels);
    Operator extra = cases.hermitian(levels, 1);
    List<ComplexMatrix> collapse =
        IntStream.range(0, jumps).mapToObj(k -> cases.matrix(levels, 0.2)).toList();
    Simulation simulation = Simulation.of(mixed(7, levels, 1, extra));
    for (int k = 0; k < jumps; k++) {
      simulation = simulation.withCollapse("jump" + k, operator(collapse.get(k)));
    }
    Channel channel = simulation.channel();
    int size = levels * levels;
    double[] identity = ComplexMatrix.identity(size).re;
    double[] expected = new double[size * size];
    for (int column = 0; column < size; column++) {
      double[] image =
          packed(channel.apply(operator(PackedHermitian.unpack(levels, identity, column, size))));
      for (int k = 0; k < size; k++) {
        expected[k * size + column] = image[k];
      }
    }
    PulseSequence pulse = mixed(7, levels, 1);
    var model =
        LinearModel.lindblad(
            Flattening.of(pulse), Matrices.of(extra), Cases.decays(collapse), null);
    assertThat(model.size()).isEqualTo(size);
    for (RoutePreferences route : ROUTES) {
      close(model.with(route).last(amplitudes(pulse), identity, size), expected, 1e-13);
    }
  }

  @Test
  void followsACavityOfFortyLevelsByOperators() {
    Operator lower = Ladder.annihilation(40);
    Operator number = lower.adjoint().times(lower);
    var pulse =
        PulseSequence.builder()
            .durations(0.3, 0.5)
            .drift(number.times(number).times(0.01))
            .control("x", lower.plus(lower.adjoint()), 2, -0.5)
            .build();
    Operator vacuum = Operator.diagonal(Arrays.copyOf(new double[] {1}, 40));
    var model = lindblad(pulse, null, lower.times(0.3));
    var simulation = Simulation.of(pulse).withCollapse("loss", lower.times(0.3)).withTimes(0.8);
    close(
        model.last(amplitudes(pulse), packed(vacuum), 1),
        packed(simulation.densities(vacuum).get(0)),
        1e-13);
    PropagationPlan plan = model.plan(amplitudes(pulse), packed(vacuum), 1);
    assertThat(plan.squared).containsOnly(false);
    assertThat(plan.isDense(1)).isFalse();
    assertThat(plan.isByOperators()).isTrue();
    assertThat(plan.generator.sparse().pattern.columns.length).isLessThan(8 * 1600);
    new Cases(1).checkGradient(model, amplitudes(pulse), 1, List.of(ROUTES.get(5)));
  }

  @ParameterizedTest
  @CsvSource({"2, 1, 0", "2, 4, 1", "3, 5, 2", "3, 9, 0", "4, 16, 1", "5, 2, 2"})
  void hasTheGradientOfDifferences(int levels, int columns, int jumps) {
    var cases = new Cases(columns);
    PulseSequence pulse = mixed(levels, levels, 1);
    Operator[] collapse = new Operator[jumps];
    Arrays.setAll(collapse, k -> operator(cases.matrix(levels, 0.2)));
    cases.checkGradient(lindblad(pulse, null, collapse), amplitudes(pulse), columns, ROUTES);
    cases.checkGradient(
        lindblad(pulse, cases.hermitian(levels, 1), collapse), amplitudes(pulse), columns, ROUTES);
  }

  /**
   * Rows that are filled up to a vector, jumps by diagonals and by products, a rate, and a loss.
   */
  @Test
  void hasTheGradientOfDifferencesByARate() {
    var cases = new Cases(8);
    PulseSequence pulse = mixed(8, 6, 0.5);
    Coefficient rate = Coefficient.ofTime(time -> 1);
    List<Decay> decays =
        List.of(
            new Decay(
                "down",
                OperatorMatrix.of(Matrices.of(Ladder.annihilation(6)).scaled(0.1, 0.1)),
                rate,
                true),
            new Decay("full", OperatorMatrix.of(cases.matrix(6, 0.05)), rate, true),
            new Decay("loss", OperatorMatrix.of(cases.matrix(6, 0.05)), null, false));
    var model =
        LinearModel.lindblad(
            Flattening.of(pulse),
            new ComplexMatrix(6, 6),
            decays,
            Matrices.of(cases.hermitian(6, 1)));
    double[][] amplitudes = cases.amplitudes(4, amplitudes(pulse)[0].length);
    cases.checkGradient(model, amplitudes, 1, List.of(ROUTES.get(3), ROUTES.get(7)));
  }

  /** The real matrix of this L would have 1.6e9 entries. */
  @Test
  void needsNoMatrixForAFullJump() {
    int levels = 200;
    var reflection = ComplexMatrix.identity(levels);
    Arrays.setAll(reflection.re, k -> reflection.re[k] - 2.0 / levels);
    var pulse = PulseSequence.builder().durations(0.01).drift(Operator.zero(levels)).build();
    double[] ground = new double[levels * levels];
    ground[0] = 1;
    double[] last = lindblad(pulse, null, operator(reflection)).last(new double[0][], ground, 1);
    // ρ′ = UρU − ρ with U² = 1, so ρ(t) = ρ + (1 − exp(−2t))/2 · (UρU − ρ).
    double moved = -Math.expm1(-0.02) / 2;
    assertThat(last[0]).isCloseTo(1 + moved * (Math.pow(1 - 2.0 / levels, 2) - 1), within(1e-15));
    assertThat(last[levels + 1]).isCloseTo(moved * Math.pow(2.0 / levels, 2), within(1e-18));
  }

  @Test
  void isNotRoundedByAnOffsetOfAllEnergies() {
    var pulse =
        PulseSequence.builder().durations(1).drift(Operator.diagonal(0x1p40, 0x1p40 + 1)).build();
    for (RoutePreferences route : ROUTES) {
      double[] last =
          lindblad(pulse, null)
              .with(route)
              .last(new double[0][], new double[] {0.5, 0.5, 0.5, 0.5}, 1);
      close(
          last,
          new double[] {0.5, (Math.cos(1) + Math.sin(1)) / 2, (Math.cos(1) - Math.sin(1)) / 2, 0.5},
          1e-15);
    }
  }

  @Test
  void meetsInTheMiddleWithTheSameBitsOnAnyNumberOfThreads() throws Exception {
    var cases = new Cases(6);
    PulseSequence pulse = mixed(6, 20, 1);
    var model = lindblad(pulse, null, Ladder.annihilation(20).times(0.1));
    double[] state = cases.vector(400);
    assertThat(model.plan(amplitudes(pulse), state, 1).canMeet()).isTrue();
    List<double[]> gradients = new ArrayList<>();
    for (int threads : new int[] {1, 3}) {
      var pool = new ForkJoinPool(threads);
      gradients.add(
          pool.submit(() -> flat(model.weigh(amplitudes(pulse), state, 1, state).gradient()))
              .get());
      pool.shutdown();
    }
    assertThat(gradients.get(1)).isEqualTo(gradients.get(0));
  }

  /** Two kets with loss, through a gate and segments of several steps. */
  @Test
  void integratesAPopulationOnKetsAsOnTheirDensityMatrix() {
    var cases = new Cases(9);
    Segments segments = Flattening.of(mixed(9, 5, 1));
    List<Decay> loss =
        List.of(new Decay("loss", OperatorMatrix.of(cases.matrix(5, 0.1)), null, false));
    var kets = new ComplexMatrix(5, 2);
    double[] stacked = cases.vector(20);
    System.arraycopy(stacked, 0, kets.re, 0, 10);
    System.arraycopy(stacked, 10, kets.im, 0, 10);
    double duration = Arrays.stream(segments.durations).sum();
    LinearFlow expected =
        LinearModel.lindblad(
                segments,
                new ComplexMatrix(5, 5),
                loss,
                Matrices.of(Operator.diagonal(0, duration, 0, 0, duration)))
            .propagate(
                segments.amplitudes,
                Arrays.copyOf(PackedHermitian.pack(kets.times(kets.adjoint())), 26),
                1);
    double[] integral = new double[26];
    integral[25] = 1;
    for (RoutePreferences route : ROUTES) {
      var model = LinearModel.schroedinger(segments, OperatorMatrix.zero(5), loss).with(route);
      LinearModel.Integral actual =
          model.population(segments.amplitudes, stacked, 2, new int[] {4, 1}, true);
      close(new double[] {actual.value()}, new double[] {expected.last()[25]}, 1e-14);
      close(flat(actual.gradient()), flat(expected.gradient(integral)), 1e-13);
      assertThat(model.population(segments.amplitudes, stacked, 2, new int[] {4, 1}, false).value())
          .isEqualTo(actual.value());
    }
  }

  @Test
  void differentiatesADegenerateSpectrum() {
    Operator one = Operator.identity(2);
    var pulse =
        PulseSequence.builder()
            .durations(0.5, 1, 0.25)
            .drift(Z.tensor(Z))
            .control("x", X.tensor(one), 0, 1, 0)
            .control("y", one.tensor(Y), 0, 1, 1e-9)
            .build();
    new Cases(2).checkGradient(lindblad(pulse, null), amplitudes(pulse), 3, ROUTES);
  }

  /** Under u X/2, ⟨Y⟩ = −sin ut, whose average over τ has the slope −τ/2 at u = 0. */
  @Test
  void differentiatesAnAverageAtRest() {
    var pulse = PulseSequence.builder().durations(3).control("x", X.times(0.5), 0).build();
    for (RoutePreferences route : ROUTES) {
      LinearFlow flow =
          lindblad(pulse, Y)
              .with(route)
              .propagate(new double[1][1], new double[] {1, 0, 0, 0, 0.25}, 1);
      assertThat(flow.last()).containsExactly(1, 0, 0, 0, 0.25);
      close(flow.gradient(new double[] {0, 0, 0, 0, 1})[0], new double[] {-1.5}, 1e-15);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 0.7, 30, 1e3, 1e9})
  void decaysAndAveragesAsInClosedForm(double rate) {
    var pulse = PulseSequence.builder().durations(0.25, 0.75).drift(Operator.zero(2)).build();
    var model = lindblad(pulse, Operator.diagonal(0, 1e20), LOWER.times(Math.sqrt(rate)));
    double excited = Math.exp(-rate) / 2;
    double coherence = Math.exp(-rate / 2) / 2;
    for (RoutePreferences route : rate > 1e3 ? SQUARING : ROUTES) {
      double[] last =
          model.with(route).last(new double[0][], new double[] {0.5, 0.5, 0.5, 0.5, 0}, 1);
      close(
          Arrays.copyOf(last, 4), new double[] {1 - excited, coherence, coherence, excited}, 1e-14);
      close(new double[] {last[4]}, new double[] {-0.5e20 * Math.expm1(-rate) / rate}, 1e-14);
    }
  }

  @Test
  void turnsAThousandRadians() {
    var pulse = PulseSequence.builder().durations(1).control("x", X, 1000).build();
    double[] ground = {1, 0, 0, 0};
    for (RoutePreferences route : ROUTES) {
      LinearFlow flow = lindblad(pulse, null).with(route).propagate(amplitudes(pulse), ground, 1);
      close(new double[] {flow.last()[0]}, new double[] {Math.pow(Math.cos(1000), 2)}, 2e-12);
      close(flow.gradient(ground)[0], new double[] {-Math.sin(2000)}, 2e-12);
    }
  }

  /** Under Ω X/2 and decay at the rate 1, the excited population settles at Ω²/(1 + 2Ω²). */
  @ParameterizedTest
  @ValueSource(doubles = {1e3, 1e6, 1e9})
  void settlesOnALongSegment(double duration) {
    double drive = 0.83;
    var pulse = PulseSequence.builder().durations(duration).control("x", X.times(0.5), drive);
    var model = lindblad(pulse.build(), null, LOWER);
    double[][] amplitudes = {{drive}};
    double[] excited = {0, 0, 0, 1};
    assertThat(model.plan(amplitudes, excited, 1).squared).containsOnly(true);
    double denominator = 1 + 2 * drive * drive;
    for (RoutePreferences route : SQUARING) {
      LinearFlow flow = model.with(route).propagate(amplitudes, excited, 1);
      close(new double[] {flow.last()[3]}, new double[] {drive * drive / denominator}, 1e-14);
      // The natural size of a derivative is Δt ‖Gⱼ‖, and rounding is relative to that.
      close(
          flow.gradient(excited)[0],
          new double[] {2 * drive / (denominator * denominator)},
          1e-15 * duration);
    }
  }

  /** A third level that empties at once must not round away the slow rotation of the other two. */
  @Test
  void keepsSlowMotionBesideAStiffDecay() {
    Operator swap = operator(Cases.real(new double[][] {{0, 1, 0}, {1, 0, 0}, {0, 0, 0}}));
    Operator drain = operator(Cases.real(new double[][] {{0, 0, 1}, {0, 0, 0}, {0, 0, 0}}));
    var pulse = PulseSequence.builder().durations(1).control("x", swap, 0.6).build();
    double[] ground = packed(Operator.diagonal(1, 0, 0));
    for (RoutePreferences route : SQUARING) {
      LinearFlow flow =
          lindblad(pulse, null, drain.times(Math.sqrt(1e9)))
              .with(route)
              .propagate(amplitudes(pulse), ground, 1);
      assertThat(flow.last()[0]).isCloseTo(Math.pow(Math.cos(0.6), 2), within(1e-14));
      close(flow.gradient(ground)[0], new double[] {-Math.sin(1.2)}, 1e-14);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-15, 1e12})
  void doesNotDependOnTheUnitOfTime(double scale) {
    for (RoutePreferences route : ROUTES) {
      close(inUnits(scale, route), inUnits(1, route), 1e-13);
    }
  }

  private static double[] inUnits(double scale, RoutePreferences route) {
    var cases = new Cases(3);
    PulseSequence pulse = mixed(4, 3, scale);
    LinearFlow flow =
        lindblad(pulse, cases.hermitian(3, 1), operator(cases.matrix(3, 0.2 * Math.sqrt(scale))))
            .with(route)
            .propagate(amplitudes(pulse), cases.vector(20), 2);
    return flat(new double[][] {flow.last(), flat(flow.gradient(cases.vector(20)))});
  }

  @Test
  void givesTheSameBitsToManyThreads() {
    var cases = new Cases(5);
    PulseSequence pulse = mixed(5, 4, 1);
    var model = lindblad(pulse, null, operator(cases.matrix(4, 0.2)));
    double[] state = cases.vector(16 * 16);
    LinearFlow flow = model.propagate(amplitudes(pulse), state, 16);
    double[] expected = flat(flow.gradient(state));
    assertThat(
            IntStream.range(0, 32)
                .parallel()
                .mapToObj(k -> k % 2 == 0 ? flow : model.propagate(amplitudes(pulse), state, 16))
                .map(each -> flat(each.gradient(state)))
                .toList())
        .allSatisfy(gradient -> assertThat(gradient).isEqualTo(expected));
  }
}
