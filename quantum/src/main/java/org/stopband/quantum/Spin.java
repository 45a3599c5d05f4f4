package org.stopband.quantum;

import java.util.function.BinaryOperator;
import org.stopband.quantum.internal.spin.Rotations;
import org.stopband.quantum.internal.spin.StevensOperators;

/**
 * The spin operators on 2s + 1 levels. Level 0 has m = +s, so two levels give half the Pauli
 * operators.
 *
 * <p>With ħ = 1 they have no units, so a coupling or a splitting has those of its tensor.
 * Stateless, so any thread may call it.
 */
public final class Spin {
  private Spin() {}

  /** Sx = (S₊ + S₋)/2. */
  public static Operator x(int levels) {
    Operator raising = raising(levels);
    return raising.plus(raising.adjoint()).times(0.5);
  }

  /** Sy = (S₊ − S₋)/2i. */
  public static Operator y(int levels) {
    Operator raising = raising(levels);
    return raising.minus(raising.adjoint()).times(new Complex(0, -0.5));
  }

  /** Sz = diag(s, s − 1, …, −s). */
  public static Operator z(int levels) {
    return Ladder.band(levels, 0, level -> (levels - 1) / 2.0 - level);
  }

  /** S₊ = Sx + i Sy, which raises m and so lowers the level. */
  public static Operator raising(int levels) {
    return Ladder.band(levels, 1, level -> Math.sqrt((double) level * (levels - level)));
  }

  /** S₋ = Sx − i Sy. */
  public static Operator lowering(int levels) {
    return raising(levels).adjoint();
  }

  /** n · S for the unit vector n along (x, y, z), which may have any length but zero. */
  public static Operator along(int levels, double x, double y, double z) {
    return dot(levels, Rotations.unit("the axis", x, y, z));
  }

  /**
   * The extended Stevens operator Oₖ^q, for a rank k from 0 to 100 and q from −k to k. A negative q
   * gives the sine form. So O₂⁰ = 3Sz² − s(s + 1), O₂¹ = (SzSx + SxSz)/2, O₂² = Sx² − Sy² and O₂⁻²
   * = SxSy + SySx. It is zero where k exceeds 2s.
   */
  public static Operator stevens(int levels, int k, int q) {
    Operator raising = Ladder.band(levels, Math.abs(q), StevensOperators.raisingPart(levels, k, q));
    Operator half = raising.times(q < 0 ? new Complex(0, -0.5) : new Complex(0.5, 0));
    return half.plus(half.adjoint());
  }

  /** The zero-field splitting D (Sz² − s(s + 1)/3) + E (Sx² − Sy²). */
  public static Operator zeroField(int levels, double d, double e) {
    return zeroField(levels, CouplingTensor.zeroField(d, e));
  }

  /** S · D · S, for a zero-field or a quadrupole tensor. */
  public static Operator zeroField(int levels, CouplingTensor tensor) {
    if (!tensor.isSymmetric()) {
      throw new IllegalArgumentException(
          "the tensor must be symmetric for S · D · S to be Hermitian, but is " + tensor);
    }
    return bilinear(levels, tensor, levels, (s, t) -> s.anticommutator(t).times(0.5));
  }

  /** S · A · I = Σ Aᵢⱼ Sᵢ ⊗ Iⱼ, on two subsystems with these numbers of levels. */
  public static Operator coupling(int firstLevels, CouplingTensor tensor, int secondLevels) {
    return bilinear(firstLevels, tensor, secondLevels, Operator::tensor);
  }

  /** v · S. */
  static Operator dot(int levels, double[] vector) {
    Operator transverse = x(levels).times(vector[0]).plus(y(levels).times(vector[1]));
    return transverse.plus(z(levels).times(vector[2]));
  }

  private static Operator bilinear(
      int first, CouplingTensor tensor, int second, BinaryOperator<Operator> product) {
    double[][] rows = tensor.rows();
    return product
        .apply(x(first), dot(second, rows[0]))
        .plus(product.apply(y(first), dot(second, rows[1])))
        .plus(product.apply(z(first), dot(second, rows[2])));
  }
}
