package org.stopband.quantum.internal.basis;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.dense.PackedHermitian;
import org.stopband.kernels.simd.Strided;
import org.stopband.quantum.Basis;
import org.stopband.quantum.Operator;
import org.stopband.quantum.internal.Arguments;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.Matrices;

/** Checks and completes the elements that a user gives for a {@link Basis}. */
public final class BasisElements {
  private static final int MOST_FAULTS_NAMED = 8;

  private BasisElements() {}

  /** The matrices of a complete orthonormal basis. */
  public static List<ComplexMatrix> checked(List<Operator> elements, int[] dims) {
    int size = Dims.superoperatorSize(dims);
    if (elements.size() != size) {
      throw wrongCount("exactly", elements, dims);
    }
    List<ComplexMatrix> matrices = hermitian(elements);
    List<String> faults = new ArrayList<>();
    for (int k = 0; k < size; k++) {
      double norm = matrices.get(k).norm();
      if (!(Math.abs(norm - 1) <= Matrices.TOLERANCE)) {
        faults.add("element " + k + " has norm " + norm);
      }
    }
    refuseAny("have norm 1", faults);
    requireOrthogonal(matrices, size);
    return matrices;
  }

  /** The matrices of the basis that {@link Basis#completing} describes. */
  public static List<ComplexMatrix> completed(List<Operator> elements, int[] dims) {
    int size = Dims.superoperatorSize(dims);
    if (elements.size() > size) {
      throw wrongCount("at most", elements, dims);
    }
    List<ComplexMatrix> matrices = hermitian(elements);
    List<String> faults = new ArrayList<>();
    for (int k = 0; k < matrices.size(); k++) {
      if (matrices.get(k).largestPart() == 0) {
        faults.add("element " + k + " is zero");
      }
    }
    refuseAny("differ from zero", faults);
    matrices.replaceAll(BasisElements::normalized);
    requireOrthogonal(matrices, size);

    Basis candidates = Basis.defaultFor(dims);
    ComplexMatrix identity = Matrices.of(candidates.get(0));
    if (matrices.stream()
        .allMatch(matrix -> Math.abs(identity.realInner(matrix)) <= Matrices.TOLERANCE)) {
      matrices.add(0, identity);
    }
    // The skipped remainders have squares that sum to less than 1, so they hide no direction.
    for (int k = 0; matrices.size() < size; k++) {
      ComplexMatrix remainder = remainder(Matrices.of(candidates.get(k)), matrices);
      if (remainder.realInner(remainder) > 0.3 / size) {
        // A second pass removes what cancellation left of the others.
        matrices.add(normalized(remainder(remainder, matrices)));
      }
    }
    return matrices;
  }

  private static List<ComplexMatrix> hermitian(List<Operator> elements) {
    List<ComplexMatrix> matrices = new ArrayList<>();
    List<String> faults = new ArrayList<>();
    for (Operator element : elements) {
      if (!element.isHermitian()) {
        faults.add("element " + matrices.size() + " is not");
      }
      matrices.add(Matrices.of(element).hermitianPart());
    }
    refuseAny("be Hermitian", faults);
    return matrices;
  }

  private static void requireOrthogonal(List<ComplexMatrix> matrices, int size) {
    int count = matrices.size();
    double[] packedColumns = new double[size * count];
    for (int k = 0; k < count; k++) {
      double[] packed = PackedHermitian.pack(matrices.get(k));
      for (int entry = 0; entry < size; entry++) {
        packedColumns[entry * count + k] = packed[entry];
      }
    }
    double[] overlaps =
        Matrices.product(count, size, Strided.columns(packedColumns, 0, count), packedColumns);
    List<String> faults = new ArrayList<>();
    for (int j = 0; j < count; j++) {
      for (int k = j + 1; k < count && faults.size() <= MOST_FAULTS_NAMED; k++) {
        double overlap = overlaps[j * count + k];
        if (Math.abs(overlap) > Matrices.TOLERANCE) {
          faults.add(
              String.format(Locale.ROOT, "elements %d and %d overlap by %.3g", j, k, overlap));
        }
      }
    }
    refuseAny("be orthogonal", faults);
  }

  /** The part of a matrix that is orthogonal to the others, which are orthonormal. */
  private static ComplexMatrix remainder(ComplexMatrix matrix, List<ComplexMatrix> others) {
    ComplexMatrix remainder = matrix.copy();
    for (ComplexMatrix other : others) {
      remainder.add(-other.realInner(remainder), other);
    }
    return remainder;
  }

  private static ComplexMatrix normalized(ComplexMatrix matrix) {
    ComplexMatrix scaled = matrix.scaled(matrix.normalizer(), 0);
    return scaled.scaled(1 / scaled.norm(), 0);
  }

  private static IllegalArgumentException wrongCount(
      String bound, List<Operator> elements, int[] dims) {
    return Arguments.refusal(
        "a basis on %d levels takes %s %d elements, but got %d",
        Dims.product(dims), bound, Dims.superoperatorSize(dims), elements.size());
  }

  private static void refuseAny(String requirement, List<String> faults) {
    if (!faults.isEmpty()) {
      String named = String.join(", ", faults.stream().limit(MOST_FAULTS_NAMED).toList());
      String more = faults.size() > MOST_FAULTS_NAMED ? ", among others" : "";
      throw Arguments.refusal(
          "the elements of a basis must %s, but %s%s", requirement, named, more);
    }
  }
}
