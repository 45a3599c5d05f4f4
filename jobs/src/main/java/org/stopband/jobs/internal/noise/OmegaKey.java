package org.stopband.jobs.internal.noise;

import java.util.Optional;
import org.stopband.jobs.internal.document.Range;
import org.stopband.jobs.internal.document.Values;
import org.stopband.jobs.internal.output.Summary;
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
  public static final int MOST_POINTS = 1_000_000;

  /** How many frequencies show F when the integral is adaptive. */
  private static final int POINTS_SHOWN = 400;

  final Frequencies grid;
  final FrequencyRule rule;

  /** The ends that the job gives, without the defaults of a grid. */
  final Band band;

  private final Entry entry;

  private final PulseSequence pulse;
  private final NoiseModel noise;

  OmegaKey(Entry root, Values values, PulseSequence pulse, NoiseModel noise) {
    this.pulse = pulse;
    this.noise = noise;
    entry = root.orEmpty("omega");
    if (entry.isList()) {
      grid = entry.attempt(() -> Frequencies.of(values.reals(entry, "a list")));
      rule = grid;
      band = grid.size() > 1 ? Band.of(grid.min(), grid.max()) : Band.above(grid.min());
      return;
    }
    Range range = range(root, values);
    Optional<Double> min = range.given("min");
    Optional<Double> max = range.given("max");
    if (entry.get("points").isPresent()) {
      entry.refuse(
          "rtol",
          "rtol is for the adaptive integral, but points asks for a grid; leave out one of them");
      grid = spaced(range.or("min", () -> defaultEnd(true)).or("max", () -> defaultEnd(false)));
      rule = grid;
      band = Band.of(min.orElse(0.0), max.orElse(Double.POSITIVE_INFINITY));
      return;
    }
    Band ends = entry.attempt(() -> Band.of(min.orElse(0.0), max.orElse(Double.POSITIVE_INFINITY)));
    band =
        entry
            .get("rtol")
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
    grid = spaced(range.from(bottom).or("max", () -> top));
  }

  /** The number of frequencies of the grid, without listing them. */
  public static int count(Entry root, Values values) {
    Entry omega = root.orEmpty("omega");
    if (omega.isMapping()) {
      return range(root, values).points();
    }
    int count = omega.items("an ascending list, or {min, max, points, spacing, rtol}").size();
    if (count > MOST_POINTS) {
      throw omega.error("may list at most " + MOST_POINTS + " frequencies, but lists " + count);
    }
    return count;
  }

  private static Range range(Entry root, Values values) {
    Entry omega = root.orEmpty("omega").allowing("min", "max", "points", "spacing", "rtol");
    return new Range(omega, values, values::notNegative, 2, MOST_POINTS)
        .or("points", () -> POINTS_SHOWN)
        .orLogarithmic(true);
  }

  private Frequencies spaced(Range range) {
    if (range.min() >= range.max() && (entry.get("min").isEmpty() || entry.get("max").isEmpty())) {
      throw entry.error(
          "min must be below max, but with the defaults they are %s and %s; give both"
              .formatted(Summary.plain(range.min()), Summary.plain(range.max())));
    }
    return range.grid();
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
