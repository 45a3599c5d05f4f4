package org.stopband.pulse.internal.spectrum;

/**
 * A spectrum or cross-spectrum that cannot be integrated, with its sources, so that a job can name
 * its line.
 */
public final class SpectrumException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public final String first;
  public final String second;
  public final String problem;

  public SpectrumException(String first, String second, String problem) {
    super(
        (first.equals(second)
                ? "noise source '" + first
                : "noise sources '" + first + "' and '" + second)
            + "': "
            + problem);
    this.first = first;
    this.second = second;
    this.problem = problem;
  }
}
