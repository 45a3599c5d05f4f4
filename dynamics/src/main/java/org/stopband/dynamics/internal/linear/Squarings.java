package org.stopband.dynamics.internal.linear;

import org.stopband.kernels.simd.Simd;

/** Applies the series to the identity, and squares that matrix up to the whole segment. */
final class Squarings implements Route {
  /** Around here, halving the step saves as many terms as it costs squarings. */
  private static final double LARGEST_NORM = 0.25;

  private final Simd simd;
  private final Taylor taylor;
  private final Generators generators;
  private final Block identity;

  /** Number k is exp(2ᵏ A). */
  private final Blocks powers;

  private final Blocks scratch;
  private final Block moved;
  private final Block transposed;

  Squarings(Simd simd, Taylor taylor, Generators generators, int width, boolean reversible) {
    this.simd = simd;
    this.taylor = taylor;
    this.generators = generators;
    int size = generators.size;
    identity = new Block(size, size);
    identity.addIdentity();
    powers = new Blocks(size, size, reversible);
    scratch = new Blocks(size, size, false);
    moved = new Block(size, width);
    transposed = new Block(width, size);
  }

  /** A power of two. */
  static long steps(double norm) {
    return 1L << Math.max(0, Math.getExponent(norm / LARGEST_NORM) + 1);
  }

  static int squarings(long steps) {
    return Long.numberOfTrailingZeros(steps);
  }

  @Override
  public void advance(double[] values, double norm, long steps, Block state) {
    Block whole = exponentiate(values, norm, squarings(steps));
    moved.clear();
    moved.addProduct(simd, whole, state);
    state.set(moved.data);
  }

  /**
   * E = exp − 1 is squared as 2E + E², so that slow parts are not rounded away against the 1. Once
   * everything has decayed the 1 is what would round, and the power itself is squared.
   */
  private Block exponentiate(double[] values, double norm, int squarings) {
    taylor.load(values, norm);
    taylor.expand(identity, scratch.get(0));
    int done = 0;
    for (; ; done++) {
      Block excess = scratch.get(done);
      conserveTrace(excess.data);
      powers.get(done).set(excess.data);
      powers.get(done).addIdentity();
      if (done == squarings || hasDecayed(powers.get(done))) {
        break;
      }
      scratch.get(done + 1).set(2, excess);
      scratch.get(done + 1).addProduct(simd, excess, excess);
    }
    for (; done < squarings; done++) {
      powers.get(done + 1).clear();
      powers.get(done + 1).addProduct(simd, powers.get(done), powers.get(done));
    }
    return powers.get(squarings);
  }

  private boolean hasDecayed(Block power) {
    for (double entry : power.data) {
      if (Math.abs(entry) * power.rows > 0.5) {
        return false;
      }
    }
    return true;
  }

  /**
   * In each column of E the populations sum to zero. Every squaring would double an error in that
   * sum, so it is taken out, from each entry in proportion to its size.
   */
  private void conserveTrace(double[] excess) {
    int levels = generators.levels;
    int stride = (levels + 1) * generators.size;
    int end = levels * levels * generators.size;
    for (int column = 0; column < levels * levels; column++) {
      double sum = 0;
      double magnitude = 0;
      for (int at = column; at < end; at += stride) {
        sum += excess[at];
        magnitude += Math.abs(excess[at]);
      }
      if (sum != 0) {
        double share = sum / magnitude;
        for (int at = column; at < end; at += stride) {
          excess[at] -= share * Math.abs(excess[at]);
        }
      }
    }
  }

  /**
   * If C is the transposed cotangent of P², that of P is C P + P C. Halving it each time makes the
   * slopes those of G Δt.
   */
  @Override
  public double[] pullBack(double[] values, double norm, long steps, Block start, Block cotangent) {
    int squarings = squarings(steps);
    Block whole = exponentiate(values, norm, squarings);
    transposed.setTransposeOf(cotangent);
    scratch.get(squarings).clear();
    scratch.get(squarings).addProduct(simd, start, transposed);
    for (int level = squarings - 1; level >= 0; level--) {
      Block lower = scratch.get(level);
      lower.clear();
      lower.addProduct(simd, scratch.get(level + 1), powers.get(level));
      lower.addProduct(simd, powers.get(level), scratch.get(level + 1));
      lower.set(0.5, lower);
    }
    scratch.get(1).setTransposeOf(scratch.get(0));
    taylor.pullBack(identity, scratch.get(1));
    moved.set(cotangent.data);
    cotangent.clear();
    cotangent.addTransposedProduct(simd, whole, moved);
    return taylor.slopes();
  }
}
