package org.stopband.jobs.internal.run;

import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.stopband.filterfunc.InfidelityGradient;
import org.stopband.jobs.internal.output.Outcome;
import org.stopband.jobs.internal.read.JobFile;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.Flattening;

/** The {@code analyze} command. */
public final class Analyze {
  /** What {@code --with} may ask for. */
  public static final List<String> EXTRAS = List.of("gradient");

  public static final List<String> FILES =
      Stream.concat(Results.FILES.stream(), Stream.of("gradient.csv")).toList();

  private Analyze() {}

  public static Outcome run(JobFile job, Set<String> extras) {
    if (!extras.isEmpty() && job.noise().model().sources().isEmpty()) {
      throw job.error(
          "--with " + String.join(",", extras) + " needs a noise source with a spectrum");
    }
    if (extras.contains("gradient")) {
      job.checkRoomForGradient();
    }
    var results = new Results(job, "analyze", "pulse", job.pulses().whole());
    results.settings.put("with", EXTRAS.stream().filter(extras::contains).toList());
    if (extras.contains("gradient")) {
      addGradient(job, results);
    }
    if (!results.assessment.hasNoise()) {
      results.notes.add("No noise source has a spectrum, so there is no infidelity.");
    }
    return results.finish();
  }

  private static void addGradient(JobFile job, Results results) {
    PulseSequence pulse = job.pulses().whole();
    InfidelityGradient gradient =
        InfidelityGradient.of(pulse, job.noise().model(), job.noise().grid());
    results.tables.put("gradient.csv", () -> Results.bySegment(pulse, gradient::values));
    if (job.pulses().named().isEmpty()) {
      results.values.put("gradient", Results.byName(pulse.controls(), gradient::values));
      return;
    }
    Map<String, Map<String, double[]>> byPulse = new LinkedHashMap<>();
    List<PulseSequence> occurrences = Flattening.leaves(pulse);
    for (String control : pulse.controls()) {
      IdentityHashMap<PulseSequence, double[]> sums =
          summedByPulse(occurrences, gradient.values(control));
      job.pulses()
          .named()
          .forEach(
              (name, part) ->
                  byPulse
                      .computeIfAbsent(name, unused -> new LinkedHashMap<>())
                      .put(
                          control, sums.getOrDefault(part, new double[(int) part.segmentCount()])));
    }
    results.values.put("gradient", byPulse);
  }

  private static IdentityHashMap<PulseSequence, double[]> summedByPulse(
      List<PulseSequence> occurrences, double[] bySegment) {
    IdentityHashMap<PulseSequence, double[]> sums = new IdentityHashMap<>();
    int at = 0;
    for (PulseSequence part : occurrences) {
      double[] sum = sums.computeIfAbsent(part, unused -> new double[(int) part.segmentCount()]);
      for (int segment = 0; segment < sum.length; segment++) {
        sum[segment] += bySegment[at++];
      }
    }
    return sums;
  }
}
