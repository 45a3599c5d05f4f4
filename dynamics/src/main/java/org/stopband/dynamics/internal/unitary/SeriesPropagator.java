package org.stopband.dynamics.internal.unitary;

import java.util.Arrays;
import java.util.function.ObjDoubleConsumer;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.RunningSum;
import org.stopband.kernels.sparse.ChebyshevPropagator;
import org.stopband.kernels.sparse.SparseMatrix;
import org.stopband.pulse.internal.Segments;
import org.stopband.quantum.internal.operators.OperatorMatrix;

/** U(τ) of large sparse segments, from a series on the columns of the identity. */
final class SeriesPropagator {
  /**
   * A segment's eigenvalues and frames take as long as this many d³ multiplications of a series.
   */
  private static final double EIGEN_OPERATIONS = 30;

  /** Some hours on one core. */
  private static final double MOST_OPERATIONS = 1e14;

  private SeriesPropagator() {}

  /** Whether it is cheaper than {@link Eigenframes}, or only it fits in memory. */
  static boolean suits(Segments segments) {
    double levels = segments.terms().dimension;
    boolean framesFit = Eigenframes.fits(segments.count(), levels);
    if (!OperatorMatrix.suitsSparse(levels, 0)
        || !segments.gates.isEmpty()
        || (framesFit && !segments.isSparse())) {
      return false;
    }
    double[] operations = {0};
    forEachRun(
        segments,
        (hamiltonian, time) -> operations[0] += ChebyshevPropagator.operations(hamiltonian, time));
    return operations[0]
        < (framesFit ? EIGEN_OPERATIONS * segments.count() * Math.pow(levels, 3) : MOST_OPERATIONS);
  }

  static ComplexMatrix of(Segments segments) {
    var propagator = new ChebyshevPropagator(segments.terms().dimension);
    forEachRun(segments, propagator::advance);
    return propagator.matrix();
  }

  /** Neighbours with the same Hamiltonian count as one segment. */
  private static void forEachRun(Segments segments, ObjDoubleConsumer<SparseMatrix> action) {
    var time = new RunningSum();
    for (int segment = 0; segment < segments.count(); segment++) {
      time.add(segments.durations[segment]);
      if (!goesOn(segments, segment)) {
        action.accept(segments.hamiltonian(segment, operator -> true).sparse(), time.value());
        time = new RunningSum();
      }
    }
  }

  private static boolean goesOn(Segments segments, int segment) {
    return segment + 1 < segments.count()
        && segments.drifts.get(segment).equals(segments.drifts.get(segment + 1))
        && Arrays.stream(segments.weights)
            .allMatch(series -> series[segment] == series[segment + 1]);
  }
}
