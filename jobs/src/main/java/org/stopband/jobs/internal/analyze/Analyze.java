package org.stopband.jobs.internal.analyze;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.stopband.files.internal.AtomicFiles;
import org.stopband.jobs.internal.command.Request;
import org.stopband.jobs.internal.command.SweepColumns;
import org.stopband.jobs.internal.document.JobDocument;
import org.stopband.jobs.internal.output.Outcome;
import org.stopband.jobs.internal.output.Section;
import org.stopband.jobs.internal.pulse.PulseCommand;
import org.stopband.jobs.internal.pulse.PulseModel;
import org.stopband.jobs.internal.pulse.PulseResults;
import org.stopband.jobs.internal.pulse.StandaloneJob;
import org.stopband.jobs.internal.sampling.CoarseSampling;
import org.stopband.jobs.internal.scoring.Comparison;
import org.stopband.jobs.internal.scoring.PulseErrors;
import org.stopband.jobs.internal.scoring.TargetKeys;
import org.stopband.jobs.internal.simulate.SimulationKeys;

/** The command {@code analyze}. */
public final class Analyze extends PulseCommand {
  /** A small job, to which the samples of commands add their keys. */
  public static final String SAMPLE =
      """
      dims: [2]
      parameters: {rate: pi/2}
      dt: {duration: 2, segments: 4}
      control:
        x: {operator: X/2, amplitude: rate*sin(t)^2}
        y: {operator: Y0/2, amplitude: [1, 0, pi, 0]}
      noise:
        dephasing: {operator: Z/2, spectrum: 1e-2/omega}
      """;

  public Analyze() {
    super(
        "analyze",
        "Compute a pulse's filter functions and infidelity.",
        List.of("basis", "coherence", "target", "ensemble"),
        List.of(
            "gradient.csv",
            "correlations.csv",
            "error-transfer-matrix.csv",
            "time-domain.csv",
            "coherence.csv"));
  }

  @Override
  public List<String> extras() {
    return Extras.NAMES;
  }

  @Override
  public List<String> samples() {
    return List.of(
        SAMPLE + "omega: {min: 0.1}", SAMPLE + "omega: {points: 300}\ntarget: {gate: H}");
  }

  @Override
  public void read(JobDocument job) {
    AnalysisKeys.of(job);
    TargetKeys.of(job);
  }

  @Override
  public Outcome run(JobDocument job, Request request) {
    PulseModel.of(job).checkRoomForFilterFunctions();
    Extras.check(job, request.extras());
    var results = new PulseResults(job, name(), PulseModel.of(job).pulses.whole());
    results.showAmplitudes(results.pulse);
    results.warnings.addAll(SimulationKeys.of(job).samplingWarningsOfAnalysis());
    PulseErrors errors = Comparison.add(results, "pulse", results.model.pulses.terms()::addedTo);
    results.warnings.addAll(TargetKeys.of(job).warnings());
    CoarseSampling.ofAnalysis(results);
    results.settings.put("with", Extras.NAMES.stream().filter(request.extras()::contains).toList());
    if (!request.extras().isEmpty()) {
      new Extras(results, errors.filter(), request).add();
    }
    if (!errors.hasNoise()) {
      results.answer.notes.add("No noise source has a spectrum, so there is no infidelity.");
    }
    return results;
  }

  @Override
  public Optional<SweepColumns> columns() {
    List<String> merits = List.of("total_error", "infidelity.total");
    return columns(
        List.of(
            "total_error",
            "target_error",
            "pulse_errors",
            "duration",
            "infidelity",
            "monte_carlo",
            "coherence",
            "compare"),
        List.of(),
        merits,
        merits);
  }

  @Override
  public void checkSweep(JobDocument job, List<String> swept, List<String> extras) {
    PulseModel.of(job).checkRoomForFilterFunctions();
    Extras.check(job, extras);
  }

  @Override
  public Map<String, String> summaryOfBest(JobDocument job) {
    Map<String, String> rows = new LinkedHashMap<>(Map.of("target_error", "target error"));
    if (!PulseModel.of(job).noise.model().sources().isEmpty()) {
      rows.put("infidelity.total", "infidelity from noise");
      rows.put("total_error", "total error");
    }
    return rows;
  }

  @Override
  public void showBest(
      JobDocument job, Map<String, Double> point, Supplier<Map<?, ?>> result, Outcome sweep) {
    replay(job, StandaloneJob.of(job.with(point)), sweep);
  }

  /** Adds a best point's own job to a sweep, with the tables and figures of its analysis. */
  public void replay(JobDocument job, String best, Outcome sweep) {
    sweep.documents.put("pulse.yaml", AtomicFiles.text(best));
    Outcome replay = run(job.withText(best), new Request(List.of(), progress -> {}));
    sweep.tables.putAll(replay.tables);
    Section section = sweep.section("");
    replay
        .plots()
        .forEach(
            own -> section.plot(own.name(), "At the best point. " + own.caption(), own.figure()));
  }
}
