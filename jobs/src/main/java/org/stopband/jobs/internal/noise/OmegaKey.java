package org.stopband.jobs.internal.noise;

import java.util.Optional;
import org.stopband.jobs.internal.document.Values;
import org.stopband.jobs.internal.output.Summary;
import org.stopband.jobs.internal.pulse.Limits;
import org.stopband.jobs.internal.yaml.Entry;
import org.stopband.pulse.Band;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.FrequencyRule;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.Spectrum;

/**
 * A job's {@code omega}: a list or {@code points} make a grid, and otherwise the integral is
 * adaptive.
 */
public final class OmegaKey {
  /** How many frequencies show F when the integral is adaptive. */
  private static final int POINTS_SHOWN = 400;

  final Frequencies grid;
  final FrequencyRule rule;

  /** The ends that the job gives, without the defaults of a grid. */
  final Band band;

  private final Entry entry;
  private final Optional<Entry> given;
  private final PulseSequence pulse;
  private final NoiseModel noise;

  OmegaKey(Entry root, Values values, PulseSequence pulse, NoiseModel noise) {
    this.pulse = pulse;
    this.noise = noise;
    given = root.get("omega");
    entry = given.orElse(root);
    if (given.isPresent() && entry.isList()) {
      grid = entry.attempt(() -> Frequencies.of(values.reals(entry, "a list")));
      rule = grid;
      band = grid.size() > 1 ? Band.of(grid.min(), grid.max()) : Band.above(grid.min());
      return;
    }
    Optional<Double> min = key("min").map(values::notNegative);
    Optional<Double> max = key("max").map(values::notNegative);
    boolean linear =
        key("spacing")
            .map(spacing -> spacing.choice("log", "linear").equals("linear"))
            .orElse(false);
    if (key("points").isPresent()) {
      key("rtol")
          .ifPresent(
              tolerance -> {
                throw tolerance.error(
                    "rtol is for the adaptive integral, but points asks for a grid; leave out one of them");
              });
      grid =
          spaced(
              min.orElseGet(() -> defaultEnd(true)),
              max.orElseGet(() -> defaultEnd(false)),
              count(root, values),
              linear);
      rule = grid;
      band = Band.of(min.orElse(0.0), max.orElse(Double.POSITIVE_INFINITY));
      return;
    }
    Band ends = entry.attempt(() -> Band.of(min.orElse(0.0), max.orElse(Double.POSITIVE_INFINITY)));
    band =
        key("rtol")
            .map(tolerance -> tolerance.attempt(() -> ends.withTolerance(values.real(tolerance))))
            .orElse(ends);
    rule = band;
    double top =
        max.orElseGet(
            () -> Math.min(tableEnd(false), Math.max(defaultEnd(false), 100 * band.min())));
    double bottom =
        band.min() > 0
            ? band.min()
            : Math.max(tableEnd(true), Math.min(defaultEnd(true), top / 100));
    grid = spaced(bottom, top, POINTS_SHOWN, linear);
  }

  /** The number of frequencies of the grid, without listing them. */
  public static int count(Entry root, Values values) {
    Optional<Entry> omega = root.get("omega");
    if (omega.isEmpty() || omega.get().isMapping()) {
      return omega
          .flatMap(entry -> entry.allowing("min", "max", "points", "spacing", "rtol").get("points"))
          .map(points -> (int) values.whole(points, 2, Limits.FREQUENCIES))
          .orElse(POINTS_SHOWN);
    }
    int count = omega.get().items("an ascending list, or {min, max, points, spacing, rtol}").size();
    if (count > Limits.FREQUENCIES) {
      throw omega
          .get()
          .error("may list at most " + Limits.FREQUENCIES + " frequencies, but lists " + count);
    }
    return count;
  }

  private Optional<Entry> key(String name) {
    return given.flatMap(omega -> omega.get(name));
  }

  private Frequencies spaced(double min, double max, int points, boolean linear) {
    if (min >= max && (key("min").isEmpty() || key("max").isEmpty())) {
      throw entry.error(
          "min must be below max, but with the defaults they are "
              + Summary.plain(min)
              + " and "
              + Summary.plain(max)
              + "; give both");
    }
    return entry.attempt(
        () ->
            linear
                ? Frequencies.linear(min, max, points)
                : Frequencies.logarithmic(min, max, points));
  }

  private double defaultEnd(boolean lower) {
    if (pulse.duration() == 0 && pulse.sources().isEmpty()) {
      // Without noise nothing is evaluated at these frequencies.
      return lower ? 0.01 : 100;
    }
    if (pulse.duration() == 0) {
      throw entry.error(
          "a pulse of zero duration suggests no frequencies; give omega with min and max");
    }
    Frequencies suggested = entry.attempt(() -> Frequencies.suggestedFor(pulse, 2));
    return lower
        ? Math.max(suggested.min(), tableEnd(true))
        : Math.min(suggested.max(), tableEnd(false));
  }

  /** An end of the range in which every spectrum is defined. */
  private double tableEnd(boolean lower) {
    var spectra = noise.sources().stream().map(noise::spectrum);
    return lower
        ? spectra.mapToDouble(Spectrum::minFrequency).max().orElse(0)
        : spectra.mapToDouble(Spectrum::maxFrequency).min().orElse(Double.POSITIVE_INFINITY);
  }
}
