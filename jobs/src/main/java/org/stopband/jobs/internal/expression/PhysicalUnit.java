package org.stopband.jobs.internal.expression;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.stopband.files.internal.spectrum.UnitOfTime;

/** The units that may follow a number. */
enum PhysicalUnit {
  SECOND("s", 0),
  MILLISECOND("ms", -3),
  MICROSECOND("us", -6),
  NANOSECOND("ns", -9),
  PICOSECOND("ps", -12),
  HERTZ("Hz", 0),
  KILOHERTZ("kHz", 3),
  MEGAHERTZ("MHz", 6),
  GIGAHERTZ("GHz", 9);

  static final String ALL = "s, ms, us, µs, ns, ps, Hz, kHz, MHz and GHz";

  private final String symbol;

  /** The power of ten of the prefix. */
  private final int decades;

  PhysicalUnit(String symbol, int decades) {
    this.symbol = symbol;
    this.decades = decades;
  }

  /** Micro may be a u, the micro sign or a Greek mu. */
  static @Nullable PhysicalUnit named(String name) {
    String plain = name.replace('\u00b5', 'u').replace('\u03bc', 'u');
    for (PhysicalUnit unit : values()) {
      if (unit.symbol.equals(plain)) {
        return unit;
      }
    }
    return null;
  }

  /** Whether a word may be meant as a unit, as mHz, NS and sec are. */
  static boolean resembles(String name) {
    return name.matches("(?iu)[a-z\u00b5\u03bc]?(?:hz|s|sec)|hertz|\\w*seconds?|min|rad|[munk]?eV");
  }

  boolean isFrequency() {
    return symbol.endsWith("Hz");
  }

  /** Moves the decimal point, so that 20 ns is the same double as 0.02 typed in µs. */
  double convert(double number, UnitOfTime time) {
    int perSecond = (int) Math.round(Math.log10(time.perSecond));
    return BigDecimal.valueOf(number)
        .scaleByPowerOfTen(isFrequency() ? decades - perSecond : decades + perSecond)
        .doubleValue();
  }
}
