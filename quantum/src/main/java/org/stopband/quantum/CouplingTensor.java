package org.stopband.quantum;

import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stopband.quantum.internal.Arguments;
import org.stopband.quantum.internal.spin.Rotations;

/**
 * An immutable real 3 × 3 tensor over x, y and z, such as the A of {@link Spin#coupling} or the D
 * of {@link Spin#zeroField}. Rotations are active and right-handed: R turns the tensor into R A Rᵀ,
 * while the coordinates stay.
 *
 * <p>The entries are in the caller's units, as a rule an angular frequency, and angles are in
 * radians. Safe to share between threads.
 */
public final class CouplingTensor {
  private final double[][] rows = new double[3][3];

  private CouplingTensor(ToDoubleBiFunction<Integer, Integer> entry) {
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j < 3; j++) {
        rows[i][j] =
            Arguments.finite("each entry of a coupling tensor", entry.applyAsDouble(i, j)) + 0.0;
      }
    }
  }

  /** The tensor with these rows, which need not be symmetric. */
  public static CouplingTensor of(double[][] rows) {
    int[] lengths = Arrays.stream(rows).mapToInt(row -> row.length).toArray();
    if (!Arrays.equals(lengths, new int[] {3, 3, 3})) {
      throw new IllegalArgumentException(
          "a coupling tensor must have 3 rows of 3 entries, but has rows of "
              + Arrays.toString(lengths));
    }
    return new CouplingTensor((i, j) -> rows[i][j]);
  }

  /** The tensor with these principal values along x, y and z. */
  public static CouplingTensor diagonal(double x, double y, double z) {
    return of(new double[][] {{x, 0, 0}, {0, y, 0}, {0, 0, z}});
  }

  /** The same value along every axis. */
  public static CouplingTensor isotropic(double value) {
    return diagonal(value, value, value);
  }

  /** diag(A⊥, A⊥, A∥). */
  public static CouplingTensor axial(double perpendicular, double parallel) {
    return diagonal(perpendicular, perpendicular, parallel);
  }

  /** diag(−D/3 + E, −D/3 − E, 2D/3). */
  public static CouplingTensor zeroField(double d, double e) {
    return diagonal(-d / 3 + e, -d / 3 - e, d / 3 * 2);
  }

  /**
   * strength · (1 − 3 n nᵀ)/r³ for two dipoles that lie (x, y, z) = r n apart. In SI units and as
   * an angular frequency, the strength is μ₀ħγ₁γ₂/4π.
   */
  public static CouplingTensor pointDipole(double strength, double x, double y, double z) {
    double distance = Rotations.length("the separation", x, y, z);
    double scale = Arguments.finite("the strength", strength) / distance / distance / distance;
    double[] unit = {x / distance, y / distance, z / distance};
    return new CouplingTensor((i, j) -> scale * ((i.equals(j) ? 1 : 0) - 3 * (unit[i] * unit[j])));
  }

  /** The entries, by rows. */
  public double[][] rows() {
    return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
  }

  /** A + B. */
  public CouplingTensor plus(CouplingTensor other) {
    return new CouplingTensor((i, j) -> rows[i][j] + other.rows[i][j]);
  }

  /** The product with a number. */
  public CouplingTensor times(double factor) {
    return new CouplingTensor((i, j) -> factor * rows[i][j]);
  }

  /** Turned by the Euler angles of R = Rz(α) Ry(β) Rz(γ), in which γ acts first. */
  public CouplingTensor rotated(double alpha, double beta, double gamma) {
    return rotatedAbout(0, 0, 1, gamma).rotatedAbout(0, 1, 0, beta).rotatedAbout(0, 0, 1, alpha);
  }

  /** Turned about the axis (x, y, z), which may have any length but zero. */
  public CouplingTensor rotatedAbout(double x, double y, double z, double angle) {
    return turned(Rotations.about(x, y, z, angle));
  }

  /** Turned the shortest way until its own z axis lies along (x, y, z); about y, for −z. */
  public CouplingTensor withZAlong(double x, double y, double z) {
    return turned(Rotations.fromZ(x, y, z));
  }

  /**
   * The same tensor in coordinates whose z axis is (x, y, z), as that of a field: the inverse of
   * {@link #withZAlong}.
   */
  public CouplingTensor inFrameAlong(double x, double y, double z) {
    double[][] rotation = Rotations.fromZ(x, y, z);
    return turned(new CouplingTensor((i, j) -> rotation[j][i]).rows);
  }

  boolean isSymmetric() {
    return Operator.of(rows).isHermitian();
  }

  private CouplingTensor turned(double[][] rotation) {
    return new CouplingTensor(
        (i, j) ->
            IntStream.range(0, 9)
                .mapToDouble(k -> rotation[i][k / 3] * rows[k / 3][k % 3] * rotation[j][k % 3])
                .sum());
  }

  /** Whether all entries are exactly equal. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CouplingTensor that && Arrays.deepEquals(rows, that.rows);
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(rows);
  }

  @Override
  public String toString() {
    return Arrays.deepToString(rows);
  }
}
