package org.stopband.quantum;

import java.util.function.IntToDoubleFunction;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.quantum.internal.Dims;

/** The operators of an oscillator, cut off after a number of levels. */
public final class Ladder {
  private Ladder() {}

  /** a, with a|n⟩ = √n |n − 1⟩. */
  public static Operator annihilation(int levels) {
    return band(levels, 1, Math::sqrt);
  }

  /** a†. */
  public static Operator creation(int levels) {
    return annihilation(levels).adjoint();
  }

  /** a†a = diag(0, 1, 2, …). */
  public static Operator number(int levels) {
    return band(levels, 0, level -> level);
  }

  /** The operator that takes |n⟩ to entry(n) |n − steps⟩. */
  static Operator band(int levels, int steps, IntToDoubleFunction entry) {
    var matrix = new ComplexMatrix(Dims.product(new int[] {levels}), levels);
    for (int level = steps; level < levels; level++) {
      matrix.re[(level - steps) * levels + level] = entry.applyAsDouble(level);
    }
    return new Operator(matrix, levels);
  }
}
