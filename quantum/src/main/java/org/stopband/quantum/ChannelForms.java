package org.stopband.quantum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.dense.HermitianEigen;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.Matrices;
import org.stopband.quantum.internal.Subsystems;

/** Converts between the Choi matrix of a channel and its Kraus, natural and Stinespring forms. */
final class ChannelForms {
  private ChannelForms() {}

  static Channel withChoi(ComplexMatrix choi, int[] dims) {
    return new Channel(TransferMatrices.fromChoi(choi, Dims.product(dims)), dims);
  }

  static Channel ofChoi(Operator choi) {
    int[] dims = halved("a Choi matrix", choi);
    return withChoi(Matrices.hermitian("a Choi matrix", choi), dims);
  }

  static Channel ofNaturalMatrix(Operator natural) {
    int[] dims = halved("a natural matrix", natural);
    var choi = new Operator(reshuffled(natural.matrix, Dims.product(dims)), natural.dims());
    return withChoi(
        Matrices.hermitian(
            "a natural matrix must keep operators Hermitian, so its Choi matrix", choi),
        dims);
  }

  /** N(nm, ji) = J(im, jn). The exchange is its own inverse. */
  static ComplexMatrix reshuffled(ComplexMatrix matrix, int dimension) {
    var out = new ComplexMatrix(matrix.rows, matrix.rows);
    int slowest = matrix.rows * dimension;
    for (int at = 0; at < out.re.length; at++) {
      int from = at + (at % dimension - at / slowest) * (slowest - 1);
      out.re[at] = matrix.re[from];
      out.im[at] = matrix.im[from];
    }
    return out;
  }

  /** The Choi matrix is W†W, for the {@link #stacked} operators W. */
  static Channel sumOver(List<Operator> kraus, int[] dims) {
    Dims.superoperatorSize(dims);
    ComplexMatrix stacked = stacked(kraus);
    return withChoi(stacked.adjointTimes(stacked), dims);
  }

  /** Row k is vec(Kₖ)†, which lists the entries of Kₖ† by rows. */
  static ComplexMatrix stacked(List<Operator> operators) {
    int size = operators.get(0).matrix.re.length;
    var stacked = new ComplexMatrix(operators.size(), size);
    int at = 0;
    for (Operator operator : operators) {
      ComplexMatrix adjoint = operator.matrix.adjoint();
      System.arraycopy(adjoint.re, 0, stacked.re, at, size);
      System.arraycopy(adjoint.im, 0, stacked.im, at, size);
      at += size;
    }
    return stacked;
  }

  /** vec K = √λ v, for each eigenvector v of the Choi matrix with λ above rounding. */
  static List<Operator> kraus(Channel channel) {
    ComplexMatrix choi = channel.choi().matrix;
    HermitianEigen eigen = HermitianEigen.of(choi);
    if (eigen.values[0] < -Matrices.TOLERANCE * choi.norm()) {
      throw new IllegalArgumentException(
          "only a completely positive channel has Kraus operators and an environment, but the Choi matrix has the eigenvalue "
              + eigen.values[0]);
    }
    Probabilities.zeroRounding(eigen.values);
    int dimension = channel.dimension();
    int size = choi.rows;
    List<Operator> operators = new ArrayList<>();
    for (int k = size - 1; k >= 0 && eigen.values[k] > 0; k--) {
      var matrix = new ComplexMatrix(dimension, dimension);
      for (int at = 0; at < size; at++) {
        int from = (at % dimension * dimension + at / dimension) * size + k;
        matrix.re[at] = eigen.vectors.re[from];
        matrix.im[at] = eigen.vectors.im[from];
      }
      operators.add(new Operator(matrix.scaled(Math.sqrt(eigen.values[k]), 0), channel.dims()));
    }
    return operators.isEmpty() ? List.of(Operator.zero(channel.dims())) : List.copyOf(operators);
  }

  /** tr(Kₖ ρ Kₗ†) = vec(Kₗ)† vec(Kₖ ρ). */
  static Operator environmentOutput(List<Operator> kraus, Operator density) {
    ComplexMatrix images =
        stacked(kraus.stream().map(operator -> operator.times(density)).toList());
    return new Operator(stacked(kraus).times(images.adjoint()), kraus.size()).transpose();
  }

  /** The isometry V = Σ Kₖ ⊗ |k⟩ fills the columns |j⟩|0⟩, and the kernel of V V† the others. */
  static Operator stinespring(Channel channel) {
    List<Operator> kraus = kraus(channel);
    int dimension = channel.dimension();
    if (!channel.isTracePreserving()) {
      double[] kept = channel.dual().apply(Operator.identity(dimension)).eigensystem().values();
      throw new IllegalArgumentException(
          "a Stinespring unitary needs a channel that preserves the trace, but the trace of its outputs ranges from "
              + kept[0]
              + " to "
              + kept[dimension - 1]);
    }
    int rank = kraus.size();
    int size = dimension * rank;
    var isometry = new ComplexMatrix(size, dimension);
    for (int row = 0; row < size; row++) {
      ComplexMatrix operator = kraus.get(row % rank).matrix;
      System.arraycopy(
          operator.re, row / rank * dimension, isometry.re, row * dimension, dimension);
      System.arraycopy(
          operator.im, row / rank * dimension, isometry.im, row * dimension, dimension);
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
    return new Operator(unitary, Dims.joined(channel.dims(), new int[] {rank}));
  }

  /** Kₖ = ⟨k|U|0⟩. */
  static Channel ofStinespring(Operator unitary, int[] environment) {
    Matrices.unitary("a Stinespring operator", unitary);
    int[] all = unitary.dims();
    int[] system = Bipartition.rest("the environment", all, environment);
    ComplexMatrix matrix = unitary.reordered(Dims.joined(environment, system)).matrix;
    int[] dims = Subsystems.dims(all, system);
    return sumOver(blocks(matrix, dims), dims);
  }

  /** The square blocks in the first d columns of a matrix, from the top down. */
  static List<Operator> blocks(ComplexMatrix matrix, int[] dims) {
    int dimension = Dims.product(dims);
    List<Operator> blocks = new ArrayList<>();
    for (int top = 0; top < matrix.rows; top += dimension) {
      var block = new ComplexMatrix(dimension, dimension);
      for (int row = 0; row < dimension; row++) {
        int from = (top + row) * matrix.columns;
        System.arraycopy(matrix.re, from, block.re, row * dimension, dimension);
        System.arraycopy(matrix.im, from, block.im, row * dimension, dimension);
      }
      blocks.add(new Operator(block, dims));
    }
    return blocks;
  }

  /** The dims of the channel that a d² × d² matrix describes. */
  private static int[] halved(String what, Operator matrix) {
    int[] dims = matrix.dims();
    int root = (int) Math.round(Math.sqrt(matrix.dimension()));
    if (dims.length == 1 && root * root == dims[0]) {
      return new int[] {root};
    }
    int[] half = Arrays.copyOf(dims, dims.length / 2);
    if (!Arrays.equals(dims, Dims.joined(half, half))) {
      throw new IllegalArgumentException(
          what
              + " must have d² levels, or dims that list the channel's twice, but has dims "
              + Arrays.toString(dims));
    }
    return half;
  }
}
