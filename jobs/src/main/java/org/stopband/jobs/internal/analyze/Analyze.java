package org.stopband.jobs.internal.analyze;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.stopband.dynamics.SimulationProgress;
import org.stopband.jobs.internal.document.JobDocument;
import org.stopband.jobs.internal.output.Outcome;
import org.stopband.jobs.internal.pulse.PulseResults;
import org.stopband.jobs.internal.scoring.Comparison;
import org.stopband.jobs.internal.scoring.PulseErrors;

/** The {@code analyze} command. */
public final class Analyze {
  public static final List<String> FILES =
      Stream.concat(
              PulseResults.FILES.stream(),
              Stream.of(
                  "gradient.csv",
                  "correlations.csv",
                  "error-transfer-matrix.csv",
                  "time-domain.csv",
                  "coherence.csv"))
          .toList();

  private Analyze() {}

  public static void checkExtras(JobDocument job, Collection<String> wanted) {
    for (String extra : wanted) {
      if (AnalysisKeys.FROM_SPECTRA.contains(extra) && job.noise().model().sources().isEmpty()) {
        throw job.error("--with " + extra + " needs a noise source with a spectrum");
      }
    }
    if (wanted.contains("coherence")) {
      job.analysis().decay();
    }
  }

  public static Outcome run(
      JobDocument job, Set<String> wanted, Consumer<SimulationProgress> listener) {
    checkExtras(job, wanted);
    var results = new PulseResults(job, "analyze", job.pulses().whole());
    results.showAmplitudes(results.pulse);
    results.warnings.addAll(job.dynamics().samplingWarningsOfAnalysis());
    PulseErrors assessment = Comparison.add(job, results, "pulse");
    List<String> chosen = AnalysisKeys.EXTRAS.stream().filter(wanted::contains).toList();
    results.settings.put("with", chosen);
    var extras = new Extras(job, results, assessment.filter());
    for (String extra : chosen) {
      switch (extra) {
        case "gradient" -> extras.gradient();
        case "correlations" -> extras.correlations();
        case "error-transfer-matrix" -> {
          if (!wanted.contains("second-order")) {
            extras.errorProcess(false);
          }
        }
        case "second-order" -> extras.errorProcess(true);
        case "monte-carlo" -> extras.monteCarlo(listener);
        case "coherence" -> new CoherenceDecay(job, results).add();
        case "filter-function-gradient" -> extras.filterFunctionGradient();
        case "control-matrix" -> extras.controlMatrix();
        case "correlation-filter-functions" -> extras.correlationFilterFunctions();
        case "second-order-filter-functions" -> extras.secondOrderFilterFunctions();
        default -> extras.timeDomain();
      }
    }
    if (!assessment.hasNoise()) {
      results.notes.add("No noise source has a spectrum, so there is no infidelity.");
    }
    return results.finish();
  }
}
