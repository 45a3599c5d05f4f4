package org.stopband.dynamics.internal.linear;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.exponential.TaylorSeries;
import org.stopband.kernels.sparse.SparseRow;

/**
 * The generator G of each segment, as a combination of parts: the controls, then what is common to
 * all segments, then the distinct drifts. Safe to share between threads.
 */
final class PiecewiseGenerator {
  /** Takes one part of a combination. */
  @FunctionalInterface
  interface Term {
    void add(int part, double factor);
  }

  final int size;

  /**
   * The d of a density matrix; or 0 if the state is the real and then the imaginary parts of a
   * vector.
   */
  final int levels;

  /** Whether every part conserves the trace of a density matrix. */
  final boolean conserves;

  final int controls;
  final double[] durations;

  /** The parts of Lindblad's equation, as operators on the d levels. */
  final @Nullable LindbladParts lindblad;

  /** The ideal gates, by the segment of zero length that stands for each. */
  final Map<Integer, ComplexMatrix> gates;

  /** The offsets of the diagonals of a complex matrix; none for a density matrix. */
  final int[] diagonals;

  /** Whether the last coordinate is an integral of the others, which it does not act on. */
  private final boolean integrates;

  /** The part that is each segment's drift. */
  private final int[] drifts;

  private final List<SparseRow.Source> sources;

  /** By part, all in one norm. */
  private final double[] norms;

  /** Bounds on their symmetric parts; infinite where the norm is not a spectral one. */
  private final double[] dampings;

  private @Nullable SparseParts sparse;

  /** For a vector. */
  PiecewiseGenerator(
      int size,
      List<SparseRow.Source> sources,
      int controls,
      double[] durations,
      int[] drifts,
      Map<Integer, ComplexMatrix> gates) {
    this(size, sources, null, false, controls, durations, drifts, gates);
  }

  /** For a density matrix. */
  PiecewiseGenerator(
      LindbladParts lindblad,
      boolean conserves,
      int controls,
      double[] durations,
      int[] drifts,
      Map<Integer, ComplexMatrix> gates) {
    this(lindblad.size, lindblad.rows(), lindblad, conserves, controls, durations, drifts, gates);
  }

  private PiecewiseGenerator(
      int size,
      List<SparseRow.Source> sources,
      @Nullable LindbladParts lindblad,
      boolean conserves,
      int controls,
      double[] durations,
      int[] drifts,
      Map<Integer, ComplexMatrix> gates) {
    this.size = size;
    this.sources = sources;
    this.lindblad = lindblad;
    this.conserves = conserves;
    this.controls = controls;
    this.durations = durations;
    this.drifts = drifts;
    this.gates = gates;
    levels = lindblad == null ? 0 : lindblad.levels;
    integrates = levels > 0 && size > levels * levels;
    norms = lindblad == null ? sparse().norms : lindblad.norms;
    dampings = lindblad == null ? sparse().dampings : lindblad.dampings;
    diagonals = lindblad == null ? BandedProduct.offsets(sparse().pattern) : new int[0];
  }

  /** The parts as real matrices. Those of a density matrix are made only if a route needs them. */
  synchronized SparseParts sparse() {
    if (sparse == null) {
      sparse = new SparseParts(size, sources);
    }
    return sparse;
  }

  /** About how many entries their pattern has. */
  double entries() {
    return lindblad == null ? sparse().pattern.columns.length : lindblad.entries;
  }

  /** A bound on ‖G‖Δt. */
  double norm(double[][] amplitudes, int segment) {
    return bound(norms, amplitudes, segment);
  }

  /** The same for the symmetric part of G; not finite if none is known. */
  double damping(double[][] amplitudes, int segment) {
    return integrates ? Double.POSITIVE_INFINITY : bound(dampings, amplitudes, segment);
  }

  private double bound(double[] byPart, double[][] amplitudes, int segment) {
    double duration = durations[segment];
    double norm = duration * byPart[controls] + duration * byPart[drifts[segment]];
    for (int control = 0; control < controls; control++) {
      norm += Math.abs(duration * amplitudes[control][segment]) * byPart[control];
    }
    return norm;
  }

  /** The degree of the series for a step of this norm. An integral lags one order behind. */
  int degree(double norm) {
    return TaylorSeries.differentiableDegree(norm) + (integrates ? 1 : 0);
  }

  /** Lists the terms of G · step. */
  void combine(double[][] amplitudes, int segment, double step, Term out) {
    out.add(drifts[segment], step);
    for (int control = 0; control < controls; control++) {
      out.add(control, step * amplitudes[control][segment]);
    }
    out.add(controls, step);
  }
}
