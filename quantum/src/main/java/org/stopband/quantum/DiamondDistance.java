package org.stopband.quantum;

import java.util.List;
import java.util.Locale;
import org.stopband.quantum.internal.diamond.DiamondBracket;

/**
 * Half the diamond norm of the difference of two channels, with a bracket that holds whether or not
 * the search converged. The bracket is for the channels as stored, whose entries were rounded to
 * about 1e-16.
 *
 * <p>It has no units. Immutable, and safe to share between threads.
 */
public final class DiamondDistance {
  private final DiamondBracket bracket;

  DiamondDistance(DiamondBracket bracket) {
    this.bracket = bracket;
  }

  /** The distance, as {@link #worstInput()} attains it. It lies in the bracket. */
  public double value() {
    return bracket.value();
  }

  /** A lower bound: the value, less an allowance for rounding. */
  public double lower() {
    return bracket.lower();
  }

  /** An upper bound, from a feasible point of the dual problem, plus an allowance for rounding. */
  public double upper() {
    return bracket.upper();
  }

  /**
   * The best input found for telling the channels apart. They act on the first half of its
   * subsystems, and the second half is the reference.
   */
  public Ket worstInput() {
    return bracket.worstInput();
  }

  /** Says so if the bracket is wider than the tolerance asked for, and is empty otherwise. */
  public List<String> warnings() {
    return bracket.isWithinTolerance()
        ? List.of()
        : List.of(
            String.format(
                Locale.ROOT,
                "The diamond distance is bracketed to a relative %.2g, which is wider than the %.2g asked for. The bounds still hold.",
                (upper() - lower()) / upper(),
                bracket.tolerance()));
  }

  @Override
  public String toString() {
    String text = "Diamond distance " + value() + " in [" + lower() + ", " + upper() + "]";
    return bracket.isWithinTolerance() ? text : text + ". " + warnings().get(0);
  }
}
