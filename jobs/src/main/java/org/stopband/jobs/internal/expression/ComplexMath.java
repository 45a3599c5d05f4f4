package org.stopband.jobs.internal.expression;

import org.stopband.quantum.Complex;

/** The values and derivatives of functions and operations at complex numbers. */
final class ComplexMath {
  static final Complex ZERO = real(0);
  private static final Complex ONE = real(1);

  /** The largest share of a number's magnitude that counts as rounding in its imaginary part. */
  private static final double ROUNDING = 1e-12;

  /** Whole powers up to this are taken by multiplication, which keeps i² exactly real. */
  private static final int LARGEST_EXACT_POWER = 1024;

  private ComplexMath() {}

  static Complex real(double value) {
    return new Complex(value, 0);
  }

  static boolean isFinite(Complex z) {
    return Double.isFinite(z.real()) && Double.isFinite(z.imaginary());
  }

  /** The real part if the imaginary part is only rounding, and NaN otherwise. */
  static double realOrNan(Complex z) {
    return Double.isFinite(z.imaginary())
            && Math.abs(z.imaginary()) <= ROUNDING * Math.abs(z.real())
        ? z.real()
        : Double.NaN;
  }

  static Complex value(ScalarFunction function, Complex z) {
    return switch (function) {
      case NEGATE -> z.times(-1);
      case CONJ -> z.conjugate();
      case REAL -> real(z.real());
      case IMAG -> real(z.imaginary());
      case ABS -> real(z.abs());
      case EXP -> exp(z);
      case LOG -> log(z);
      case LOG10 -> log(z).times(1 / ScalarFunction.LOG_OF_10);
      case LOG2 -> log(z).times(1 / ScalarFunction.LOG_OF_2);
      case SECH -> divide(ONE, value(ScalarFunction.COSH, z));
      case SINC -> z.equals(ZERO) ? ONE : divide(value(ScalarFunction.SIN, z), z);
      case ASIN, ACOS -> inverseSineOrCosine(function, z);
      case ATAN -> inverseTangent(z);
      default -> Library.value(function, z);
    };
  }

  /** The derivative of f(z) by a real variable, by which z has the derivative {@code rate}. */
  static Complex derivative(ScalarFunction function, Complex z, Complex rate) {
    return switch (function) {
      case NEGATE, CONJ, REAL, IMAG -> value(function, rate);
      case ABS ->
          z.equals(ZERO) ? ZERO : real(divide(z.conjugate(), real(z.abs())).times(rate).real());
      default -> slope(function, z).times(rate);
    };
  }

  private static Complex slope(ScalarFunction function, Complex z) {
    return switch (function) {
      case SQRT -> divide(real(0.5), value(function, z));
      case EXP -> exp(z);
      case LOG -> divide(ONE, z);
      case LOG10 -> divide(real(1 / ScalarFunction.LOG_OF_10), z);
      case LOG2 -> divide(real(1 / ScalarFunction.LOG_OF_2), z);
      case SIN -> value(ScalarFunction.COS, z);
      case COS -> value(ScalarFunction.SIN, z).times(-1);
      case TAN -> power(value(ScalarFunction.COS, z), real(-2));
      // Through the inverse function, so that the slope lies on the same branch as the value.
      case ASIN -> divide(ONE, slope(ScalarFunction.SIN, value(function, z)));
      case ACOS -> divide(ONE, slope(ScalarFunction.COS, value(function, z)));
      case ATAN -> divide(ONE, ONE.plus(z.times(z)));
      case SINH -> value(ScalarFunction.COSH, z);
      case COSH -> value(ScalarFunction.SINH, z);
      case TANH -> power(value(ScalarFunction.SECH, z), real(2));
      case SECH -> value(ScalarFunction.TANH, z).times(value(function, z)).times(-1);
      case SINC -> sincSlope(z);
      default -> throw new AssertionError(function);
    };
  }

  private static Complex sincSlope(Complex z) {
    if (z.abs() < ScalarFunction.SINC_SERIES_RADIUS) {
      Complex square = z.times(z);
      return z.times(
          real(-1.0 / 3).plus(square.times(real(1.0 / 30).minus(square.times(1.0 / 840)))));
    }
    return divide(value(ScalarFunction.COS, z).minus(value(ScalarFunction.SINC, z)), z);
  }

  static Complex value(Operation operation, Complex left, Complex right) {
    return switch (operation) {
      case ADD -> left.plus(right);
      case SUBTRACT -> left.minus(right);
      case MULTIPLY -> left.times(right);
      case DIVIDE -> divide(left, right);
      case POWER -> power(left, right);
      default -> throw new AssertionError(operation);
    };
  }

