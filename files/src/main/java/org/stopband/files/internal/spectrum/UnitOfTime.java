package org.stopband.files.internal.spectrum;

/** What the times of a pulse count, for files with physical units and for labels. */
public enum UnitOfTime {
  SECOND("s", 1),
  MILLISECOND("ms", 1e3),
  MICROSECOND("µs", 1e6),
  NANOSECOND("ns", 1e9);

  public final String symbol;

  /** How many of this unit make a second. */
  public final double perSecond;

  UnitOfTime(String symbol, double perSecond) {
    this.symbol = symbol;
    this.perSecond = perSecond;
  }

  /** Microseconds may be spelled with a u, the micro sign or a Greek mu. */
  public static UnitOfTime of(String name) {
    return switch (name) {
      case "s" -> SECOND;
      case "ms" -> MILLISECOND;
      case "us", "\u00b5s", "\u03bcs" -> MICROSECOND;
      case "ns" -> NANOSECOND;
      default ->
          throw new IllegalArgumentException(
              "the time unit must be s, ms, us or ns, but is '" + name + "'");
    };
  }
}
