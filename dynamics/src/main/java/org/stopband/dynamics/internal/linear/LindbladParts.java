package org.stopband.dynamics.internal.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.stopband.dynamics.internal.equations.Liouvillian;
import org.stopband.kernels.density.DensityProduct;
import org.stopband.kernels.density.Jump;
import org.stopband.kernels.sparse.MatrixAction;
import org.stopband.kernels.sparse.SparseMatrix;
import org.stopband.kernels.sparse.SparsePattern;
import org.stopband.kernels.sparse.SparseRow;

/**
 * The parts of a {@link PiecewiseGenerator} for Lindblad's equation, as operators on the d levels.
 * Their G share one pattern. Nobody changes the arrays.
 */
final class LindbladParts {
  /**
   * A part's G with the positions of its entries in the pattern, in its transpose, and if it is a
   * control in the pattern of those.
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Part(
      SparseMatrix effective,
      int[] positions,
      int[] mirrored,
      int[] controlled,
      List<Jump> jumps,
      List<Jump> adjointJumps) {}

  final int levels;

  /** The length of a state. */
  final int size;

  /** The row of the last coordinate, if that is an integral; it belongs to the common part. */
  final double[] integrand;

  final List<Part> parts = new ArrayList<>();
  final SparsePattern pattern;
  final SparsePattern transposed;

  /** That of the controls alone. */
  final SparsePattern controlled;

  /** By part, a bound on its spectral norm. An integral has no say in how a series converges. */
  final double[] norms;

  /** The same for its symmetric part. */
  final double[] dampings;

  /** About how many entries the real matrix of a sum of the parts has. */
  final double entries;

  /** About how many scalar multiplications take as long as a product with one density matrix. */
  final double cost;

  private final List<Liouvillian> generators;
  private final int controls;

  LindbladParts(List<Liouvillian> generators, int controls, double[] integrand) {
    this.generators = generators;
    this.controls = controls;
    this.integrand = integrand;
    levels = generators.get(0).levels();
    size = levels * levels + (integrand.length > 0 ? 1 : 0);
    norms =
        generators.stream().mapToDouble(Liouvillian::normBound).map(ModelArguments::rate).toArray();
    dampings = new double[norms.length];
    Arrays.setAll(dampings, k -> generators.get(k).isCommutator() ? 0 : norms[k]);
    List<SparseMatrix> effective =
        generators.stream().map(part -> centered(part.effective().sparse)).toList();
    pattern = union(effective);
    transposed = SparseMatrix.blank(pattern).transpose();
    controlled = union(effective.subList(0, controls));
    for (Liouvillian generator : generators) {
      parts.add(part(effective.get(parts.size()), generator.collapse()));
    }
    entries = Math.min((double) size * size, countEntries());
    cost =
        DensityProduct.cost(levels, pattern.columns.length)
            + parts.stream()
                .flatMap(part -> part.jumps.stream())
                .mapToDouble(jump -> jump.cost)
                .sum()
            + integrand.length;
  }

  /** An offset of all energies drops out of G ρ + ρ G†, but would leave its rounding errors. */
  private static SparseMatrix centered(SparseMatrix g) {
    var energies = new DoubleSummaryStatistics();
    for (int level = 0; level < g.size; level++) {
      int at = g.find(level, level);
      energies.accept(at < 0 ? 0 : g.im[at]);
    }
    double offset = Math.max(energies.getMin(), Math.min(0, energies.getMax()));
    return offset == 0 ? g : g.plus(-offset, SparseMatrix.identity(g.size).scaled(0, 1));
  }

  private SparsePattern union(List<SparseMatrix> matrices) {
    return matrices.isEmpty()
        ? new SparsePattern(new int[levels + 1], new int[0])
        : SparsePattern.union(
            List.copyOf(matrices), count -> SparseMatrix.requireRoom(levels, count));
  }

  private Part part(SparseMatrix g, List<MatrixAction> collapse) {
    int[] positions = new int[g.re.length];
    int[] mirrored = new int[g.re.length];
    pattern.locate(g, positions);
    for (int row = 0; row < levels; row++) {
      for (int at = g.rowStarts[row]; at < g.rowStarts[row + 1]; at++) {
        mirrored[at] = transposed.find(g.columns[at], row);
      }
    }
    int[] among = new int[g.re.length];
    controlled.locate(g, among);
    return new Part(
        g,
        positions,
        mirrored,
        among,
        collapse.stream().map(MatrixAction::jump).toList(),
        collapse.stream().map(operator -> new Jump(operator.sparse.adjoint())).toList());
  }

  /** A real or imaginary part of G enters d rows from each side, and a pair of entries of L one. */
  private double countEntries() {
    var used = new BitSet();
    for (Part part : parts) {
      for (int at = 0; at < part.positions.length; at++) {
        if (part.effective.re[at] != 0) {
          used.set(2 * part.positions[at]);
        }
        if (part.effective.im[at] != 0) {
          used.set(2 * part.positions[at] + 1);
        }
      }
    }
    return 2.0 * levels * used.cardinality()
        + generators.stream().mapToDouble(Liouvillian::jumpTerms).sum();
  }

  /** The parts as the rows of real matrices. */
  List<SparseRow.Source> rows() {
    List<SparseRow.Source> rows = new ArrayList<>(generators);
    rows.set(
        controls,
        (row, out) -> {
          generators.get(controls).write(row, out);
          for (int column = 0; row == integrand.length && column < integrand.length; column++) {
            out.add(column, integrand[column], 0);
          }
        });
    return rows;
  }
}
