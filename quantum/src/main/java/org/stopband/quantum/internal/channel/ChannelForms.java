package org.stopband.quantum.internal.channel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.dense.HermitianEigen;
import org.stopband.quantum.Operator;
import org.stopband.quantum.Pauli;
import org.stopband.quantum.internal.Arguments;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.Matrices;
import org.stopband.quantum.internal.Probabilities;

/** Converts between the Choi matrix of a channel and its Kraus, natural and Stinespring forms. */
public final class ChannelForms {
  private ChannelForms() {}

  /** N(nm, ji) = J(im, jn). The exchange is its own inverse. */
  public static ComplexMatrix reshuffled(ComplexMatrix matrix, int dimension) {
    var out = new ComplexMatrix(matrix.rows, matrix.rows);
    int slowest = matrix.rows * dimension;
    for (int at = 0; at < out.re.length; at++) {
      int from = at + (at % dimension - at / slowest) * (slowest - 1);
      out.re[at] = matrix.re[from];
      out.im[at] = matrix.im[from];
    }
    return out;
  }

  /** The Choi matrix is W†W, for the {@link #stacked} Kraus operators W. */
  public static ComplexMatrix choi(List<ComplexMatrix> kraus) {
    ComplexMatrix stacked = stacked(kraus);
    return stacked.adjointTimes(stacked);
  }

  /** Row k is vec(Kₖ)†, which lists the entries of Kₖ† by rows. */
  public static ComplexMatrix stacked(List<ComplexMatrix> operators) {
    int size = operators.get(0).re.length;
    var stacked = new ComplexMatrix(operators.size(), size);
    int at = 0;
    for (ComplexMatrix operator : operators) {
      ComplexMatrix adjoint = operator.adjoint();
      System.arraycopy(adjoint.re, 0, stacked.re, at, size);
      System.arraycopy(adjoint.im, 0, stacked.im, at, size);
      at += size;
    }
    return stacked;
  }

  /** vec K = √λ v, for each eigenvector v of the Choi matrix with λ above rounding. */
  public static List<ComplexMatrix> kraus(ComplexMatrix choi, int dimension) {
    HermitianEigen eigen = HermitianEigen.of(choi);
    if (eigen.values[0] < -Matrices.TOLERANCE * choi.norm()) {
      throw new IllegalArgumentException(
          "only a completely positive channel has Kraus operators and an environment, but the Choi matrix has the eigenvalue "
              + eigen.values[0]);
    }
    Probabilities.zeroRounding(eigen.values);
    int size = choi.rows;
    List<ComplexMatrix> operators = new ArrayList<>();
    for (int k = size - 1; k >= 0 && eigen.values[k] > 0; k--) {
      var matrix = new ComplexMatrix(dimension, dimension);
      for (int at = 0; at < size; at++) {
        int from = (at % dimension * dimension + at / dimension) * size + k;
        matrix.re[at] = eigen.vectors.re[from];
        matrix.im[at] = eigen.vectors.im[from];
      }
      operators.add(matrix.scaled(Math.sqrt(eigen.values[k]), 0));
    }
    return operators.isEmpty() ? List.of(new ComplexMatrix(dimension, dimension)) : operators;
  }

  /** Entry (l, k) is tr(Kₖ ρ Kₗ†) = vec(Kₗ)† vec(Kₖ ρ). */
  public static ComplexMatrix environmentOverlaps(
      List<ComplexMatrix> kraus, ComplexMatrix density) {
    ComplexMatrix images =
        stacked(kraus.stream().map(operator -> operator.times(density)).toList());
    return stacked(kraus).times(images.adjoint());
  }

  /** The isometry V = Σ Kₖ ⊗ |k⟩ fills the columns |j⟩|0⟩, and the kernel of V V† the others. */
  public static ComplexMatrix stinespring(List<ComplexMatrix> kraus) {
    int dimension = kraus.get(0).rows;
    int rank = kraus.size();
    int size = dimension * rank;
    var isometry = new ComplexMatrix(size, dimension);
    for (int row = 0; row < size; row++) {
      ComplexMatrix operator = kraus.get(row % rank);
      int from = row / rank * dimension;
      System.arraycopy(operator.re, from, isometry.re, row * dimension, dimension);
      System.arraycopy(operator.im, from, isometry.im, row * dimension, dimension);
    }
    ComplexMatrix kernel =
        HermitianEigen.of(isometry.times(isometry.adjoint()).hermitianPart()).vectors;
    var unitary = new ComplexMatrix(size, size);
    for (int column = 0; column < size; column++) {
      boolean given = column % rank == 0;
      ComplexMatrix source = given ? isometry : kernel;
      int from = given ? column / rank : column - column / rank - 1;
      for (int row = 0; row < size; row++) {
        unitary.re[row * size + column] = source.re[row * source.columns + from];
        unitary.im[row * size + column] = source.im[row * source.columns + from];
      }
    }
    return unitary;
  }

