package org.stopband.kernels.simd;

/** A row of angles with their cosines and sines. An instance is the workspace of one thread. */
public final class Angles {
  public final double[] values;
  public final double[] cos;
  public final double[] sin;

  public Angles(int length) {
    values = new double[length];
    cos = new double[length];
    sin = new double[length];
  }

  /** The first angles become ωt. */
  public void set(Simd simd, double[] omega, double time) {
    for (int k = 0; k < omega.length; k++) {
      values[k] = omega[k] * time;
    }
    simd.cosSin(omega.length, time, omega, cos, sin);
  }
}
