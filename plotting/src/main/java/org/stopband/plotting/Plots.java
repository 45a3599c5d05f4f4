package org.stopband.plotting;

import java.util.List;
import java.util.Map;
import org.stopband.dynamics.Expectations;
import org.stopband.filterfunc.FilterFunction;
import org.stopband.grape.DurationSearch;
import org.stopband.grape.Solution;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.Complex;

/**
 * The standard figures. Each is a value that is drawn only when it is saved or shown.
 *
 * <pre>{@code
 * Plots.filterFunction(filter, noise).withTimeUnit("ns").save(Path.of("filter.svg"));
 * }</pre>
 *
 * <p>Logarithmic axes leave out zeros, and no line joins across them. A figure with nothing to draw
 * says so in its plot area. Curves that coincide share their line in alternating dashes.
 */
public final class Plots {
  private Plots() {}

  /**
   * Each control's amplitudes as steps against time. Segments of zero length have no effect and are
   * left out. More than four controls, or ones that would cover each other, go into stacked panels.
   *
   * @throws IllegalArgumentException if the sequence has more than 10⁷ segments
   */
  public static Figure pulse(PulseSequence pulse) {
    return new Figure(PulseDrawing.of(pulse));
  }

  /**
   * F(ω) of each noise source, on logarithmic axes. The range shows up to 16 decades of each curve,
   * and deep notches run out of the frame. A source that is zero to rounding, or lies 28 decades
   * below another, does not widen the range, and the legend says so.
   */
  public static Figure filterFunction(FilterFunction filter) {
    return filterFunction(filter, NoiseModel.none());
  }

  /**
   * {@linkplain #filterFunction(FilterFunction) F(ω)} above a panel with each source's S(ω).
   *
   * @throws IllegalArgumentException if the model has a source that the pulse lacks
   */
  public static Figure filterFunction(FilterFunction filter, NoiseModel noise) {
    return filterFunctions(Map.of("", filter), noise);
  }

  /**
   * F(ω) of several pulses, with a colour for each source and a line style for each pulse. Styles
   * follow the order of the map, and the first is solid. The grids may differ.
   *
   * @param noise the spectra of the lower panel; {@link NoiseModel#none()} leaves it out
   * @throws IllegalArgumentException if the model has a source that all the pulses lack
   */
  public static Figure filterFunctions(Map<String, FilterFunction> byLabel, NoiseModel noise) {
    return new Figure(FilterDrawing.of(byLabel, noise));
  }

  /**
   * Each observable against time, within a band of one standard error if it was sampled. Of more
   * than ten, the seven that reach the largest magnitudes are drawn, and the legend says so.
   */
  public static Figure expectations(Expectations result) {
    return new Figure(ExpectationDrawing.of(result));
  }

  /** The real and imaginary parts of a two-time correlation against its delays. */
  public static Figure correlation(double[] delays, List<Complex> values) {
    return new Figure(CorrelationDrawing.ofDelays(delays, values));
  }

  /** The two-sided spectrum of a correlation, on linear axes. */
  public static Figure correlationSpectrum(double[] frequencies, double[] values) {
    return new Figure(CorrelationDrawing.ofSpectrum(frequencies, values));
  }

  /** The {@linkplain Solution#history() total error} against the iteration, on a log axis. */
  public static Figure convergence(Solution solution) {
    return new Figure(
        ConvergenceDrawing.of(
            solution.penalties().isEmpty() ? "Total error" : "Error and penalties",
            solution.history()));
  }

  /** The total error that each duration of a search reached. */
  public static Figure durationSearch(DurationSearch search) {
    return new Figure(ConvergenceDrawing.ofTrials(search.durations(), search.errors()));
  }
}
