package org.stopband.filterfunc.internal.transform;

import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.dense.PackedHermitian;
import org.stopband.pulse.internal.Terms;
import org.stopband.quantum.Complex;

/**
 * B̃ₐ(ω) = ∫ dt exp(iωt) sₐ U† Bₐ U for each source, with what concatenation needs. Nobody changes
 * it once it is made.
 *
 * <p>There is one tile per frequency block. Its row a · d² + k belongs to source a and to entry k
 * of a {@link PackedHermitian}, and holds the real parts of that coordinate and then its imaginary
 * parts.
 */
@SuppressWarnings("ArrayRecordComponent")
public record Transform(
    Terms terms,
    FrequencyBlocks blocks,
    double[][] tiles,
    ComplexMatrix propagator,
    double duration) {
  /** B̃(ω) of one source at one frequency. */
  public ComplexMatrix operator(int source, int frequency) {
    int size = terms.dimension;
    double[] tile = tiles[frequency / FrequencyBlocks.WIDTH];
    int width = blocks.width(frequency / FrequencyBlocks.WIDTH);
    int offset = source * size * size * 2 * width + frequency % FrequencyBlocks.WIDTH;
    return complex(size, tile, offset, width);
  }

  /** tr(B̃(ω) C) of one source at each frequency, for a Hermitian C. */
  public Complex[] coefficient(int source, ComplexMatrix element) {
    double[] packed = PackedHermitian.pack(element);
    Complex[] values = new Complex[blocks.size];
    for (int block = 0; block < tiles.length; block++) {
      int width = blocks.width(block);
      double[] sum = new double[2 * width];
      for (int entry = 0; entry < packed.length; entry++) {
        for (int k = 0, at = (source * packed.length + entry) * sum.length;
            k < sum.length && packed[entry] != 0;
            k++) {
          sum[k] += packed[entry] * tiles[block][at + k];
        }
      }
      for (int k = 0; k < blocks.used(block); k++) {
        values[block * FrequencyBlocks.WIDTH + k] = new Complex(sum[k], sum[width + k]);
      }
    }
    return values;
  }

  /** The matrix X + iY whose packed X starts at {@code offset} in rows of 2 · width. */
  public static ComplexMatrix complex(int size, double[] tile, int offset, int width) {
    ComplexMatrix imaginary = PackedHermitian.unpack(size, tile, offset + width, 2 * width);
    return PackedHermitian.unpack(size, tile, offset, 2 * width).plus(1, imaginary.scaled(0, 1));
  }
}
