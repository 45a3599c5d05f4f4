package org.stopband.dynamics.internal.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.dense.PackedHermitian;
import org.stopband.pulse.internal.NotFiniteException;
import org.stopband.pulse.internal.Segments;

/**
 * x′ = (G₀ + Σⱼ uⱼ Gⱼ) x for real x and piecewise-constant u, solved to rounding. It is built once
 * and then propagated at many amplitudes, each time on the calling thread. Immutable.
 *
 * <p>Entry k of column c of a state is at {@code k · columns + c}, and amplitudes go by control,
 * then by segment. No argument is changed.
 */
public final class LinearModel {
  private final Course course;
  private final Tuning tuning;

  private LinearModel(Course course, Tuning tuning) {
    this.course = course;
    this.tuning = tuning;
  }

  /**
   * Lindblad's equation on the d² {@link PackedHermitian} coordinates.
   *
   * @param segments gives the durations, drifts, control operators and ideal gates, but no
   *     amplitudes
   * @param extraDrift Hermitian, and added to every drift
   * @param collapse any operators, or none, with the roots of their rates included
   * @param integrand a Hermitian O, for one more coordinate that gains (1/τ) ∫ tr(O ρ) dt
   */
  public static LinearModel lindblad(
      Segments segments,
      ComplexMatrix extraDrift,
      List<ComplexMatrix> collapse,
      @Nullable ComplexMatrix integrand) {
    int levels = segments.terms().dimension;
    double[] durations = Checks.durations(segments.durations);
    double duration = Arrays.stream(durations).sum();
    Checks.matrix("the extra drift", extraDrift, levels);
    collapse.forEach(operator -> Checks.matrix("a collapse operator", operator, levels));
    if (integrand != null) {
      Checks.matrix("the integrand", integrand, levels);
      if (duration == 0) {
        throw new IllegalArgumentException(
            "an average over time needs a positive duration, but the pulse lasts 0");
      }
    }
    List<RowSource> parts = new ArrayList<>();
    segments.terms().controls.forEach(term -> parts.add(RowSources.commutator(term.matrix())));
    int controls = parts.size();
    parts.add(
        RowSources.sum(
            List.of(
                RowSources.dissipator(levels, collapse), RowSources.average(integrand, duration))));
    int[] drifts = new int[durations.length];
    IdentityHashMap<ComplexMatrix, Integer> known = new IdentityHashMap<>();
    Map<Integer, ComplexMatrix> gates = new HashMap<>();
    for (int segment = 0; segment < drifts.length; segment++) {
      ComplexMatrix drift = segments.drift(segment);
      drifts[segment] = known.computeIfAbsent(drift, unknown -> parts.size());
      if (drifts[segment] == parts.size()) {
        parts.add(RowSources.commutator(drift.plus(1, extraDrift)));
      }
      ComplexMatrix gate = segments.gate(segment);
      if (gate != null) {
        gates.put(segment, gate);
      }
    }
    var generators = new Generators(levels * levels + (integrand == null ? 0 : 1), levels, parts);
    return new LinearModel(
        new Course(generators, controls, durations, drifts, gates), Tuning.STANDARD);
  }

  /**
   * X′ = (drift + Σⱼ uⱼ controls[j]) X for any complex n × n matrices. A column holds its n real
   * parts and then its n imaginary parts.
   */
  public static LinearModel general(
      double[] durations, ComplexMatrix drift, List<ComplexMatrix> controls) {
    Checks.matrix("the drift", drift, drift.rows);
    List<RowSource> parts = new ArrayList<>();
    for (ComplexMatrix control : controls) {
      parts.add(RowSources.realForm(Checks.matrix("control " + parts.size(), control, drift.rows)));
    }
    parts.add(RowSources.sum(List.of()));
    int[] drifts = new int[durations.length];
    Arrays.fill(drifts, parts.size());
    parts.add(RowSources.realForm(drift));
    var generators = new Generators(2 * drift.rows, 0, parts);
    return new LinearModel(
        new Course(generators, controls.size(), Checks.durations(durations), drifts, Map.of()),
        Tuning.STANDARD);
  }

  LinearModel with(Tuning other) {
    return new LinearModel(course, other);
  }

  /** The number of entries in a column. */
  public int size() {
    return course.generators.size;
  }

  /**
   * The final state. No other is kept.
   *
   * @throws NotFiniteException if an amplitude is not finite, or so large that no digit would be
   *     right, or if the state overflows
   * @throws IllegalArgumentException if the work would never finish, or would not fit the heap
   */
  public double[] last(double[][] amplitudes, double[] initial, int columns) {
    Plan plan = plan(amplitudes, initial, columns);
    plan.requireMemory(false);
    return run(plan, initial, (state, segment) -> {});
  }

  /** The same as {@link #last}, keeping what the gradient needs. */
  public LinearFlow propagate(double[][] amplitudes, double[] initial, int columns) {
    Plan plan =
        plan(
            Arrays.stream(amplitudes).map(double[]::clone).toArray(double[][]::new),
            initial,
            columns);
    plan.requireMemory(true);
    double[][] starts = new double[course.durations.length][];
    double[] last = run(plan, initial, (state, segment) -> starts[segment] = state.clone());
    return new LinearFlow(plan, starts, last);
  }

  Plan plan(double[][] amplitudes, double[] initial, int columns) {
    Checks.amplitudes(amplitudes, course.controls, course.durations.length);
    Checks.state("the initial state", initial, size(), columns);
    return new Plan(course, tuning, amplitudes, columns);
  }

  private double[] run(Plan plan, double[] initial, ObjIntConsumer<double[]> beforeSegment) {
    var sweep = new Sweep(plan, false);
    var state = new Block(size(), plan.width);
    state.set(initial);
    for (int segment = 0; segment < course.durations.length; segment++) {
      beforeSegment.accept(state.data, segment);
      sweep.advance(segment, state);
    }
    Checks.state("the propagated state", state.data, size(), plan.width);
    return state.data;
  }
}
