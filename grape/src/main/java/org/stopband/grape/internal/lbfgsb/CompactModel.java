package org.stopband.grape.internal.lbfgsb;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.hipparchus.util.MathArrays;
import org.stopband.grape.internal.convex.BandFactor;
import org.stopband.grape.internal.convex.ConvexSet;
import org.stopband.grape.internal.convex.Curvature;
import org.stopband.kernels.DenseMatrix;
import org.stopband.kernels.Vectors;

/** The model B/θ = I − W M Wᵀ of the present pairs, in the coordinates of a {@link ConvexSet}. */
final class CompactModel implements Curvature {
  private final int pairs;

  /** The columns of W. */
  private final double[][] columns;

  /** Room for those of F W. */
  private final double[][] solved;

  /** The lower triangle of M⁻¹. */
  private final double[][] entries;

  private final MiddleMatrix whole;
  private final MiddleMatrix reduced;

  private CompactModel(IterationState state, ConvexSet set) {
    pairs = state.pairs;
    columns = new double[2 * pairs][];
    solved = new double[2 * pairs][state.point.length];
    entries = new double[2 * pairs][2 * pairs];
    whole = new MiddleMatrix(pairs, /* diagonalLead= */ true);
    reduced = new MiddleMatrix(pairs, /* diagonalLead= */ false);
    for (int i = 0; i < pairs; i++) {
      columns[i] = MathArrays.scale(1 / state.scale, set.coordinates(state.change(i)));
      columns[pairs + i] = set.coordinates(state.step(i));
      entries[i][i] = -state.curvature(i) / state.scale;
      for (int j = 0; j <= i; j++) {
        entries[pairs + i][j] = j < i ? Vectors.dot(columns[pairs + i], columns[j]) : 0;
        entries[pairs + i][pairs + j] = Vectors.dot(columns[pairs + i], columns[pairs + j]);
      }
    }
    for (int i = 0; i < 2 * pairs; i++) {
      for (int j = 0; j <= i; j++) {
        whole.set(i, j, entries[i][j]);
      }
    }
  }

  /** Empty if the model is not safely convex. */
  static Optional<Curvature> of(IterationState state, ConvexSet set) {
    var model = new CompactModel(state, set);
    return model.whole.factor(model.pairs) ? Optional.of(model) : Optional.empty();
  }

  @Override
  public double[] times(double[] vector) {
    double[] product = vector.clone();
    addTerm(product, -1, columns, whole);
    return product;
  }

  /** By Woodbury's formula it is I + V (M⁻¹ − VᵀV)⁻¹ Vᵀ, with V = F W. */
  @Override
  public Optional<Consumer<double[]>> inverse(BandFactor factor) {
    for (int i = 0; i < 2 * pairs; i++) {
      System.arraycopy(columns[i], 0, solved[i], 0, solved[i].length);
      factor.forward(solved[i]);
      for (int j = 0; j <= i; j++) {
        reduced.set(i, j, entries[i][j] - Vectors.dot(solved[i], solved[j]));
      }
    }
    return reduced.factor(pairs)
        ? Optional.of(vector -> addTerm(vector, 1, solved, reduced))
        : Optional.empty();
  }

  /** Adds ± V N⁻¹ Vᵀ times the vector to it. */
  private static void addTerm(double[] vector, double sign, double[][] basis, MiddleMatrix middle) {
    double[] weights =
        Arrays.stream(basis).mapToDouble(column -> Vectors.dot(column, vector)).toArray();
    middle.solve(weights);
    for (int i = 0; i < basis.length; i++) {
      DenseMatrix.add(vector, sign * weights[i], basis[i]);
    }
  }
}
