package org.stopband.grape.internal.cost;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.dense.HermitianEigen;
import org.stopband.kernels.dense.PackedHermitian;
import org.stopband.quantum.internal.Matrices;

/**
 * A target whose error is a function of the one final state ρ = U ρ₀ U†, with ρ₀ the {@link
 * #meanInput}.
 */
interface FinalStateTarget extends QuantumTarget {
  /** With the derivative D of the error by ρ, that by the propagator is 2 D U ρ₀. */
  @Override
  default Readout onKets(boolean loses) {
    Readout channel = readout(loses);
    ComplexMatrix initial = meanInput();
    Function<ComplexMatrix, double[]> last =
        map -> PackedHermitian.pack(initial.conjugatedBy(map.adjoint()));
    return Readout.ofKets(
        ComplexMatrix.identity(initial.rows),
        map -> channel.value().applyAsDouble(last.apply(map)),
        map ->
            PackedHermitian.unpack(map.rows, channel.derivative().apply(last.apply(map)), 0, 1)
                .times(map)
                .times(initial)
                .scaled(2, 0));
  }

  @Override
  default List<ComplexMatrix> initialSpans() {
    ComplexMatrix initial = meanInput();
    if (initial.times(initial).plus(-1, initial).norm() > Matrices.TOLERANCE
        || Math.abs(initial.realTrace() - 1) > Matrices.TOLERANCE) {
      throw new IllegalArgumentException(
          "the state infidelity needs a pure initial state, but the target starts from a mixed one");
    }
    return List.of(initial);
  }

  /** The torque of a cost that changes by tr(slope · δρ): −i[ρ₀, U† slope U]. */
  default ComplexMatrix torque(ComplexMatrix evolvedSlope, double factor) {
    return meanInput().times(evolvedSlope).scaled(0, -2 * factor).hermitianPart();
  }

  /** The eigenvectors, without those whose eigenvalue is only rounding. */
  @Override
  default Optional<ComplexMatrix> inputKets() {
    HermitianEigen eigen = HermitianEigen.of(meanInput());
    double[] values = eigen.values;
    int size = values.length;
    double rounding = 0x1p-50 * values[size - 1];
    int count = (int) Arrays.stream(values).filter(value -> value > rounding).count();
    if (values[0] < -rounding || meanInput().realTrace() < Matrices.TOLERANCE) {
      return Optional.empty();
    }
    var kets = new ComplexMatrix(size, count);
    for (int at = 0; at < kets.re.length; at++) {
      int vector = size - count + at % count;
      kets.re[at] = Math.sqrt(values[vector]) * eigen.vectors.re[at / count * size + vector];
      kets.im[at] = Math.sqrt(values[vector]) * eigen.vectors.im[at / count * size + vector];
    }
    return Optional.of(kets);
  }
}
