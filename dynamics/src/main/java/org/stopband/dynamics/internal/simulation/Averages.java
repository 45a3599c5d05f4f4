package org.stopband.dynamics.internal.simulation;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.stopband.kernels.Monitor;
import org.stopband.kernels.Parallel;

/**
 * The mean and standard error of a random vector, on all cores and in constant memory. Each sample
 * has its own generator, and blocks of samples merge in order, so a seed gives one result on any
 * number of threads.
 */
public final class Averages {
  /** Draws samples. An instance is the workspace of one thread. */
  public interface Trial {
    void sample(int index, RandomGenerator random, double[] values);
  }

  /** Samples are cut into at least this many blocks, for progress and for idle threads. */
  private static final int FEWEST_BLOCKS = 256;

  private static final int LARGEST_BLOCK = 64;
  private static final long BLOCKS_PER_THREAD = 8L;

  public final double[] mean;
  private final double[] squares;
  private int count;

  private Averages(int size) {
    mean = new double[size];
    squares = new double[size];
  }

  /**
   * Averages the samples. After a cancellation those from the first on that were finished count.
   */
  public static Averages of(
      int samples, long seed, int size, Monitor monitor, Supplier<Trial> trials) {
    int length = Math.max(1, Math.min(LARGEST_BLOCK, samples / FEWEST_BLOCKS));
    var total = new Averages(size);
    var done = new AtomicInteger();
    while (total.count < samples && !monitor.isCancelled()) {
      int first = total.count;
      long left = (samples - first + length - 1L) / length;
      int round = (int) Math.min(BLOCKS_PER_THREAD * Parallel.threads(), left);
      @Nullable Averages[] blocks = new Averages[round];
      Parallel.forEachWithWorkspace(
          blocks.length,
          1e7,
          () -> {
            Trial trial = trials.get();
            return block -> {
              if (!monitor.isCancelled()) {
                int from = first + block * length;
                Averages own = block(trial, from, Math.min(length, samples - from), seed, size);
                blocks[block] = own;
                synchronized (monitor) {
                  monitor.report(done.addAndGet(own.count));
                }
              }
            };
          });
      for (Averages block : blocks) {
        if (block == null) {
          break;
        }
        total.merge(block.mean, block.squares, block.count);
      }
    }
    if (total.count < 2) {
      throw new CancellationException("the simulation was cancelled before it had two samples");
    }
    return total;
  }

  private static Averages block(Trial trial, int first, int length, long seed, int size) {
    var block = new Averages(size);
    double[] values = new double[size];
    double[] none = new double[size];
    long base = new SplittableRandom(seed).nextLong();
    for (int index = first; index < first + length; index++) {
      Arrays.fill(values, 0);
      trial.sample(index, new SplittableRandom(base + index).split(), values);
      block.merge(values, none, 1);
    }
    return block;
  }

  /** Chan's update, which does not cancel when the spread is small against the mean. */
  private void merge(double[] otherMean, double[] otherSquares, int otherCount) {
    double share = otherCount / ((double) count + otherCount);
    for (int k = 0; k < mean.length; k++) {
      double step = otherMean[k] - mean[k];
      mean[k] += step * share;
      squares[k] += otherSquares[k] + step * step * count * share;
    }
    count += otherCount;
  }

  public int count() {
    return count;
  }

  public double[] standardErrors() {
    return Arrays.stream(squares).map(sum -> Math.sqrt(sum / (count - 1) / count)).toArray();
  }
}
