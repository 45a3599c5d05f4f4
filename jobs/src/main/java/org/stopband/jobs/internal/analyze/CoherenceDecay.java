package org.stopband.jobs.internal.analyze;

import java.util.Arrays;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.stopband.filterfunc.Coherence;
import org.stopband.jobs.JobException;
import org.stopband.jobs.internal.document.JobDocument;
import org.stopband.jobs.internal.output.Outcome;
import org.stopband.jobs.internal.output.Summary;
import org.stopband.jobs.internal.pulse.PulseModel;
import org.stopband.jobs.internal.pulse.PulseResults;
import org.stopband.plotting.Plots;
import org.stopband.pulse.PulseSequence;

/** {@code analyze --with coherence}: the job's sequence, stretched by one of its parameters. */
final class CoherenceDecay {
  private final JobDocument job;
  private final PulseResults results;
  private final AnalysisKeys.Decay decay;
  private final Coherence coherence;

  CoherenceDecay(PulseResults results) {
    job = results.model.job;
    this.results = results;
    decay = AnalysisKeys.of(job).decay();
    coherence =
        Coherence.of(
            decay.initial(),
            this::stretched,
            results.model.noise.model(),
            results.model.noise.band());
  }

  void add() {
    double[] times = decay.times().stream().mapToDouble(Double::doubleValue).toArray();
    double[] values = valuesAt(times);
    Map<String, Object> result = Outcome.pair("times", times, "values", values);
    findT2(times, values).ifPresent(t2 -> result.put("t2", t2));
    results.values.put("coherence", result);
    results.tables.put(
        "coherence.csv", () -> new Outcome.Columns("t", times).and("coherence", values));
    results.answer.plot(
        "coherence",
        "The coherence after a sequence of each duration.",
        () ->
            Plots.coherence(
                Arrays.stream(times)
                    .map(time -> time == 0 ? 0 : stretched(time).duration())
                    .toArray(),
                values));
  }

  private double[] valuesAt(double[] times) {
    double[] values = new double[times.length];
    double worst = 0;
    for (int k = 0; k < times.length; k++) {
      Coherence.Point point = coherence.withUncertainty(times[k]);
      values[k] = point.value();
      worst = Math.max(worst, point.uncertainty());
    }
    if (worst > 1e-4) {
      results.warnings.add(
          "The coherence is uncertain by up to " + Summary.scientific(worst) + ".");
    }
    return values;
  }

  /** The duration at which the coherence is 1/e. */
  private OptionalDouble findT2(double[] times, double[] values) {
    double guess =
        IntStream.range(0, times.length)
            .filter(k -> values[k] <= Math.exp(-1))
            .mapToDouble(k -> times[k])
            .min()
            .orElse(Arrays.stream(times).max().orElseThrow());
    try {
      double t2 = coherence.t2(guess);
      double duration = stretched(t2).duration();
      results.answer.notes.add(
          "The coherence falls to 1/e at %s = %s, so T2 = %s."
              .formatted(
                  decay.parameter(), Summary.plain(t2), PulseResults.withTimeUnit(job, duration)));
      return OptionalDouble.of(duration);
    } catch (IllegalArgumentException notFound) {
      results.warnings.add("T2 was not found: " + notFound.getMessage());
      return OptionalDouble.empty();
    }
  }

  private PulseSequence stretched(double time) {
    try {
      return PulseModel.of(job.with(Map.of(decay.parameter(), time))).pulses.whole();
    } catch (JobException refused) {
      throw new IllegalArgumentException(
          "at " + decay.parameter() + " = " + time + ": " + refused.getMessage(), refused);
    }
  }
}
