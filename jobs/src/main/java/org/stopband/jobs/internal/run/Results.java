package org.stopband.jobs.internal.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.stopband.filterfunc.FilterFunction;
import org.stopband.jobs.internal.Version;
import org.stopband.jobs.internal.output.Outcome;
import org.stopband.jobs.internal.output.Summary;
import org.stopband.jobs.internal.read.JobFile;
import org.stopband.plotting.Figure;
import org.stopband.plotting.Plots;
import org.stopband.pulse.Band;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.FrequencyRule;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.Complex;
import org.stopband.quantum.Operator;

/** Collects an outcome. It starts with what every command reports about its pulse. */
final class Results {
  /** The files of every command. */
  static final List<String> FILES =
      List.of(
          "result.json",
          "report.html",
          "pulse.csv",
          "pulse.png",
          "pulse.svg",
          "filter-function.csv",
          "filter-function.png",
          "filter-function.svg");

  private static final int MOST_SEGMENTS_SHOWN = 1_000_000;

  final Assessment assessment;
  final Map<String, Object> values = new LinkedHashMap<>();
  final Map<String, Object> settings = new LinkedHashMap<>();
  final Map<String, Supplier<Outcome.Columns>> tables = new LinkedHashMap<>();
  final Map<String, Supplier<String>> documents = new LinkedHashMap<>();
  final List<String> notes = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();

  private final JobFile job;
  private final String command;
  private final Map<String, Assessment> byLabel = new LinkedHashMap<>();
  private final List<Outcome.Plot> plots = new ArrayList<>();

  /** The pulse appears under {@code label}, beside the job's compared pulses. */
  Results(JobFile job, String command, String label, PulseSequence pulse) {
    this.job = job;
    this.command = command;
    assessment = Assessment.of(job, pulse);
    String unique = label;
    while (job.pulses().compared().containsKey(unique)) {
      unique += "*";
    }
    byLabel.put(unique, assessment);
    Map<String, Object> compared = new LinkedHashMap<>();
    job.pulses()
        .compared()
        .forEach(
            (name, other) -> {
              Assessment ofOther = Assessment.of(job, other);
              byLabel.put(name, ofOther);
              compared.put(name, ofOther.errors());
            });
    values.putAll(assessment.errors());
    if (!compared.isEmpty()) {
      values.put("compare", compared);
    }
    warnings.addAll(assessment.infidelity().warnings());
    if (assessment.hasNoise() && job.noise().rule().min() == job.noise().rule().max()) {
      warnings.add("One frequency spans no band, so only quasi-static noise counts.");
    }
    if (assessment.stateInfidelity().isPresent()) {
      notes.add(
          "The total error counts the infidelity of the whole gate, which covers all initial states.");
    }
    addSettings(job.noise().rule());
    addPulse(pulse);
    addFilterFunction(assessment.filter());
  }

  static Map<String, Object> byName(List<String> names, Function<String, Object> value) {
    Map<String, Object> map = new LinkedHashMap<>();
    names.forEach(name -> map.put(name, value.apply(name)));
    return map;
  }

  /** The "re" or the "im" parts. */
  static double[] part(String part, Complex[] numbers) {
    return Arrays.stream(numbers)
        .mapToDouble(part.equals("re") ? Complex::re : Complex::im)
        .toArray();
  }

  String withTimeUnit(double time) {
    return Summary.plain(time)
        + job.timeUnit().map(unit -> " " + unit.replace("us", "µs")).orElse("");
  }

  private void addSettings(FrequencyRule rule) {
    settings.put("job", String.valueOf(job.file().getFileName()));
    settings.put("parameters", job.parameters());
    job.timeUnit().ifPresent(unit -> settings.put("time_unit", unit));
    settings.put("dims", Arrays.stream(assessment.pulse().dims()).boxed().toList());
    if (assessment.pulse().subspace().length < assessment.pulse().dimension()) {
      settings.put("subspace", Arrays.stream(assessment.pulse().subspace()).boxed().toList());
    }
    Map<String, Object> omega = new LinkedHashMap<>();
    omega.put("min", rule.min());
    if (Double.isFinite(rule.max())) {
      omega.put("max", rule.max());
    }
    if (rule instanceof Band band) {
      omega.put("rtol", band.tolerance());
    } else if (rule instanceof Frequencies grid) {
      omega.put("points", grid.size());
    }
    settings.put("omega", omega);
  }

