package org.stopband.quantum;

import java.util.stream.IntStream;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.quantum.internal.Arguments;
import org.stopband.quantum.internal.Dims;

/**
 * The Pauli operators of d levels, for which Z X = ω X Z with ω = exp(2πi/d).
 *
 * <p>They have no units. Stateless, so any thread may call it.
 */
public final class Weyl {
  private Weyl() {}

  /** X, which takes |n⟩ to |n + 1 mod d⟩. */
  public static Operator shift(int levels) {
    return of(levels, 1, 0);
  }

  /** Z, which takes |n⟩ to ωⁿ|n⟩. */
  public static Operator clock(int levels) {
    return of(levels, 0, 1);
  }

  /** XᵃZᵇ, for powers of either sign. */
  public static Operator of(int levels, int shiftPower, int clockPower) {
    var matrix = new ComplexMatrix(Dims.operatorSize(levels), levels);
    for (int level = 0; level < levels; level++) {
      Complex phase = root(levels, (long) clockPower * level);
      int at = Math.floorMod((long) shiftPower + level, levels) * levels + level;
      matrix.re[at] = phase.real();
      matrix.im[at] = phase.imaginary();
    }
    return new Operator(matrix, levels);
  }

  /** 1, ω, ω², … for ω = exp(2πi/count). Those on the axes are exact. */
  public static Complex[] rootsOfUnity(int count) {
    Arguments.within("the number of roots", count, 1, Integer.MAX_VALUE);
    return IntStream.range(0, count).mapToObj(power -> root(count, power)).toArray(Complex[]::new);
  }

  /** exp(2πi · power/count), as exact quarter turns and a remainder. */
  private static Complex root(int count, long power) {
    long quarters = 4L * Math.floorMod(power, count);
    Complex root = Complex.polar(1, Math.PI / 2 * (quarters % count) / count);
    for (int turn = 0; turn < quarters / count; turn++) {
      root = root.times(Complex.I);
    }
    return root;
  }
}
