package org.stopband.dynamics.internal.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stopband.dynamics.internal.equations.Decay;
import org.stopband.dynamics.internal.equations.Liouvillian;
import org.stopband.kernels.Activity;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.RunningSum;
import org.stopband.kernels.dense.PackedHermitian;
import org.stopband.kernels.sparse.SparseMatrix;
import org.stopband.kernels.sparse.SparseRow;
import org.stopband.pulse.internal.NotFiniteException;
import org.stopband.pulse.internal.Segments;
import org.stopband.quantum.internal.operators.OperatorMatrix;

/**
 * x′ = (G₀ + Σⱼ uⱼ Gⱼ) x for real x and piecewise-constant u, solved to rounding. It is built once
 * and then propagated at many amplitudes. Immutable.
 *
 * <p>Entry k of column c of a state is at {@code k · columns + c}, and amplitudes go by control,
 * then by segment. No argument is changed.
 */
public final class LinearModel {
  /** A final state, and a gradient by control and then by segment. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record Weighted(double[] last, double[][] gradient) {}

  /** An integral over time, and its gradient. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record Integral(double value, double[][] gradient) {}

  private final PiecewiseGenerator generator;
  private final RoutePreferences preferences;

  /** The phase that was taken out of the drifts of a Schrödinger equation, in radians. */
  private final double phase;

  private LinearModel(PiecewiseGenerator generator, RoutePreferences preferences) {
    this(generator, preferences, 0);
  }

  private LinearModel(PiecewiseGenerator generator, RoutePreferences preferences, double phase) {
    this.phase = phase;
    this.generator = generator;
    this.preferences = preferences;
  }

  /**
   * Lindblad's equation on the d² {@link PackedHermitian} coordinates.
   *
   * @param segments gives the durations, drifts, control operators and ideal gates, but no
   *     amplitudes
   * @param extraDrift Hermitian, and added to every drift
   * @param decays any, or none. The amplitudes are the {@link Segments#weights}, and then the rate
   *     of each decay that has one.
   * @param integrand a Hermitian O, for one more coordinate that gains (1/τ) ∫ tr(O ρ) dt
   */
  public static LinearModel lindblad(
      Segments segments,
      ComplexMatrix extraDrift,
      List<Decay> decays,
      @Nullable ComplexMatrix integrand) {
    int levels = segments.terms().dimension;
    double[] durations = ModelArguments.durations(segments.durations);
    double duration = Arrays.stream(durations).sum();
    ModelArguments.matrix("the extra drift", extraDrift, levels);
    decays.forEach(
        decay ->
            ModelArguments.matrix("a " + Decay.kind(decay.refills()), decay.operator(), levels));
    if (integrand != null) {
      ModelArguments.matrix("the integrand", integrand, levels);
      if (duration == 0 && integrand.largestPart() > 0) {
        throw new IllegalArgumentException(
            "an average over time needs a positive duration, but the pulse lasts 0");
      }
    }
    List<Liouvillian> parts = new ArrayList<>();
    segments.terms().operators.forEach(term -> parts.add(Liouvillian.commutator(term.operator())));
    parts.addAll(varying(levels, decays));
    int controls = parts.size();
    parts.add(constant(levels, decays));
    int[] drifts =
        addDrifts(
            segments,
            drift -> Liouvillian.commutator(drift.plus(1, OperatorMatrix.of(extraDrift))),
            parts);
    double[] weights = integrand == null ? new double[0] : PackedHermitian.pack(integrand);
    Arrays.setAll(weights, k -> duration == 0 ? 0 : ModelArguments.rate(weights[k] / duration));
    boolean conserves = decays.stream().allMatch(Decay::refills);
    var generator =
        new PiecewiseGenerator(
            new LindbladParts(parts, controls, weights),
            conserves,
            controls,
            durations,
            drifts,
            segments.gates);
    return new LinearModel(generator, RoutePreferences.STANDARD);
  }

