package org.stopband.jobs.internal.pulse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.stopband.files.internal.AtomicFiles;
import org.stopband.files.internal.spectrum.UnitOfTime;
import org.stopband.jobs.internal.document.JobDocument;
import org.stopband.jobs.internal.output.ComplexArray;
import org.stopband.jobs.internal.output.Outcome;
import org.stopband.jobs.internal.output.Summary;
import org.stopband.plotting.Figure;
import org.stopband.plotting.Plots;
import org.stopband.pulse.Band;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.FrequencyRule;
import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.Complex;
import org.stopband.quantum.Operator;

/** Collects an outcome. It starts with what every command reports about its pulse. */
public final class PulseResults {
  /** The files of every command, beside its figures. */
  public static final List<String> FILES =
      List.of("result.json", "result.npz", "report.html", "pulse.csv", "filter-function.csv");

  private static final int MOST_SEGMENTS_SHOWN = 1_000_000;

  public final PulseSequence pulse;
  public final Map<String, Object> values = new LinkedHashMap<>();
  public final Map<String, Object> settings = new LinkedHashMap<>();
  public final Map<String, Supplier<Outcome.Columns>> tables = new LinkedHashMap<>();
  public final Map<String, AtomicFiles.Content> documents = new LinkedHashMap<>();
  public final List<String> notes = new ArrayList<>();
  public final List<String> warnings = new ArrayList<>();

  private final JobDocument job;
  private final String command;
  private final List<Outcome.Plot> plots = new ArrayList<>();

  /** The summary's heading row, and then its figures. */
  public final List<List<String>> table = new ArrayList<>();

  public PulseResults(JobDocument job, String command, PulseSequence pulse) {
    this.job = job;
    this.command = command;
    this.pulse = pulse;
    addSettings();
    values.put("duration", pulse.duration());
  }

  public static ComplexArray complex(Operator operator) {
    return ComplexArray.of(part -> part.equals("re") ? operator.real() : operator.imaginary());
  }

  public static Map<String, Object> byName(List<String> names, Function<String, Object> value) {
    Map<String, Object> map = new LinkedHashMap<>();
    names.forEach(name -> map.put(name, value.apply(name)));
    return map;
  }

  /** The "re" or the "im" parts. */
  public static double[] part(String part, Complex[] numbers) {
    return Arrays.stream(numbers)
        .mapToDouble(part.equals("re") ? Complex::real : Complex::imaginary)
        .toArray();
  }

  public String withTimeUnit(double time) {
    return Summary.plain(time)
        + job.timeUnit().map(unit -> " " + UnitOfTime.of(unit).symbol).orElse("");
  }

  private void addSettings() {
    settings.put("job", String.valueOf(job.file().getFileName()));
    settings.put("parameters", job.parameters());
    job.timeUnit().ifPresent(unit -> settings.put("time_unit", unit));
    settings.put("dims", Arrays.stream(pulse.dims()).boxed().toList());
    if (pulse.subspace().length < pulse.dimension()) {
      settings.put("subspace", Arrays.stream(pulse.subspace()).boxed().toList());
    }
  }

  /** Warns if a run has fewer samples than the job asked for. */
  public void checkSamples(int taken) {
    if (taken < job.dynamics().samples()) {
      warnings.add(
          "The run was cancelled after " + taken + " of " + job.dynamics().samples() + " samples.");
    }
  }

  public void addRuleSettings() {
    FrequencyRule rule = job.noise().rule();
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

  public void showAmplitudes(PulseSequence pulse) {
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
  public static Outcome.Columns bySegment(
      PulseSequence pulse, Function<String, double[]> ofControl) {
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

  public void plot(String name, String caption, Supplier<Figure> figure) {
    plots.add(
        new Outcome.Plot(
            name,
            caption,
            () -> job.timeUnit().map(unit -> figure.get().withTimeUnit(unit)).orElseGet(figure)));
  }

  public Outcome finish() {
    String title =
        job.name()
            + ": "
            + Summary.counted(pulse.dimension(), "level")
            + ", "
            + Summary.counted(pulse.segmentCount(), "segment")
            + ", duration "
            + withTimeUnit(pulse.duration());
    Map<String, Object> result = Outcome.result(command, settings, warnings);
    result.putAll(values);
    return new Outcome(
        new Summary(title, table, notes), result, settings, warnings, tables, plots, documents);
  }
}
