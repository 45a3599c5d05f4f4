package org.stopband.filterfunc.internal;

import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.PackedHermitian;
import org.stopband.pulse.internal.Terms;

/**
 * B̃ₐ(ω) = ∫ dt exp(iωt) sₐ U† Bₐ U for each source, with what concatenation needs. Nobody changes
 * it once it is made.
 *
 * <p>There is one tile per frequency block. Its row a · d² + k belongs to source a and to entry k
 * of a {@link PackedHermitian}, and holds the real parts of that coordinate and then its imaginary
 * parts.
 */
public final class Transform {
  public final Terms terms;
  public final FrequencyBlocks blocks;
  public final ComplexMatrix propagator;
  final double duration;
  final double[][] tiles;

  Transform(
      Terms terms,
      FrequencyBlocks blocks,
      double[][] tiles,
      ComplexMatrix propagator,
      double duration) {
    this.terms = terms;
    this.blocks = blocks;
    this.tiles = tiles;
    this.propagator = propagator;
    this.duration = duration;
  }

  /** B̃(ω) of one source at one frequency. */
  public ComplexMatrix operator(int source, int frequency) {
    int size = terms.dimension;
    double[] tile = tiles[frequency / FrequencyBlocks.WIDTH];
    int width = blocks.width(frequency / FrequencyBlocks.WIDTH);
    int offset = source * size * size * 2 * width + frequency % FrequencyBlocks.WIDTH;
    return complex(size, tile, offset, width);
  }

  /** The matrix X + iY whose packed X starts at {@code offset} in rows of 2 · width. */
  static ComplexMatrix complex(int size, double[] tile, int offset, int width) {
    ComplexMatrix imaginary = PackedHermitian.unpack(size, tile, offset + width, 2 * width);
    return PackedHermitian.unpack(size, tile, offset, 2 * width).plus(1, imaginary.scaled(0, 1));
  }
}