  /**
   * Schrödinger's equation with loss, on columns as those of {@link #general}. The arguments and
   * the amplitudes are as for Lindblad's, without collapse operators.
   */
  public static LinearModel schroedinger(
      Segments segments, OperatorMatrix extraDrift, List<Decay> loss) {
    int levels = segments.terms().dimension;
    List<SparseRow.Source> parts = new ArrayList<>();
    segments
        .terms()
        .operators
        .forEach(term -> parts.add(realForm(term.operator().scaled(0, -1).sparse())));
    varying(levels, loss).forEach(decay -> parts.add(realForm(decay.effective().sparse)));
    int controls = parts.size();
    parts.add(realForm(constant(levels, loss).effective().sparse));
    // Centring a drift's energies can halve the terms of its series, and changes only the phase.
    IdentityHashMap<OperatorMatrix, Double> centers = new IdentityHashMap<>();
    int[] drifts =
        addDrifts(
            segments,
            drift -> {
              OperatorMatrix whole = drift.plus(1, extraDrift);
              DoubleSummaryStatistics energies =
                  IntStream.range(0, levels)
                      .mapToDouble(level -> whole.get(level, level).real())
                      .summaryStatistics();
              double center = energies.getMin() / 2 + energies.getMax() / 2;
              centers.put(drift, center);
              return realForm(
                  whole.plus(-center, OperatorMatrix.identity(levels)).scaled(0, -1).sparse());
            },
            parts);
    var phase = new RunningSum();
    for (int segment = 0; segment < drifts.length; segment++) {
      phase.add(
          -Objects.requireNonNull(centers.get(segments.drifts.get(segment)))
              * segments.durations[segment]);
    }
    return new LinearModel(
        new PiecewiseGenerator(
            2 * levels,
            parts,
            controls,
            ModelArguments.durations(segments.durations),
            drifts,
            segments.gates),
        RoutePreferences.STANDARD,
        phase.value());
  }

  /** The dissipator of the decays that have no rate of their own. */
  private static Liouvillian constant(int levels, List<Decay> decays) {
    return dissipator(levels, decays.stream().filter(decay -> decay.rate() == null).toList());
  }

  /** That of each other one, at a rate of 1. */
  private static List<Liouvillian> varying(int levels, List<Decay> decays) {
    return decays.stream()
        .filter(decay -> decay.rate() != null)
        .map(decay -> dissipator(levels, List.of(decay)))
        .toList();
  }

  private static Liouvillian dissipator(int levels, List<Decay> decays) {
    return new Liouvillian(
        Liouvillian.damping(levels, decays.stream().map(Decay::matrix).toList()),
        decays.stream().filter(Decay::refills).map(decay -> decay.matrix().action()).toList());
  }

  /** Appends the part of each distinct drift, and returns the index of each segment's. */
  private static <P> int[] addDrifts(
      Segments segments, Function<OperatorMatrix, P> part, List<P> parts) {
    int[] drifts = new int[segments.count()];
    IdentityHashMap<OperatorMatrix, Integer> known = new IdentityHashMap<>();
    for (int segment = 0; segment < drifts.length; segment++) {
      drifts[segment] =
          known.computeIfAbsent(segments.drifts.get(segment), unknown -> parts.size());
      if (drifts[segment] == parts.size()) {
        parts.add(part.apply(segments.drifts.get(segment)));
      }
    }
    return drifts;
  }

  /**
   * X′ = (drift + Σⱼ uⱼ controls[j]) X for any complex n × n matrices. A column holds its n real
   * parts and then its n imaginary parts.
   */
  public static LinearModel general(
      double[] durations, ComplexMatrix drift, List<ComplexMatrix> controls) {
    ModelArguments.matrix("the drift", drift, drift.rows);
    List<SparseRow.Source> parts = new ArrayList<>();
    for (ComplexMatrix control : controls) {
      parts.add(
          realForm(
              SparseMatrix.of(
                  ModelArguments.matrix("control " + parts.size(), control, drift.rows))));
    }
    parts.add((row, out) -> {});
    int[] drifts = new int[durations.length];
    Arrays.fill(drifts, parts.size());
    parts.add(realForm(SparseMatrix.of(drift)));
    double[] lengths = ModelArguments.durations(durations);
    return new LinearModel(
        new PiecewiseGenerator(2 * drift.rows, parts, controls.size(), lengths, drifts, Map.of()),
        RoutePreferences.STANDARD);
  }

  /** P + iQ as the rows (P, −Q) and (Q, P). */
  private static SparseRow.Source realForm(SparseMatrix matrix) {
    int size = matrix.size;
    return (row, out) -> {
      boolean upper = row < size;
      for (int at = matrix.rowStarts[row % size]; at < matrix.rowStarts[row % size + 1]; at++) {
        out.add(matrix.columns[at], upper ? matrix.re[at] : matrix.im[at], 0);
        out.add(size + matrix.columns[at], upper ? -matrix.im[at] : matrix.re[at], 0);
      }
    };
  }

  LinearModel with(RoutePreferences other) {
    return new LinearModel(generator, other, phase);
  }

  /** The number of entries in a column. */
  public int size() {
    return generator.size;
  }

