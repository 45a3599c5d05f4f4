package org.stopband.jobs.internal.expression;

import java.util.List;
import org.hipparchus.special.Erf;

/** The functions of one number, with their values and slopes on the real line. */
enum ScalarFunction implements Builtin {
  NEGATE,
  SQRT,
  EXP,
  LOG,
  LOG10,
  LOG2,
  SIN,
  COS,
  TAN,
  ASIN,
  ACOS,
  ATAN,
  SINH,
  COSH,
  TANH,
  SECH,
  ERF,
  ABS,
  SIGN,
  FLOOR,
  CEIL,
  STEP,
  SINC,
  REAL,
  IMAG,
  CONJ;

  static final double LOG_OF_2 = Math.log(2);
  static final double LOG_OF_10 = Math.log(10);

  /** Below this magnitude the slope of sinc comes from its series, where cos x − sinc x cancels. */
  static final double SINC_SERIES_RADIUS = 0.03;

  private static final double ERF_SLOPE_AT_0 = 2 / Math.sqrt(Math.PI);

  @Override
  public Node node(int position, List<Node> arguments) {
    return new Node.Application(position, this, arguments.get(0));
  }

  /** Whether it is defined for real arguments only. */
  boolean needsReal() {
    return this == ERF || this == SIGN || this == FLOOR || this == CEIL || this == STEP;
  }

  /** Whether it makes a real number of a complex one. */
  boolean givesReal() {
    return this == ABS || this == REAL || this == IMAG;
  }

  double value(double x) {
    return switch (this) {
      case NEGATE -> -x;
      case SQRT -> Math.sqrt(x);
      case EXP -> Math.exp(x);
      case LOG -> Math.log(x);
      case LOG10 -> Math.log10(x);
      case LOG2 -> log2(x);
      case SIN -> Math.sin(x);
      case COS -> Math.cos(x);
      case TAN -> Math.tan(x);
      case ASIN -> Math.asin(x);
      case ACOS -> Math.acos(x);
      case ATAN -> Math.atan(x);
      case SINH -> Math.sinh(x);
      case COSH -> Math.cosh(x);
      case TANH -> Math.tanh(x);
      case SECH -> 1 / Math.cosh(x);
      // The library squares its argument, which underflows for tiny ones.
      case ERF -> Math.abs(x) > 1e-9 ? Erf.erf(x) : ERF_SLOPE_AT_0 * x;
      case ABS -> Math.abs(x);
      case SIGN -> Math.signum(x);
      case FLOOR -> Math.floor(x);
      case CEIL -> Math.ceil(x);
      case STEP -> Double.isNaN(x) ? x : (x < 0 ? 0 : 1);
      case SINC -> x == 0 ? 1 : Math.sin(x) / x;
      case REAL, CONJ -> x;
      case IMAG -> Double.isNaN(x) ? x : 0;
    };
  }

  /** The derivative; 0 at a jump and at the kink of abs. */
  double slope(double x) {
    return switch (this) {
      case NEGATE -> -1;
      case SQRT -> 0.5 / Math.sqrt(x);
      case EXP -> Math.exp(x);
      case LOG -> x < 0 ? Double.NaN : 1 / x;
      case LOG10 -> LOG.slope(x) / LOG_OF_10;
      case LOG2 -> LOG.slope(x) / LOG_OF_2;
      case SIN -> Math.cos(x);
      case COS -> -Math.sin(x);
      case TAN -> Math.pow(Math.cos(x), -2);
      case ASIN -> 1 / Math.sqrt((1 - x) * (1 + x));
      case ACOS -> -ASIN.slope(x);
      case ATAN -> 1 / (1 + x * x);
      case SINH -> Math.cosh(x);
      case COSH -> Math.sinh(x);
      case TANH -> Math.pow(Math.cosh(x), -2);
      case SECH -> -Math.tanh(x) / Math.cosh(x);
      case ERF -> ERF_SLOPE_AT_0 * Math.exp(-x * x);
      case ABS -> Math.signum(x);
      case SIGN, FLOOR, CEIL, STEP, IMAG -> Double.isNaN(x) ? x : 0;
      case SINC ->
          Math.abs(x) < SINC_SERIES_RADIUS
              ? x * (-1.0 / 3 + x * x * (1.0 / 30 - x * x / 840))
              : (Math.cos(x) - Math.sin(x) / x) / x;
      case REAL, CONJ -> 1;
    };
  }

  /** Exact at powers of two, so that floor and ceil of it are right. */
  private static double log2(double x) {
    double quotient = Math.log(x) / LOG_OF_2;
    double whole = Math.rint(quotient);
    return x == Math.scalb(1.0, (int) whole) ? whole : quotient;
  }
}
