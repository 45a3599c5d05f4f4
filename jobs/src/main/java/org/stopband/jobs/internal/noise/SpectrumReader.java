package org.stopband.jobs.internal.noise;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.stopband.jobs.internal.document.ColumnUnits;
import org.stopband.jobs.internal.document.Values;
import org.stopband.jobs.internal.yaml.Entry;
import org.stopband.pulse.Spectrum;

/** Reads a spectrum in any of its forms. */
public final class SpectrumReader {
  private static final List<String> FORMS =
      List.of(
          "file",
          "expression",
          "white",
          "power_law",
          "quasi_static",
          "lorentzian",
          "gaussian",
          "table",
          "autocorrelation",
          "trace");
  static final List<String> MODIFIERS = List.of("lines", "within");

  private final Values values;

  private final MeasuredSpectra measured;

  public SpectrumReader(Values values, Optional<String> timeUnit) {
    this.values = values;

    measured = new MeasuredSpectra(values, timeUnit);
  }

  Spectrum read(Entry entry) {
    if (entry.isList()) {
      return entry.items("a list").stream()
          .map(this::read)
          .reduce((sum, term) -> entry.attempt(() -> sum.plus(term)))
          .orElseThrow(() -> entry.error("a sum must list at least one spectrum"));
    }
    if (!entry.isMapping()) {
      return expression(entry);
    }
    Spectrum spectrum = entry.attempt(() -> form(entry));
    for (Entry line : entry.get("lines").map(SpectrumReader::lines).orElse(List.of())) {
      spectrum = withLine(spectrum, line.allowing("center", "width"));
    }
    Optional<Entry> range = entry.get("within");
    return range.isPresent() ? within(spectrum, range.get().allowing("min", "max")) : spectrum;
  }

  private static List<Entry> lines(Entry entry) {
    return entry.items("a list of {center, width}");
  }

  private Spectrum withLine(Spectrum spectrum, Entry line) {
    return line.attempt(() -> spectrum.withLine(number(line, "center"), number(line, "width")));
  }

  private Spectrum within(Spectrum spectrum, Entry range) {
    double min = range.get("min").map(values::notNegative).orElse(spectrum.minFrequency());
    double max = range.get("max").map(values::notNegative).orElse(spectrum.maxFrequency());
    // A table's own refusal names its file.
    if (min < spectrum.minFrequency() || max > spectrum.maxFrequency()) {
      range.attempt(() -> spectrum.at(min) + spectrum.at(max));
    }
    return range.attempt(() -> spectrum.within(min, max));
  }

  private Spectrum form(Entry entry) {
    entry.allowing(
        Stream.of(FORMS, MeasuredSpectra.KEYS, MODIFIERS).flatMap(List::stream).toList());
    List<String> given = FORMS.stream().filter(entry.named()::containsKey).toList();
    if (given.size() != 1) {
      throw entry.error(
          given.isEmpty()
              ? "a spectrum needs one of the keys " + String.join(", ", FORMS)
              : "a spectrum has one form, but this has "
                  + String.join(" and ", given)
                  + "; write a sum as a list");
    }
    String form = given.get(0);
    if (form.equals("file")) {
      return measured.read(entry);
    }
    for (String key : MeasuredSpectra.KEYS) {
      entry.refuse(key, "this key describes a file, and does not go with " + form);
    }
    Entry body = entry.require(form);
    return body.attempt(() -> named(form, body));
  }

  private Spectrum named(String form, Entry body) {
    return switch (form) {
      case "white" -> Spectrum.white(values.real(body));
      case "quasi_static" -> Spectrum.quasiStatic(values.real(body));
      case "power_law" ->
          Spectrum.powerLaw(
              number(body.allowing("amplitude", "exponent"), "amplitude"),
              number(body, "exponent"));
      case "lorentzian" ->
          lorentzian(body.allowing("variance", "correlation_time", "center", "width"));
      case "gaussian" ->
          Spectrum.gaussianLine(
              number(body.allowing("variance", "center", "width"), "variance"),
              center(body),
              number(body, "width"));
      case "table" -> table(body.allowing("omega", "density"));
      case "autocorrelation" -> autocorrelation(body.allowing("lags", "values", "window"));
      case "trace" -> trace(body.allowing("samples", "interval", "segment_length"));
      default -> expression(body);
    };
  }

  private Spectrum expression(Entry entry) {
    return Spectrum.of(values.function(entry, "an expression in omega", List.of("omega"))::at);
  }

  private Spectrum lorentzian(Entry body) {
    Optional<Entry> time = body.get("correlation_time");
    if (time.isPresent() == body.has("width")) {
      throw body.error("give either correlation_time or width, which is its inverse");
    }
    double width = time.map(given -> 1 / positive(given)).orElseGet(() -> number(body, "width"));
    return Spectrum.lorentzianLine(number(body, "variance"), center(body), width);
  }

  private Spectrum table(Entry body) {
    double[] omega = data(body, "omega");
    double[] density = data(body, "density");
    for (String key : List.of("omega", "density")) {
      ColumnUnits.requireUnconverted(body.require(key), values, key.equals("omega"));
    }
    return Spectrum.tabulated(omega, density);
  }

  private Spectrum autocorrelation(Entry body) {
    double[] lags = values.times(body.require("lags"));
    double[] samples = values.beside(body.require("values"));
    return body.get("window")
        .map(window -> Spectrum.ofAutocorrelation(lags, samples, values.real(window)))
        .orElseGet(() -> Spectrum.ofAutocorrelation(lags, samples));
  }

  private Spectrum trace(Entry body) {
    double[] samples = data(body, "samples");
    double interval = number(body, "interval");
    return body.get("segment_length")
        .map(length -> (int) values.whole(length, 1, Integer.MAX_VALUE))
        .map(length -> Spectrum.ofTrace(samples, interval, length))
        .orElseGet(() -> Spectrum.ofTrace(samples, interval));
  }

  private double number(Entry body, String key) {
    return values.real(body.require(key));
  }

  private double center(Entry body) {
    return body.get("center").map(values::real).orElse(0.0);
  }

  private double positive(Entry entry) {
    if (values.real(entry) <= 0) {
      throw entry.mismatch("a positive number");
    }
    return values.real(entry);
  }

  private double[] data(Entry body, String key) {
    return values.data(body.require(key));
  }
}
