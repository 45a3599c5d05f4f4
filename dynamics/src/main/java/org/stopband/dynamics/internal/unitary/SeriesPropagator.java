package org.stopband.dynamics.internal.unitary;

import java.util.Arrays;
import java.util.Objects;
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

  /** The same for the two products that an ideal gate brings. */
  private static final double GATE_OPERATIONS = 2;

  /** Some hours on one core. */
  private static final double MOST_OPERATIONS = 1e14;

  private SeriesPropagator() {}

  /** Whether it is cheaper than {@link Eigenframes}, or only it fits in memory. */
  static boolean suits(Segments segments) {
    double levels = segments.terms().dimension;
    boolean framesFit = Eigenframes.fits(segments.count(), levels);
    if (!OperatorMatrix.suitsSparse(levels, 0) || (framesFit && !segments.isSparse())) {

      return false;
    }
    double[] operations = {GATE_OPERATIONS * segments.gates.size() * Math.pow(levels, 3)};
    forEachRun(
        segments,
        0,
        segments.count(),
        (hamiltonian, time) -> operations[0] += ChebyshevPropagator.operations(hamiltonian, time));
    return operations[0]
        < (framesFit ? EIGEN_OPERATIONS * segments.count() * Math.pow(levels, 3) : MOST_OPERATIONS);
  }

  static ComplexMatrix of(Segments segments) {
    int[] gates = segments.gates.keySet().stream().mapToInt(segment -> segment).sorted().toArray();
    ComplexMatrix total = between(segments, 0, gates.length > 0 ? gates[0] : segments.count());
    for (int k = 0; k < gates.length; k++) {
      ComplexMatrix after =
          between(segments, gates[k] + 1, k + 1 < gates.length ? gates[k + 1] : segments.count());
      total = after.times(Objects.requireNonNull(segments.gate(gates[k])).times(total));
    }
    return total;
  }

  private static ComplexMatrix between(Segments segments, int first, int end) {
    var propagator = new ChebyshevPropagator(segments.terms().dimension);
    forEachRun(segments, first, end, propagator::advance);
    return propagator.matrix();
  }

  /** Neighbours with the same Hamiltonian count as one segment. */
  private static void forEachRun(
      Segments segments, int first, int end, ObjDoubleConsumer<SparseMatrix> action) {
    var time = new RunningSum();
    for (int segment = first; segment < end; segment++) {
      time.add(segments.durations[segment]);
      if (segment + 1 == end || !goesOn(segments, segment)) {
        action.accept(segments.hamiltonian(segment, operator -> true).sparse(), time.value());
        time = new RunningSum();
      }
    }
  }

  private static boolean goesOn(Segments segments, int segment) {
    return segments.drifts.get(segment).equals(segments.drifts.get(segment + 1))
        && Arrays.stream(segments.weights)
            .allMatch(series -> series[segment] == series[segment + 1]);
  }
}
