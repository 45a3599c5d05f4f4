package org.stopband.quantum;

/**
 * A complex number. There is one zero: −0.0 is stored as 0.0.
 *
 * <p>It has the units of what it stands for. Immutable, and safe to share between threads.
 *
 * @param real the real part
 * @param imaginary the imaginary part
 */
public record Complex(double real, double imaginary) {
  /** The imaginary unit. */
  public static final Complex I = new Complex(0, 1);

  /** The number real + i · imaginary. */
  public Complex {
    real += 0.0;
    imaginary += 0.0;
  }

  /** magnitude · exp(i · phase). */
  public static Complex polar(double magnitude, double phase) {
    return new Complex(magnitude * Math.cos(phase), magnitude * Math.sin(phase));
  }

  /** The sum. */
  public Complex plus(Complex other) {
    return new Complex(real + other.real, imaginary + other.imaginary);
  }

  /** The difference. */
  public Complex minus(Complex other) {
    return new Complex(real - other.real, imaginary - other.imaginary);
  }

  /** The product. */
  public Complex times(Complex other) {
    return new Complex(
        real * other.real - imaginary * other.imaginary,
        real * other.imaginary + imaginary * other.real);
  }

  /** The product with a real number. */
  public Complex times(double factor) {
    return new Complex(real * factor, imaginary * factor);
  }

  /** The complex conjugate. */
  public Complex conjugate() {
    return new Complex(real, -imaginary);
  }

  /** The magnitude. */
  public double abs() {
    return Math.hypot(real, imaginary);
  }

  /** The phase, in (−π, π]. */
  public double phase() {
    return Math.atan2(imaginary, real);
  }

  @Override
  public String toString() {
    if (imaginary == 0) {
      return Double.toString(real);
    }
    return real == 0
        ? imaginary + "i"
        : real + (imaginary < 0 ? " - " : " + ") + Math.abs(imaginary) + "i";
  }
}
