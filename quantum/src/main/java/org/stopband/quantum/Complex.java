package org.stopband.quantum;

/**
 * A complex number. There is one zero: −0.0 is stored as 0.0.
 *
 * <p>It has the units of what it stands for. Immutable, and safe to share between threads.
 *
 * @param re the real part
 * @param im the imaginary part
 */
public record Complex(double re, double im) {
  /** The imaginary unit. */
  public static final Complex I = new Complex(0, 1);

  /** The number re + i · im. */
  public Complex {
    re += 0.0;
    im += 0.0;
  }

  /** magnitude · exp(i · phase). */
  public static Complex polar(double magnitude, double phase) {
    return new Complex(magnitude * Math.cos(phase), magnitude * Math.sin(phase));
  }

  /** The sum. */
  public Complex plus(Complex other) {
    return new Complex(re + other.re, im + other.im);
  }

  /** The difference. */
  public Complex minus(Complex other) {
    return new Complex(re - other.re, im - other.im);
  }

  /** The product. */
  public Complex times(Complex other) {
    return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
  }

  /** The product with a real number. */
  public Complex times(double factor) {
    return new Complex(re * factor, im * factor);
  }

  /** The complex conjugate. */
  public Complex conjugate() {
    return new Complex(re, -im);
  }

  /** The magnitude. */
  public double abs() {
    return Math.hypot(re, im);
  }

  /** The phase, in (−π, π]. */
  public double phase() {
    return Math.atan2(im, re);
  }

  @Override
  public String toString() {
    if (im == 0) {
      return Double.toString(re);
    }
    return re == 0 ? im + "i" : re + (im < 0 ? " - " : " + ") + Math.abs(im) + "i";
  }
}