  private void addPulse(PulseSequence pulse) {
    values.put("duration", pulse.duration());
    Operator propagator = assessment.filter().controlMatrix().propagator();
    values.put(
        "propagator",
        byName(
            List.of("re", "im"),
            part -> part.equals("re") ? propagator.real() : propagator.imaginary()));
    if (pulse.segmentCount() > MOST_SEGMENTS_SHOWN) {
      notes.add("The pulse train is too long to be drawn or tabulated.");
      return;
    }
    tables.put("pulse.csv", () -> bySegment(pulse, pulse::amplitudes));
    if (!pulse.controls().isEmpty()) {
      plot("pulse", "The amplitude of each control.", () -> Plots.pulse(pulse));
    }
  }

  /** A table with a row for each segment and a column for each control. */
  static Outcome.Columns bySegment(PulseSequence pulse, Function<String, double[]> ofControl) {
    List<String> header = new ArrayList<>(List.of("t", "dt"));
    List<double[]> columns =
        new ArrayList<>(
            List.of(Arrays.copyOf(pulse.times(), (int) pulse.segmentCount()), pulse.durations()));
    for (String control : pulse.controls()) {
      header.add(control);
      columns.add(ofControl.apply(control));
    }
    return new Outcome.Columns(header, columns);
  }

  private void addFilterFunction(FilterFunction filter) {
    values.put("omega", filter.frequencies().values());
    values.put("filter_function", byName(filter.sources(), filter::values));
    Map<String, Map<String, Object>> crossTerms = new LinkedHashMap<>();
    for (List<String> pair : assessment.correlated()) {
      Complex[] term = filter.crossTerm(pair.get(0), pair.get(1));
      crossTerms
          .computeIfAbsent(pair.get(0), first -> new LinkedHashMap<>())
          .put(pair.get(1), byName(List.of("re", "im"), part -> part(part, term)));
    }
    if (!crossTerms.isEmpty()) {
      values.put("cross_filter_function", crossTerms);
    }
    if (filter.sources().isEmpty()) {
      return;
    }
    NoiseModel noise = job.noise().model();
    tables.put("filter-function.csv", () -> byFrequency(filter, noise));
    Map<String, FilterFunction> filters = new LinkedHashMap<>();
    byLabel.forEach((label, pulse) -> filters.put(label, pulse.filter()));
    plot(
        "filter-function",
        assessment.hasNoise()
            ? "The filter function F and the spectrum S of each noise source. Their overlap is the infidelity."
            : "The filter function of each noise source.",
        () ->
            filters.size() == 1
                ? Plots.filterFunction(filter, noise)
                : Plots.filterFunctions(filters, noise));
  }

  private static Outcome.Columns byFrequency(FilterFunction filter, NoiseModel noise) {
    List<String> header = new ArrayList<>(List.of("omega"));
    List<double[]> columns = new ArrayList<>(List.of(filter.frequencies().values()));
    for (String source : filter.sources()) {
      header.add("F_" + source);
      columns.add(filter.values(source));
    }
    for (String source : noise.sources()) {
      header.add("S_" + source);
      columns.add(noise.spectrum(source).at(filter.frequencies()));
    }
    return new Outcome.Columns(header, columns);
  }

  void plot(String name, String caption, Supplier<Figure> figure) {
    plots.add(
        new Outcome.Plot(
            name,
            caption,
            () -> job.timeUnit().map(unit -> figure.get().withTimeUnit(unit)).orElseGet(figure)));
  }

  Outcome finish() {
    PulseSequence pulse = assessment.pulse();
    String title =
        job.name()
            + ": "
            + Summary.counted(pulse.dimension(), "level")
            + ", "
            + Summary.counted(pulse.segmentCount(), "segment")
            + ", duration "
            + withTimeUnit(pulse.duration());
    Map<String, Object> result = new LinkedHashMap<>();
    result.put("format", Version.FORMAT);
    result.put("version", Version.PROGRAM);
    result.put("command", command);
    result.put("settings", settings);
    result.put("warnings", warnings);
    result.putAll(values);
    return new Outcome(
        new Summary(
            title, ErrorTable.of(byLabel, job.optimization().initialState().isEmpty()), notes),
        result,
        settings,
        warnings,
        tables,
        plots,
        documents);
  }
}
