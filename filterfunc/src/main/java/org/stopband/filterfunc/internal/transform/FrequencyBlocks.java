package org.stopband.filterfunc.internal.transform;

import java.util.Arrays;
import java.util.List;
import org.stopband.kernels.Parallel;
import org.stopband.kernels.simd.Simd;
import org.stopband.kernels.simd.Strided;

/**
 * An ascending grid cut into blocks, the unit of caching and of parallel work. The last block
 * repeats its last frequency to fill whole vectors.
 */
public final class FrequencyBlocks {
  /** Real and imaginary parts together are four tiles of the vector kernel. */
  public static final int WIDTH = 48;

  /** Clearing memory that is in no cache takes about as long as this many operations a number. */
  static final double FLOPS_PER_NEW_NUMBER = 10;

  /** The number of frequencies, without padding. */
  public final int size;

  public final double[][] omega;

  private final int padding;

  public FrequencyBlocks(double[] frequencies) {
    size = frequencies.length;
    padding = Simd.padded(size) - size;
    omega = new double[(size + WIDTH - 1) / WIDTH][];
    for (int block = 0; block < omega.length; block++) {
      int first = block * WIDTH;
      omega[block] = new double[Simd.padded(Math.min(WIDTH, size - first))];
      Arrays.setAll(omega[block], k -> frequencies[Math.min(first + k, size - 1)]);
    }
  }

  /** Blocks of any width up to the usual, each of whole vectors. Only whole tiles can be read. */
  FrequencyBlocks(List<double[]> blocks) {
    omega = blocks.toArray(double[][]::new);
    size = blocks.stream().mapToInt(block -> block.length).sum();
    padding = 0;
  }

  /** How many frequencies to take at once, so that this many numbers for each fill some 30 MB. */
  public static int fitting(long numbersPerFrequency) {
    long blocks = (1 << 22) / (WIDTH * Math.max(64, numbersPerFrequency));
    return (int) Math.max(2, blocks) * WIDTH;
  }

  double frequency(int index) {
    return omega[index / WIDTH][index % WIDTH];
  }

  public int count() {
    return omega.length;
  }

  /** The length of a block, with padding. */
  public int width(int block) {
    return omega[block].length;
  }

  /** The length of a block, without padding. */
  public int used(int block) {
    return width(block) - (block == omega.length - 1 ? padding : 0);
  }

  public int widest() {
    return Math.min(WIDTH, size + padding);
  }

  /** Multiplies a tile by exp(iωt). */
  public void delay(Simd simd, int block, double time, double[] tile) {
    int width = width(block);
    double[] cos = new double[width];
    double[] sin = new double[width];
    simd.cosSin(width, time, omega[block], cos, sin);
    double[] minusSin = new double[width];
    Arrays.setAll(minusSin, k -> -sin[k]);
    double[] real = new double[8 * width];
    for (int first = 0; first < tile.length; first += 2 * real.length) {
      int rows = Math.min(real.length, (tile.length - first) / 2) / width;
      Strided re = Strided.rows(tile, first, 2 * width);
      Strided im = Strided.rows(tile, first + width, 2 * width);
      simd.combine(rows, width, cos, re, minusSin, im, Strided.rows(real, 0, width));
      simd.combine(rows, width, cos, im, sin, re, im);
      for (int row = 0; row < rows; row++) {
        System.arraycopy(real, row * width, tile, first + 2 * row * width, width);
      }
    }
  }

  /** Zeros for this many rows of complex values. */
  public double[][] newTiles(int rows) {
    double[][] tiles = new double[count()][];
    Parallel.forEach(
        tiles.length,
        FLOPS_PER_NEW_NUMBER * rows * 2 * WIDTH,
        block -> tiles[block] = new double[Math.multiplyExact(rows, 2 * width(block))]);
    return tiles;
  }
}