  /**
   * The final state. No other is kept.
   *
   * @throws NotFiniteException if an amplitude is not finite, or so large that no digit would be
   *     right, or if the state overflows
   * @throws IllegalArgumentException if the work would never finish, or would not fit the heap
   */
  public double[] last(double[][] amplitudes, double[] initial, int columns) {
    PropagationPlan plan = plan(amplitudes, initial, columns);
    plan.requireMemory(false);
    return run(plan, forward(plan, initial), (state, segment) -> {});
  }

  /** The same as {@link #last}, keeping what the gradient needs. */
  public LinearFlow propagate(double[][] amplitudes, double[] initial, int columns) {
    double[][] kept = Arrays.stream(amplitudes).map(double[]::clone).toArray(double[][]::new);
    PropagationPlan plan = plan(kept, initial, columns);
    plan.requireMemory(true);
    return propagate(plan, forward(plan, initial));
  }

  private LinearFlow propagate(PropagationPlan plan, SegmentSweep sweep) {
    double[][] starts = new double[generator.durations.length][];
    double[] last = run(plan, sweep, (state, segment) -> starts[segment] = state.clone());
    return new LinearFlow(plan, starts, last);
  }

  /** The same as {@link #last}, with the gradient of its dot product with these weights. */
  public Weighted weigh(double[][] amplitudes, double[] initial, int columns, double[] weights) {
    PropagationPlan plan = plan(amplitudes, initial, columns);
    if (!plan.canMeet()) {
      plan.requireMemory(true);
      LinearFlow flow = propagate(plan, forward(plan, initial));
      return new Weighted(flow.last(), flow.gradient(weights));
    }
    ModelArguments.state("the cotangent", weights, size(), columns);
    Weighted result = MeetingSweeps.run(plan, initial, weights);
    ModelArguments.state("the propagated state", result.last, size(), columns);
    ModelArguments.series("the gradient by control ", result.gradient);
    return result;
  }

  /** The same equation without squarings or other short cuts, as {@link #population} runs it. */
  public LinearModel traced() {
    return with(preferences.traced());
  }

  /**
   * For kets: ∫ Σ |ψₖ|² dt, summed over these distinct levels k and over the columns.
   *
   * @param differentiates or else the gradient has no rows
   */
  public Integral population(
      double[][] amplitudes, double[] initial, int columns, int[] levels, boolean differentiates) {
    PropagationPlan plan = traced().plan(amplitudes, initial, columns);
    plan.requireMemory(differentiates);
    SegmentSweep sweep = forward(plan, initial);
    PopulationIntegral integral = sweep.integrate(levels);
    if (!differentiates) {
      run(plan, sweep, (state, segment) -> {});
      return new Integral(integral.value(), new double[0][]);
    }
    LinearFlow flow = propagate(plan, sweep);
    var backward = new SegmentSweep(plan, new double[initial.length], true);
    backward.integrate(levels);
    return new Integral(integral.value(), flow.gradient(backward));
  }

  /** About how many scalar multiplications {@link #last} takes; infinite if it would be refused. */
  public double operations(double[][] amplitudes, int columns) {
    try {
      return new PropagationPlan(generator, preferences, amplitudes, columns).operations;
    } catch (IllegalArgumentException refused) {
      return Double.POSITIVE_INFINITY;
    }
  }

  /** The columns times exp(i phase). */
  private double[] turned(double[] state) {
    double cos = Math.cos(phase);
    double sin = Math.sin(phase);
    double[] turned = new double[state.length];
    for (int re = 0, im = state.length / 2; im < state.length; re++, im++) {
      turned[re] = cos * state[re] - sin * state[im];
      turned[im] = sin * state[re] + cos * state[im];
    }
    return turned;
  }

  PropagationPlan plan(double[][] amplitudes, double[] initial, int columns) {
    ModelArguments.amplitudes(amplitudes, generator.controls, generator.durations.length);
    ModelArguments.state("the initial state", initial, size(), columns);
    return new PropagationPlan(generator, preferences, amplitudes, columns);
  }

  private SegmentSweep forward(PropagationPlan plan, double[] initial) {
    return new SegmentSweep(plan, phase == 0 ? initial : turned(initial), false);
  }

  private double[] run(
      PropagationPlan plan, SegmentSweep sweep, ObjIntConsumer<double[]> beforeSegment) {
    double[] state = sweep.carried.re;
    int segments = generator.durations.length;
    var reached = new AtomicInteger();
    Activity.phase(
        () -> "propagating, segment " + (reached.get() + 1) + " of " + segments,
        () -> {
          for (int segment = 0; segment < segments; segment++) {
            reached.lazySet(segment);
            beforeSegment.accept(state, segment);
            sweep.advance(segment);
          }
          return state;
        });
    ModelArguments.state("the propagated state", state, size(), plan.width);
    return state;
  }
}
