package org.stopband.files.internal.array;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A real or complex array to write, last index fastest. It shares the arrays that it is given. */
public final class NdArray {
  public final int[] shape;
  public final double[] re;
  public final double @Nullable [] im;

  /** Without {@code im} the array is real. An empty shape makes a scalar. */
  public NdArray(int[] shape, double[] re, double @Nullable [] im) {
    double count = Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
    if (Arrays.stream(shape).anyMatch(length -> length < 0)
        || count != re.length
        || (im != null && im.length != re.length)) {
      throw new IllegalArgumentException(
          "the shape %s does not fit %s%s"
              .formatted(
                  Arrays.toString(shape),
                  re.length,
                  im == null ? " numbers" : " real and " + im.length + " imaginary parts"));
    }
    this.shape = shape;
    this.re = re;
    this.im = im;
  }
}