  /** The Kraus operators of Pauli strings with these probabilities, and of the identity last. */
  public static List<Operator> pauli(Map<String, Double> probabilities) {
    if (probabilities.isEmpty()) {
      throw new IllegalArgumentException("at least one Pauli string is needed, but got none");
    }
    // Sorted, so that rounding does not depend on the order of the map.
    var sorted = new TreeMap<String, Double>(probabilities);
    String first = sorted.firstKey();
    int[] dims = IntStream.generate(() -> 2).limit(Math.max(1, first.length())).toArray();
    Dims.superoperatorSize(dims);
    List<Operator> kraus = new ArrayList<>();
    double total = 0;
    for (Map.Entry<String, Double> term : sorted.entrySet()) {
      if (term.getKey().length() != first.length()) {
        throw Arguments.refusal(
            "Pauli strings must have the same length, but got '%s' and '%s'", first, term.getKey());
      }
      Arguments.probability("the probability of " + term.getKey(), term.getValue());
      kraus.add(Pauli.of(term.getKey()).times(Math.sqrt(term.getValue())));
      total += term.getValue();
    }
    Probabilities.requireAtMostOne("the sum of the probabilities", total);
    if (total < 1 - Matrices.TOLERANCE && sorted.containsKey("I".repeat(dims.length))) {
      throw new IllegalArgumentException(
          "probabilities that include the identity's must add up to 1, but add up to " + total);
    }
    kraus.add(Operator.identity(dims).times(Math.sqrt(Math.max(0, 1 - total))));
    return kraus;
  }

  /** G (G†G)^(−1/2) is a Haar isometry if G has independent complex Gaussian entries. */
  public static List<ComplexMatrix> random(RandomGenerator random, int rank, int[] dims) {
    int size = Dims.superoperatorSize(dims);
    if (rank < 1 || rank > size) {
      throw new IllegalArgumentException(
          "the number of Kraus operators must lie from 1 to d² = " + size + ", but is " + rank);
    }
    int dimension = Dims.product(dims);
    var isometry = new ComplexMatrix(rank * dimension, dimension);
    Arrays.setAll(isometry.re, k -> random.nextGaussian());
    Arrays.setAll(isometry.im, k -> random.nextGaussian());
    // The second pass removes the rounding error of the first, which grows with the condition of G.
    for (int pass = 0; pass < 2; pass++) {
      HermitianEigen gram = HermitianEigen.of(isometry.adjointTimes(isometry).hermitianPart());
      isometry = isometry.times(gram.apply(value -> 1 / Math.sqrt(value)));
    }
    return blocks(isometry, dimension);
  }

  /** The square blocks in the first d columns of a matrix, from the top down. */
  public static List<ComplexMatrix> blocks(ComplexMatrix matrix, int dimension) {
    List<ComplexMatrix> blocks = new ArrayList<>();
    for (int top = 0; top < matrix.rows; top += dimension) {
      var block = new ComplexMatrix(dimension, dimension);
      for (int row = 0; row < dimension; row++) {
        int from = (top + row) * matrix.columns;
        System.arraycopy(matrix.re, from, block.re, row * dimension, dimension);
        System.arraycopy(matrix.im, from, block.im, row * dimension, dimension);
      }
      blocks.add(block);
    }
    return blocks;
  }

  /** The dims of the channel that a d² × d² matrix describes. */
  public static int[] halved(String what, Operator matrix) {
    int[] dims = matrix.dims();
    int root = (int) Math.round(Math.sqrt(matrix.dimension()));
    if (dims.length == 1 && root * root == dims[0]) {
      return new int[] {root};
    }
    int[] half = Arrays.copyOf(dims, dims.length / 2);
    if (!Arrays.equals(dims, Dims.joined(half, half))) {
      throw Arguments.refusal(
          "%s must have d² levels, or dims that list the channel's twice, but has dims %s",
          what, Arrays.toString(dims));
    }
    return half;
  }

  /** Σ K†K, which is the identity if the operators preserve the trace. */
  public static Operator completeness(List<Operator> kraus, int[] dims) {
    return kraus.stream()
        .map(k -> k.adjoint().times(k))
        .reduce(Operator.zero(dims), Operator::plus);
  }
}
