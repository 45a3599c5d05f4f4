package org.stopband.jobs.internal.run;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.stopband.filterfunc.FilterFunction;
import org.stopband.filterfunc.Infidelity;
import org.stopband.jobs.internal.read.JobFile;
import org.stopband.pulse.PulseSequence;

/** How one pulse fares against a job's target and noise. */
record Assessment(FilterFunction filter, Infidelity infidelity, Optional<Double> targetError) {
  static Assessment of(JobFile job, PulseSequence pulse) {
    FilterFunction filter = FilterFunction.of(pulse, job.noise().grid());
    return new Assessment(
        filter, filter.infidelity(job.noise().model()), job.optimization().targetError(pulse));
  }

  PulseSequence pulse() {
    return filter.pulse();
  }

  boolean hasNoise() {
    return !infidelity.sources().isEmpty();
  }

  double totalError() {
    return targetError.orElse(0.0) + infidelity.total();
  }

  /** The keys of a result that hold errors. */
  Map<String, Object> errors() {
    Map<String, Object> errors = new LinkedHashMap<>();
    targetError.ifPresent(error -> errors.put("target_error", error));
    if (hasNoise() || targetError.isPresent()) {
      Map<String, Object> parts = new LinkedHashMap<>();
      parts.put("total", infidelity.total());
      parts.put("by_source", Results.byName(infidelity.sources(), infidelity::bySource));
      parts.put("leakage", infidelity.leakage());
      parts.put("uncertainty", infidelity.uncertainty());
      parts.put("band", List.of(infidelity.minFrequency(), infidelity.maxFrequency()));
      errors.put("infidelity", parts);
    }
    targetError.ifPresent(error -> errors.put("total_error", totalError()));
    return errors;
  }
}
