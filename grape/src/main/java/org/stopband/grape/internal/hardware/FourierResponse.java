package org.stopband.grape.internal.hardware;

import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;

/**
 * Weights on equal steps, applied by FFT in overlapping blocks at a cost of O(log band) for each
 * output. Part p of step g has the mean Σₖ rows[p][k] · signal[g − highestLag + k].
 */
final class FourierResponse implements Response {
  private final int highestLag;
  private final int count;
  private final int size;

  /** The steps whose outputs one transform gives without wrapping around. */
  private final int block;

  /** The transform of each row, as real and imaginary parts. */
  private final double[][][] spectra;

  FourierResponse(double[][] rows, int highestLag, int count) {
    this.highestLag = highestLag;
    this.count = count;
    int width = rows[0].length;
    size = size(width, count);
    block = size - width + 1;
    spectra = new double[rows.length][2][size];
    for (int part = 0; part < rows.length; part++) {
      System.arraycopy(rows[part], 0, spectra[part][0], 0, width);
      transform(spectra[part], TransformType.FORWARD);
    }
  }

  /** The length of the transforms, for rows of this width on this many steps. */
  static int size(int width, int count) {
    return 2 * Integer.highestOneBit(Math.min(3 * width, count + width - 1) - 1);
  }

  @Override
  public double[] apply(double[] signal) {
    double[] means = new double[count * spectra.length];
    for (int start = 0; start < count; start += block) {
      double[][] window = new double[2][size];
      int first = start - highestLag;
      for (int step = Math.max(0, first); step < Math.min(count, first + size); step++) {
        window[0][step - first] = signal[step];
      }
      transform(window, TransformType.FORWARD);
      for (int part = 0; part < spectra.length; part++) {
        double[][] output = new double[2][size];
        addProduct(window, spectra[part], -1, output);
        transform(output, TransformType.INVERSE);
        for (int step = start; step < Math.min(count, start + block); step++) {
          means[step * spectra.length + part] = output[0][step - start];
        }
      }
    }
    return means;
  }

  @Override
  public double[] transposed(double[] byMean) {
    double[] bySignal = new double[count];
    for (int start = 0; start < count; start += block) {
      double[][] byWindow = new double[2][size];
      for (int part = 0; part < spectra.length; part++) {
        double[][] byOutput = new double[2][size];
        for (int step = start; step < Math.min(count, start + block); step++) {
          byOutput[0][step - start] = byMean[step * spectra.length + part];
        }
        transform(byOutput, TransformType.FORWARD);
        addProduct(byOutput, spectra[part], 1, byWindow);
      }
      transform(byWindow, TransformType.INVERSE);
      int first = start - highestLag;
      for (int step = Math.max(0, first); step < Math.min(count, first + size); step++) {
        bySignal[step] += byWindow[0][step - first];
      }
    }
    return bySignal;
  }

  /** sum += left · right, with the imaginary part of right times {@code sign}. */
  private static void addProduct(double[][] left, double[][] right, int sign, double[][] sum) {
    for (int k = 0; k < sum[0].length; k++) {
      double imaginary = sign * right[1][k];
      sum[0][k] += left[0][k] * right[0][k] - left[1][k] * imaginary;
      sum[1][k] += left[0][k] * imaginary + left[1][k] * right[0][k];
    }
  }

  private static void transform(double[][] parts, TransformType direction) {
    FastFourierTransformer.transformInPlace(parts, DftNormalization.STANDARD, direction);
  }
}
