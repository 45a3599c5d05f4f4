package org.stopband.plotting;

/** A logarithm for both signs. Each half of its linear middle is as long as a decade. */
final class SymmetricLogarithm {
  private SymmetricLogarithm() {}

  static double of(double value, double linearBelow) {
    return Math.abs(value) <= linearBelow
        ? value / linearBelow
        : Math.copySign(1 + Math.log10(Math.abs(value)) - Math.log10(linearBelow), value);
  }

  static double inverse(double position, double linearBelow) {
    return Math.abs(position) <= 1
        ? position * linearBelow
        : Math.copySign(Math.pow(10, Math.abs(position) - 1 + Math.log10(linearBelow)), position);
  }
}
