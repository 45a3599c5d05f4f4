package org.stopband.plotting.internal.quantity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.stopband.filterfunc.FilterFunction;
import org.stopband.plotting.internal.axis.Scale;
import org.stopband.plotting.internal.chart.Drawing;
import org.stopband.plotting.internal.chart.Drawing.Curve;
import org.stopband.plotting.internal.chart.Drawing.LegendEntry;
import org.stopband.plotting.internal.chart.Drawing.Panel;
import org.stopband.plotting.internal.chart.Drawing.Pen;
import org.stopband.plotting.internal.chart.Drawing.Trace;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.Spectrum;
import org.stopband.pulse.internal.Names;

/** Lays out filter functions, and the spectra below them. */
public final class FilterDrawing {
  /** F is a square, so this ratio is that of two amplitudes 14 digits apart. */
  private static final double NEGLIGIBLE = 1e-28;

  /** F of one source under one pulse, and the level below which it is rounding error. */
  private record Response(String source, String label, Curve curve, double floor) {
    boolean isZero() {
      return curve.peak() <= floor;
    }
  }

  private final List<String> labels;
  private final List<String> sources;
  private final List<Response> responses = new ArrayList<>();
  private final List<Response> nonzero;
  private final List<Response> shown;

  private FilterDrawing(Map<String, FilterFunction> byLabel, List<String> sources) {
    labels = List.copyOf(byLabel.keySet());
    this.sources = sources;
    byLabel.forEach(this::add);
    nonzero = responses.stream().filter(each -> !each.isZero()).toList();
    double highest = nonzero.stream().mapToDouble(each -> each.curve.peak()).max().orElse(0);
    shown = nonzero.stream().filter(each -> each.curve.peak() > NEGLIGIBLE * highest).toList();
  }

  public static Drawing of(
      Map<String, FilterFunction> byLabel, NoiseModel noise, List<String> chosen) {
    List<String> all = sources(byLabel);
    if (!byLabel.isEmpty()) {
      noise.sources().forEach(source -> Names.indexOf(Names.SOURCE, all, source));
    }
    chosen.forEach(source -> Names.indexOf(Names.SOURCE, all, source));
    var whole = new FilterDrawing(byLabel, chosen.stream().distinct().toList());
    List<String> felt = whole.felt();
    FilterDrawing drawing = felt.equals(whole.sources) ? whole : new FilterDrawing(byLabel, felt);
    NoiseModel shown =
        noise.only(noise.sources().stream().filter(felt::contains).toArray(String[]::new));
    List<Panel> panels = new ArrayList<>(List.of(drawing.filterPanel()));
    if (!shown.sources().isEmpty()) {
      panels.add(drawing.spectrumPanel(shown));
    }
    List<LegendEntry> legend = drawing.legend(shown);
    whole.sources.stream()
        .filter(source -> !felt.contains(source))
        .forEach(source -> legend.add(new LegendEntry(source, "F ≈ 0 for every pulse", Pen.BLANK)));
    return new Drawing(
        Scale.FREQUENCY.holding(frequencies(drawing.responses.stream()), 0), panels, legend);
  }

  public static List<String> sources(Map<String, FilterFunction> byLabel) {
    return byLabel.values().stream()
        .flatMap(filter -> filter.sources().stream())
        .distinct()
        .toList();
  }

  /** In a comparison, a source that no pulse feels would only use up the colours. */
  private List<String> felt() {
    List<String> felt = new ArrayList<>(sources);
    felt.retainAll(nonzero.stream().map(Response::source).toList());
    return labels.size() > 1 && !felt.isEmpty() ? felt : sources;
  }

  private void add(String label, FilterFunction filter) {
    double[] omega =
        Arrays.stream(filter.frequencies().values()).filter(value -> value > 0).toArray();
    for (String source : sources.stream().filter(filter.sources()::contains).toList()) {
      double[] all = filter.values(source);
      double[] values = Arrays.copyOfRange(all, all.length - omega.length, all.length);
      String name = label.isEmpty() ? source : source + ", " + label;
      Curve curve = Curve.positive(name, pen(source, labels.indexOf(label)), omega, values);
      double floor = NEGLIGIBLE * FilterFunctionBound.of(filter.pulse(), source);
      responses.add(new Response(source, label, curve, floor));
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
    DoubleStream extents =
        shown.stream().flatMapToDouble(each -> CurveEnvelope.extent(each.curve, each.floor));
    Scale vertical = Scale.logarithmic("Filter function F(ω)").holding(extents, Scale.MARGIN);
    List<Curve> curves = nonzero.stream().map(Response::curve).toList();
    return new Panel(vertical, Trace.LINE, curves, 3, emptyMessage("F(ω) is zero to rounding"));
  }

  private Panel spectrumPanel(NoiseModel noise) {
    List<Curve> curves =
        noise.sources().stream()
            .map(source -> spectrum(source, noise.spectrum(source)))
            .filter(curve -> curve.peak() > 0)
            .toList();
    DoubleStream extents = curves.stream().flatMapToDouble(curve -> CurveEnvelope.extent(curve, 0));
    Scale vertical = Scale.logarithmic("Spectrum S(ω)").holding(extents, 2 * Scale.MARGIN);
    boolean anyStatic = noise.sources().stream().anyMatch(source -> isStatic(noise, source));
    String message = emptyMessage(anyStatic ? "The noise is quasi-static" : "S(ω) is zero");
    return new Panel(vertical, Trace.LINE, curves, 2, message);
  }

  /** S on the grids of all the pulses that have the source. */
  private Curve spectrum(String source, Spectrum spectrum) {
    Pen pen = pen(source);
    Stream<Response> own = responses.stream().filter(each -> each.source.equals(source));
    double[] omega = frequencies(own).sorted().distinct().toArray();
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

  private String emptyMessage(String otherwise) {
    if (responses.isEmpty()) {
      return labels.isEmpty() ? "There are no filter functions" : "There are no noise sources";
    }
    return responses.stream().allMatch(each -> each.curve.x().length == 0)
        ? "No frequency is above zero"
        : otherwise;
  }

  /** An entry for each curve or, where that is shorter, for each colour and each line style. */
  private List<LegendEntry> legend(NoiseModel noise) {
    List<LegendEntry> entries = new ArrayList<>();
    boolean factored = sources.size() > 1 && labels.size() > 1;
    if (factored) {
      sources.forEach(
          source -> entries.add(new LegendEntry(source, remark(noise, source), pen(source))));
      for (int pulse = 0; pulse < labels.size(); pulse++) {
        entries.add(
            new LegendEntry(List.of(labels.get(pulse)), "", new Pen(Pen.GREY, pulse), pulse == 0));
      }
    }
    for (Response response : responses) {
      String remark = remark(response);
      if (!factored || !remark.isEmpty()) {
        List<String> names = List.of(response.source, response.label);
        String note = remark.isEmpty() ? remark(noise, response.source) : remark;
        entries.add(new LegendEntry(names, note, response.curve.pen(), false));
      }
    }
    return entries;
  }

  private static boolean isStatic(NoiseModel noise, String source) {
    return noise.sources().contains(source) && noise.spectrum(source).staticVariance() > 0;
  }

  /** A logarithmic axis cannot show the line of S at ω = 0. */
  private String remark(NoiseModel noise, String source) {
    if (!isStatic(noise, source)) {
      return "";
    }
    return spectrum(source, noise.spectrum(source)).peak() > 0
        ? "partly quasi-static"
        : "quasi-static";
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
