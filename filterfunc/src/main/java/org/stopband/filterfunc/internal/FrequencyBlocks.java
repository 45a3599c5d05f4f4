package org.stopband.filterfunc.internal;

import java.util.Arrays;
import org.stopband.kernels.Simd;

/**
 * An ascending grid cut into blocks, the unit of caching and of parallel work. The last block
 * repeats its last frequency to fill whole vectors.
 */
public final class FrequencyBlocks {
  /** Real and imaginary parts together are four tiles of the vector kernel. */
  static final int WIDTH = 48;

  /** The number of frequencies, without padding. */
  public final int size;

  final double[][] omega;

  public FrequencyBlocks(double[] frequencies) {
    size = frequencies.length;
    omega = new double[(size + WIDTH - 1) / WIDTH][];
    for (int block = 0; block < omega.length; block++) {
      int first = block * WIDTH;
      omega[block] = new double[Simd.padded(used(block))];
      Arrays.setAll(omega[block], k -> frequencies[Math.min(first + k, size - 1)]);
    }
  }

  /** How many frequencies to take at once, so that this many numbers for each fill some 30 MB. */
  public static int fitting(long numbersPerFrequency) {
    long blocks = (1 << 22) / (WIDTH * Math.max(64, numbersPerFrequency));
    return (int) Math.max(2, blocks) * WIDTH;
  }

  double frequency(int index) {
    return omega[index / WIDTH][index % WIDTH];
  }

  int count() {
    return omega.length;
  }

  /** The length of a block, with padding. */
  int width(int block) {
    return omega[block].length;
  }

  /** The length of a block, without padding. */
  int used(int block) {
    return Math.min(WIDTH, size - block * WIDTH);
  }

  /** Zeros for this many rows of complex values. */
  double[][] newTiles(int rows) {
    double[][] tiles = new double[count()][];
    Arrays.setAll(tiles, block -> new double[Math.multiplyExact(rows, 2 * width(block))]);
    return tiles;
  }
}
