package org.stopband.jobs.internal.read;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.stopband.jobs.internal.expression.RealFunction;
import org.stopband.jobs.internal.yaml.Entry;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.Spectrum;

/** The spectra of a job, and its {@code omega}. */
public final class Noise {
  private static final int DEFAULT_POINTS = 400;

  private final Frequencies grid;
  private final NoiseModel model;

  Noise(Entry root, Values values, PulseSequence pulse) {
    Optional<Entry> omega = root.get("omega");
    grid =
        omega
            .map(entry -> grid(entry, values, pulse))
            .orElseGet(() -> suggested(root, pulse, DEFAULT_POINTS));
    NoiseModel spectra = NoiseModel.none();
    for (Map.Entry<String, Entry> source : root.named("noise").entrySet()) {
      Optional<Entry> spectrum = source.getValue().get("spectrum");
      if (spectrum.isPresent()) {
        spectra = spectra.with(source.getKey(), spectrum(spectrum.get(), values));
        if (omega.isEmpty()) {
          throw spectrum
              .get()
              .error("a spectrum needs a grid to be integrated on; add omega: {min, max, points}");
        }
      }
    }
    model = spectra;
  }

  /** The number of frequencies, without listing them. */
  static int count(Entry root, Values values) {
    Optional<Entry> omega = root.get("omega");
    if (omega.isEmpty()) {
      return DEFAULT_POINTS;
    }
    Entry entry = omega.get();
    if (entry.isMapping()) {
      return (int)
          values.whole(
              entry.allowing("min", "max", "points", "spacing").require("points"),
              2,
              Limits.FREQUENCIES);
    }
    int count = entry.items("an ascending list, or {min, max, points, spacing}").size();
    if (count > Limits.FREQUENCIES) {
      throw entry.error(
          "may list at most " + Limits.FREQUENCIES + " frequencies, but lists " + count);
    }
    return count;
  }

  private static Frequencies grid(Entry entry, Values values, PulseSequence pulse) {
    if (entry.isList()) {
      return entry.attempt(() -> Frequencies.of(values.reals(entry, "a list")));
    }
    int points = (int) values.whole(entry.require("points"), 2, Limits.FREQUENCIES);
    double min =
        entry.get("min").map(values::notNegative).orElseGet(() -> suggested(entry, pulse, 2).min());
    double max =
        entry.get("max").map(values::notNegative).orElseGet(() -> suggested(entry, pulse, 2).max());
    boolean linear =
        entry
            .get("spacing")
            .map(spacing -> spacing.choice("log", "linear").equals("linear"))
            .orElse(false);
    return entry.attempt(
        () ->
            linear
                ? Frequencies.linear(min, max, points)
                : Frequencies.logarithmic(min, max, points));
  }

  private static Frequencies suggested(Entry entry, PulseSequence pulse, int points) {
    if (pulse.duration() == 0) {
      throw entry.error(
          "a pulse of zero duration suggests no frequencies; give omega with min and max");
    }
    return entry.attempt(() -> Frequencies.suggestedFor(pulse, points));
  }

  private Spectrum spectrum(Entry entry, Values values) {
    RealFunction density = values.function(entry, "an expression in omega", List.of("omega"));
    Spectrum spectrum = Spectrum.of(omega -> density.value(new double[] {omega}));
    entry.attempt(() -> spectrum.at(grid));
    return spectrum;
  }

  public NoiseModel model() {
    return model;
  }

  public Frequencies grid() {
    return grid;
  }
}
