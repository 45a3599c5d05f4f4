package org.stopband.dynamics.internal.equations;

import java.util.List;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.DenseMatrix;
import org.stopband.kernels.dense.HermitianEigen;
import org.stopband.kernels.sparse.MatrixAction;
import org.stopband.kernels.sparse.SparseMatrix;
import org.stopband.kernels.sparse.SparseRow;
import org.stopband.quantum.internal.operators.OperatorMatrix;

/**
 * The Lindblad generator 𝓛ρ = G ρ + ρ G† + Σₖ Lₖ ρ Lₖ†, with G = −iH − ½ Σₖ Lₖ†Lₖ. As a matrix it
 * is real, and acts on the d² {@link PackedHermitian} coordinates of ρ. It lists any one row, and
 * so is never held whole. Immutable.
 *
 * @param effective G, which also holds the −½ L†L of any loss
 */
public record Liouvillian(MatrixAction effective, List<MatrixAction> collapse)
    implements SparseRow.Source {
  private static final double MOST_TERMS_LISTED = 1e7;

  /**
   * Takes the terms of a row. A term w ρₘₙ adds Re w in the column mn and Im w in its mirror nm.
   */
  public interface RowTerms {
    void add(int column, int mirror, double real, double imaginary);
  }

  /** With H = 0. */
  public static Liouvillian dissipator(int levels, List<OperatorMatrix> collapse) {
    return new Liouvillian(
        damping(levels, collapse), collapse.stream().map(OperatorMatrix::action).toList());
  }

  /** −½ Σₖ Lₖ†Lₖ. */
  public static MatrixAction damping(int levels, List<OperatorMatrix> operators) {
    if (operators.stream().allMatch(OperatorMatrix::isSparse)) {
      List<OperatorMatrix> squares =
          operators.stream().map(one -> one.adjoint().times(one)).toList();
      return OperatorMatrix.zero(levels).plus(squares, k -> -0.5).hermitianPart().action();
    }
    var damping = new ComplexMatrix(levels, levels);
    for (OperatorMatrix operator : operators) {
      operator.adjoint().action().addProduct(-0.5, operator.dense(), damping);
    }
    return new MatrixAction(damping.hermitianPart());
  }

  /** ρ ↦ −i [H, ρ]. */
  public static Liouvillian commutator(OperatorMatrix hamiltonian) {
    return new Liouvillian(hamiltonian.scaled(0, -1).action(), List.of());
  }

  /** With one more term in H. */
  public Liouvillian plus(OperatorMatrix hamiltonian) {
    return new Liouvillian(
        OperatorMatrix.of(effective).plus(1, hamiltonian.scaled(0, -1)).action(), collapse);
  }

  public int levels() {
    return effective.sparse.size;
  }

  /** At least Σₖ ‖Lₖ‖². */
  public double decayRate() {
    return collapse.stream().mapToDouble(operator -> Math.pow(operator.normBound, 2)).sum();
  }

  /** Whether nothing decays, so that the matrix is antisymmetric. */
  public boolean isCommutator() {
    return collapse.isEmpty()
        && effective.sparse.plus(1, effective.sparse.adjoint()).re.length == 0;
  }

  /** How many terms all rows have from the Lₖ ρ Lₖ†. */
  public double jumpTerms() {
    return collapse.stream().mapToDouble(operator -> Math.pow(operator.sparse.re.length, 2)).sum();
  }

  /**
   * At least the spectral norm of 𝓛. For a commutator that is the spread of the energies.
   * Otherwise it is 2‖G‖ + Σ‖L‖², or √(‖𝓛‖₁ ‖𝓛‖∞) if that is less and the terms are few enough to
   * list.
   */
  public double normBound() {
    SparseMatrix g = effective.sparse;
    double bound = 2 * effective.normBound + decayRate();
    if (bound == 0 || !Double.isFinite(bound)) {
      return bound;
    }
    if (isCommutator()) {
      return HermitianEigen.of(g.scaled(0, 1).dense()).spread();
    }
    return 2.0 * g.size * g.re.length + jumpTerms() > MOST_TERMS_LISTED
        ? bound
        : Math.min(bound, boundByTerms());
  }

  /** The terms on the diagonal are summed first, since those of dephasing mostly cancel. */
  private double boundByTerms() {
    int area = levels() * levels();
    double[] across = new double[area];
    double[] down = new double[area];
    for (int k = 0; k < area; k++) {
      int row = k;
      double[] diagonal = new double[2];
      listTerms(
          row,
          (column, mirror, real, imaginary) -> {
            if (column == row) {
              diagonal[0] += real;
              diagonal[1] += imaginary;
            } else {
              across[row] += Math.abs(real) + Math.abs(imaginary);
              down[column] += Math.abs(real) + Math.abs(imaginary);
            }
          });
      across[row] += Math.abs(diagonal[0]) + Math.abs(diagonal[1]);
      down[row] += Math.abs(diagonal[0]) + Math.abs(diagonal[1]);
    }
    return Math.sqrt(DenseMatrix.largestPart(across, across))
        * Math.sqrt(DenseMatrix.largestPart(down, down));
  }

  /**
   * The terms of (𝓛ρ)ᵢⱼ for the row i · d + j, before any of them cancel. Later rows are empty.
   */
  public void listTerms(int row, RowTerms out) {
    SparseMatrix g = effective.sparse;
    int size = g.size;
    int i = row / size;
    int j = row % size;
    if (i >= size) {
      return;
    }
    for (int at = g.rowStarts[i]; at < g.rowStarts[i + 1]; at++) {
      out.add(g.columns[at] * size + j, j * size + g.columns[at], g.re[at], g.im[at]);
    }
    for (int at = g.rowStarts[j]; at < g.rowStarts[j + 1]; at++) {
      out.add(i * size + g.columns[at], g.columns[at] * size + i, g.re[at], -g.im[at]);
    }
    for (MatrixAction operator : collapse) {
      SparseMatrix l = operator.sparse;
      for (int a = l.rowStarts[i]; a < l.rowStarts[i + 1]; a++) {
        for (int b = l.rowStarts[j]; b < l.rowStarts[j + 1]; b++) {
          out.add(
              l.columns[a] * size + l.columns[b],
              l.columns[b] * size + l.columns[a],
              l.re[a] * l.re[b] + l.im[a] * l.im[b],
              l.im[a] * l.re[b] - l.re[a] * l.im[b]);
        }
      }
    }
  }

  @Override
  public void write(int row, SparseRow out) {
    listTerms(
        row,
        (column, mirror, real, imaginary) -> {
          out.add(column, real, 0);
          out.add(mirror, imaginary, 0);
        });
  }
}
