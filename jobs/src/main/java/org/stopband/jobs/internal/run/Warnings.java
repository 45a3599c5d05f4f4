package org.stopband.jobs.internal.run;

import java.util.ArrayList;
import java.util.List;
import org.stopband.filterfunc.Infidelity;
import org.stopband.jobs.internal.output.Summary;

/** Reasons to doubt an infidelity. */
final class Warnings {
  private Warnings() {}

  static List<String> about(Assessment assessment) {
    List<String> warnings = new ArrayList<>();
    Infidelity infidelity = assessment.infidelity();
    if (assessment.hasNoise() && assessment.filter().frequencies().size() == 1) {
      warnings.add("One frequency spans no band, so the infidelity is zero.");
    }
    if (infidelity.uncertainty() > 0.02 * infidelity.total()) {
      warnings.add(
          "The frequency grid is too coarse: the infidelity moves by "
              + Summary.scientific(infidelity.uncertainty())
              + " when every other point is left out. Raise omega.points.");
    }
    if (infidelity.total() > 0.1) {
      warnings.add(
          "The noise is too strong for leading order, so the infidelity is only a rough guide.");
    }
    return warnings;
  }
}