  static Complex derivative(
      Operation operation, Complex left, Complex leftRate, Complex right, Complex rightRate) {
    if (leftRate.equals(ZERO) && rightRate.equals(ZERO)) {
      return ZERO;
    }
    return switch (operation) {
      case MULTIPLY -> chained(right, leftRate).plus(chained(left, rightRate));
      case DIVIDE -> divide(leftRate.minus(chained(divide(left, right), rightRate)), right);
      case POWER -> {
        Complex byBase = chained(chained(power(left, right.minus(ONE)), right), leftRate);
        yield byBase.plus(chained(chained(log(left), power(left, right)), rightRate));
      }
      default -> value(operation, leftRate, rightRate);
    };
  }

  /** slope · rate, which is 0 for a rate of 0 even if the slope is not finite. */
  private static Complex chained(Complex slope, Complex rate) {
    return rate.equals(ZERO) ? ZERO : slope.times(rate);
  }

  static Complex reciprocal(Complex z) {
    return divide(ONE, z);
  }

  private static Complex divide(Complex dividend, Complex divisor) {
    return divisor.imaginary() == 0
        ? new Complex(dividend.real() / divisor.real(), dividend.imaginary() / divisor.real())
        : Library.divide(dividend, divisor);
  }

  private static Complex exp(Complex z) {
    return Complex.polar(Math.exp(z.real()), z.imaginary());
  }

  private static Complex log(Complex z) {
    return new Complex(Math.log(z.abs()), z.phase());
  }

  /** Kahan's forms, from √(1 − z) and √(1 + z). The textbook's logarithm cancels far from 1. */
  private static Complex inverseSineOrCosine(ScalarFunction function, Complex z) {
    // In the upper half-plane, which has the cuts, and mirrored at the end.
    double y = Math.abs(z.imaginary());
    Complex below = value(ScalarFunction.SQRT, new Complex(1 - z.real(), y)).conjugate();
    Complex above = value(ScalarFunction.SQRT, new Complex(1 + z.real(), y));
    double sinh = below.conjugate().times(above).imaginary();
    double size =
        sinh > 1e8
            ? Math.log(sinh) + ScalarFunction.LOG_OF_2
            : Math.log1p(sinh + sinh * sinh / (1 + Math.hypot(1, sinh)));
    double height = z.imaginary() < 0 ? -size : size;
    return function == ScalarFunction.ASIN
        ? new Complex(Math.atan2(z.real(), below.times(above).real()), height)
        : new Complex(2 * Math.atan2(below.real(), above.real()), -height);
  }

  /** With log1p, which keeps the digits of a small imaginary part. */
  private static Complex inverseTangent(Complex z) {
    double x = z.real();
    double y = Math.abs(z.imaginary());
    double toPole = Math.hypot(x, 1 - y);
    return new Complex(
        Math.atan2(2 * x, (1 - y) * (1 + y) - x * x) / 2,
        Math.copySign(Math.log1p(4 * (y / toPole) / toPole) / 4, z.imaginary()));
  }

  private static Complex power(Complex base, Complex exponent) {
    double count = Math.abs(exponent.real());
    if (exponent.imaginary() != 0 || count != Math.rint(count) || count > LARGEST_EXACT_POWER) {
      return base.equals(ZERO) && exponent.real() > 0 ? ZERO : exp(exponent.times(log(base)));
    }
    Complex product = ONE;
    Complex square = exponent.real() < 0 ? reciprocal(base) : base;
    for (int bits = (int) count; bits > 0; bits >>= 1) {
      if ((bits & 1) == 1) {
        product = product.times(square);
      }
      square = square.times(square);
    }
    return product;
  }

  /** Hipparchus is slow to load; in a class of its own it is loaded on the first call only. */
  private static final class Library {
    static Complex divide(Complex dividend, Complex divisor) {
      return fromLibrary(toLibrary(dividend).divide(toLibrary(divisor)));
    }

    static Complex value(ScalarFunction function, Complex argument) {
      var z = toLibrary(argument);
      return fromLibrary(
          switch (function) {
            case SQRT -> z.sqrt();
            case SIN -> z.sin();
            case COS -> z.cos();
            case TAN -> z.tan();

            case SINH -> z.sinh();
            case COSH -> z.cosh();
            case TANH -> z.tanh();
            default -> throw new AssertionError(function);
          });
    }

    private static org.hipparchus.complex.Complex toLibrary(Complex z) {
      return new org.hipparchus.complex.Complex(z.real(), z.imaginary());
    }

    private static Complex fromLibrary(org.hipparchus.complex.Complex z) {
      return new Complex(z.getReal(), z.getImaginary());
    }
  }
}
