package org.stopband.jobs.internal.pulse;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.stopband.jobs.internal.document.Values;
import org.stopband.jobs.internal.output.Outcome;
import org.stopband.jobs.internal.output.Summary;
import org.stopband.jobs.internal.yaml.Entry;
import org.stopband.kernels.Activity;
import org.stopband.quantum.DressedLevels;
import org.stopband.quantum.internal.operators.OperatorSum;

/** The key {@code dressed}, under which the levels of a job are the eigenstates of its drift. */
public final class DressedKey {
  private DressedKey() {}

  /** The job's reader of values, which expresses operators in dressed levels if the job asks. */
  static Values read(Entry root, Values bare, int[] dims) {
    if (!root.get("dressed").map(Entry::flag).orElse(false)) {
      return bare;
    }
    Entry key = root.require("dressed");
    if (root.get("generator")
        .filter(kind -> !kind.text("a generator").equals("hamiltonian"))
        .isPresent()) {
      throw key.error(
          "this needs a Hamiltonian, but the job's generator is "
              + root.require("generator").text("a generator"));
    }
    Entry drift =
        root.get("drift")
            .orElseThrow(
                () ->
                    key.error(
                        "dressed levels are the eigenstates of the drift, but the job has none"));
    if (Values.hasKet(drift)) {
      throw drift.error(
          "kets name the dressed levels, which this drift defines; write it with ketbra(m, n), which is bare");
    }
    OperatorSum operator = bare.hermitian(drift, dims);
    DressedLevels levels =
        Activity.phase(
            () -> "finding the dressed levels",
            () -> drift.attempt(() -> DressedLevels.of(operator.assembled())));
    return new Values(bare.scope(), bare.files(), Optional.of(levels));
  }

  /**
   * Says that the levels are dressed, if they are. The warnings go here and not to the job, whose
   * own would pass to every point of a sweep.
   */
  public static void report(Values values, Outcome outcome) {
    values
        .dressed()
        .ifPresent(
            levels -> {
              double least = Arrays.stream(levels.overlaps()).min().orElseThrow();
              Map<String, Object> result = new LinkedHashMap<>();
              result.put("energies", levels.energies());
              result.put("overlaps", levels.overlaps());
              result.put("least_overlap", least);
              outcome.settings.put("levels", "dressed");
              outcome.values.put("dressed", result);
              outcome.warnings.addAll(levels.warnings());
              outcome.answer.notes.add(
                  "The levels are dressed: eigenstates of the drift, each with at least "
                      + Summary.plain(Math.floor(1e4 * least) / 100)
                      + "% of its bare level.");
            });
  }
}
