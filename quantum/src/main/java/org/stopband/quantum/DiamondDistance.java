package org.stopband.quantum;

import java.util.List;
import java.util.Locale;

/**
 * Half the diamond norm of the difference of two channels, with a bracket that holds whether or not
 * the search converged. The bracket is for the channels as stored, whose entries were rounded to
 * about 1e-16.
 *
 * <p>It has no units. Immutable, and safe to share between threads.
 */
public final class DiamondDistance {
  private final double value;
  private final double lower;
  private final double upper;
  private final Ket worstInput;
  private final double tolerance;

  DiamondDistance(double value, double lower, double upper, Ket worstInput, double tolerance) {
    this.value = value;
    this.lower = lower;
    this.upper = upper;
    this.worstInput = worstInput;
    this.tolerance = tolerance;
  }

  /** The distance, as {@link #worstInput()} attains it. It lies in the bracket. */
  public double value() {
    return value;
  }

  /** A lower bound: the value, less an allowance for rounding. */
  public double lower() {
    return lower;
  }

  /** An upper bound, from a feasible point of the dual problem, plus an allowance for rounding. */
  public double upper() {
    return upper;
  }

  /**
   * The best input found for telling the channels apart. They act on the first half of its
   * subsystems, and the second half is the reference.
   */
  public Ket worstInput() {
    return worstInput;
  }

  /** Says so if the bracket is wider than the tolerance asked for, and is empty otherwise. */
  public List<String> warnings() {
    return isWithinTolerance()
        ? List.of()
        : List.of(
            String.format(
                Locale.ROOT,
                "The diamond distance is bracketed to a relative %.2g, which is wider than the %.2g asked for. The bounds still hold.",
                (upper - lower) / upper,
                tolerance));
  }

  boolean isWithinTolerance() {
    return upper - lower <= tolerance * upper;
  }

  @Override
  public String toString() {
    String text = "Diamond distance " + value + " in [" + lower + ", " + upper + "]";
    return isWithinTolerance() ? text : text + ". " + warnings().get(0);
  }
}
