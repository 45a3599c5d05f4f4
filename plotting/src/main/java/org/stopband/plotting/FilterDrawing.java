package org.stopband.plotting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stopband.filterfunc.FilterFunction;
import org.stopband.plotting.Drawing.Curve;
import org.stopband.plotting.Drawing.LegendEntry;
import org.stopband.plotting.Drawing.Panel;
import org.stopband.plotting.Drawing.Pen;
import org.stopband.plotting.Drawing.Scale;
import org.stopband.plotting.Drawing.Spacing;
import org.stopband.plotting.Drawing.Span;
import org.stopband.plotting.Drawing.Trace;
import org.stopband.plotting.Drawing.Unit;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.Spectrum;
import org.stopband.pulse.internal.Names;

/** Lays out filter functions, and the spectra below them. */
final class FilterDrawing {
  /** F is a square, so this ratio is that of two amplitudes 14 digits apart. */
  private static final double NEGLIGIBLE = 1e-28;

  private static final String NO_FREQUENCY = "No frequency is above zero";

  /** F of one source under one pulse, and the level below which it is rounding error. */
  private record Response(String source, Curve curve, double floor) {
    boolean isZero() {
      return curve.peak() <= floor;
    }
  }

  private final List<String> labels;
  private final List<String> sources;
  private final List<Response> responses = new ArrayList<>();
  private final List<Response> shown;

  private FilterDrawing(Map<String, FilterFunction> byLabel) {
    labels = List.copyOf(byLabel.keySet());
    sources =
        byLabel.values().stream().flatMap(filter -> filter.sources().stream()).distinct().toList();
    byLabel.forEach(this::add);
    double highest =
        responses.stream()
            .filter(each -> !each.isZero())
            .mapToDouble(each -> each.curve.peak())
            .max()
            .orElse(0);
    shown =
        responses.stream()
            .filter(each -> !each.isZero() && each.curve.peak() > NEGLIGIBLE * highest)
            .toList();
  }

  static Drawing of(Map<String, FilterFunction> byLabel, NoiseModel noise) {
    var drawing = new FilterDrawing(byLabel);
    List<Panel> panels = new ArrayList<>(List.of(drawing.filterPanel()));
    if (!noise.sources().isEmpty() && !byLabel.isEmpty()) {
      panels.add(drawing.spectrumPanel(noise));
    }
    Span band = Spans.logarithmic(frequencies(drawing.responses.stream()), 0);
    return new Drawing(
        new Scale("Angular frequency ω", Unit.RATE, Spacing.LOGARITHMIC, band),
        panels,
        drawing.legend());
  }

  private void add(String label, FilterFunction filter) {
    double[] omega =
        Arrays.stream(filter.frequencies().values()).filter(value -> value > 0).toArray();
    for (String source : filter.sources()) {
      double[] values = filter.values(source);
      Curve curve =
          Curve.positive(
              label.isEmpty() ? source : source + ", " + label,
              pen(source, labels.indexOf(label)),
              omega,
              Arrays.copyOfRange(values, values.length - omega.length, values.length));
      responses.add(
          new Response(source, curve, NEGLIGIBLE * FilterBound.of(filter.pulse(), source)));
    }
  }

  /** With only one source, the colours are free to tell the pulses apart. */
  private Pen pen(String source, int pulse) {
    if (labels.size() == 1) {
      return pen(source);
    }
    return sources.size() == 1 ? Pen.number(pulse) : new Pen(sources.indexOf(source), pulse);
  }

  private Pen pen(String source) {
    if (labels.size() > 1 && sources.size() == 1) {
      return new Pen(Pen.GREY, 0);
    }
    int index = sources.indexOf(source);
    return labels.size() == 1 ? Pen.number(index) : new Pen(index, 0);
  }

  private Panel filterPanel() {
    Span span =
        Spans.logarithmic(
            shown.stream().flatMapToDouble(each -> Spans.extent(each.curve, each.floor)),
            Spans.MARGIN);
    return new Panel(
        new Scale("Filter function F(ω)", Unit.NONE, Spacing.LOGARITHMIC, span),
        Trace.LINE,
        responses.stream().filter(each -> !each.isZero()).map(Response::curve).toList(),
        3,
        excuse("F(ω) is zero to rounding"));
  }

  private Panel spectrumPanel(NoiseModel noise) {
    List<Curve> curves =
        noise.sources().stream()
            .map(source -> spectrum(source, noise.spectrum(source)))
            .filter(curve -> curve.peak() > 0)
            .toList();
    Span span =
        Spans.logarithmic(
            curves.stream().flatMapToDouble(curve -> Spans.extent(curve, 0)), 2 * Spans.MARGIN);
    return new Panel(
        new Scale("Spectrum S(ω)", Unit.NONE, Spacing.LOGARITHMIC, span),
        Trace.LINE,
        curves,
        2,
        excuse("S(ω) is zero"));
  }

  /** S on the grids of all the pulses that have the source. */
  private Curve spectrum(String source, Spectrum spectrum) {
    Pen pen = pen(sources.get(Names.indexOf(Names.SOURCE, sources, source)));
    double[] all =
        frequencies(responses.stream().filter(each -> each.source.equals(source)))
            .sorted()
            .toArray();
    double[] omega =
        IntStream.range(0, all.length)
            .filter(k -> k == 0 || all[k] > all[k - 1])
            .mapToDouble(k -> all[k])
            .toArray();
    try {
      return Curve.positive(source, pen, omega, Arrays.stream(omega).map(spectrum::at).toArray());
    } catch (IllegalArgumentException refused) {
      throw new IllegalArgumentException(
          "cannot plot the spectrum of '" + source + "': " + refused.getMessage(), refused);
    }
  }

  private static DoubleStream frequencies(Stream<Response> responses) {
    return responses.flatMapToDouble(each -> Arrays.stream(each.curve.x()));
  }

  private String excuse(String otherwise) {
    if (responses.isEmpty()) {
      return labels.isEmpty() ? "There are no filter functions" : "There are no noise sources";
    }
    return responses.stream().allMatch(each -> each.curve.x().length == 0)
        ? NO_FREQUENCY
        : otherwise;
  }

  /** An entry for each curve or, where that is shorter, for each colour and each line style. */
  private List<LegendEntry> legend() {
    List<LegendEntry> entries = new ArrayList<>();
    boolean factored = sources.size() > 1 && labels.size() > 1;
    if (factored) {
      sources.forEach(source -> entries.add(new LegendEntry(source, "", pen(source))));
      for (int pulse = 0; pulse < labels.size(); pulse++) {
        entries.add(new LegendEntry(labels.get(pulse), "", new Pen(Pen.GREY, pulse), pulse == 0));
      }
    }
    for (Response response : responses) {
      String remark = remark(response);
      if (!factored || !remark.isEmpty()) {
        entries.add(new LegendEntry(response.curve.name(), remark, response.curve.pen()));
      }
    }
    return entries;
  }

  private String remark(Response response) {
    if (shown.contains(response) || response.curve.x().length == 0) {
      return "";
    }
    if (response.isZero()) {
      return response.curve.peak() == 0 ? "F = 0" : "F ≈ 0";
    }
    return "F below the axis";
  }
}
