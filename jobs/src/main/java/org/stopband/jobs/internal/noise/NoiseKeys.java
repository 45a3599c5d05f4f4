package org.stopband.jobs.internal.noise;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.stopband.jobs.JobException;
import org.stopband.jobs.internal.document.Values;
import org.stopband.jobs.internal.expression.RealFunction;
import org.stopband.jobs.internal.yaml.Entry;
import org.stopband.pulse.Band;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.FrequencyRule;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.PulseAccess;
import org.stopband.pulse.internal.spectrum.SpectralMatrix;
import org.stopband.pulse.internal.spectrum.SpectrumException;
import org.stopband.quantum.Complex;

/** The spectra and {@code cross_spectra} of a job, and its {@code omega}. */
public final class NoiseKeys {
  private final Entry root;
  private final OmegaKey omega;
  private NoiseModel model = NoiseModel.none();

  /** Where each spectrum and cross-spectrum stands, by its one or two sources. */
  private final Map<Set<String>, Entry> places = new HashMap<>();

  public NoiseKeys(Entry root, Values values, SpectrumReader spectra, PulseSequence pulse) {
    this.root = root;
    for (var source : root.named("noise").entrySet()) {
      if (source.getValue().has("spectrum")) {
        Entry entry = source.getValue().require("spectrum");
        model = model.with(source.getKey(), spectra.read(entry));
        places.put(Set.of(source.getKey()), entry);
      }
    }
    if (root.has("cross_spectra")) {
      root.require("cross_spectra")
          .items("a list of {between, spectrum}")
          .forEach(item -> addCross(item, values));
    }
    omega = new OmegaKey(root, values, pulse, model);
    try {
      new SpectralMatrix(PulseAccess.structure(pulse).terms(), model, rule())
          .sample(grid().values());
    } catch (SpectrumException refused) {
      throw located(refused);
    }
  }

  private void addCross(Entry item, Values values) {
    Entry between = item.allowing("between", "spectrum", "correlation").require("between");
    List<String> names = between.items("two noise sources").stream().map(this::source).toList();
    if (names.size() != 2) {
      throw between.error("must name two noise sources, but names " + names.size());
    }
    if (item.has("spectrum") == item.has("correlation")) {
      throw item.error("give either a spectrum or a correlation");
    }
    Entry entry = item.get("spectrum").orElseGet(() -> item.require("correlation"));
    if (item.has("correlation")) {
      model =
          item.attempt(() -> model.withCorrelation(names.get(0), names.get(1), values.real(entry)));
    } else {
      RealFunction re = values.part("real", entry, "omega");
      RealFunction im = values.part("imag", entry, "omega");
      model =
          between.attempt(
              () ->
                  model.withCrossSpectrum(
                      names.get(0), names.get(1), at -> new Complex(re.at(at), im.at(at))));
    }
    places.put(Set.copyOf(names), entry);
  }

  private String source(Entry entry) {
    return entry.known("noise source with a spectrum", model.sources());
  }

  /** The refusal, at the line of its spectrum. */
  public JobException located(SpectrumException refused) {
    return places
        .getOrDefault(Set.copyOf(List.of(refused.first, refused.second)), root)
        .error(refused.problem.replace("give the band a", "give omega a"));
  }

  public NoiseModel model() {
    return model;
  }

  /** The frequencies at which F is reported. */
  public Frequencies grid() {
    return omega.grid;
  }

  /** How spectra are integrated. */
  public FrequencyRule rule() {
    return omega.rule;
  }

  /** The ends that the job gives, for pulses of other durations than its grid was made for. */
  public Band band() {
    return omega.band;
  }
}
