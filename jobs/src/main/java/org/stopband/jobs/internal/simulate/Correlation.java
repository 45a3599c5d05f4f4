package org.stopband.jobs.internal.simulate;

import java.util.Arrays;
import java.util.List;
import org.stopband.jobs.internal.document.Range;
import org.stopband.jobs.internal.document.Values;
import org.stopband.jobs.internal.noise.OmegaKey;
import org.stopband.jobs.internal.yaml.Entry;
import org.stopband.quantum.internal.operators.OperatorSum;

/** {@code simulate.correlation}: ⟨A(u) B(0)⟩, and the frequencies of its spectrum. */
public record Correlation(OperatorSum a, OperatorSum b, List<Double> omega) {
  static Correlation read(Entry entry, Values values, int[] dims) {
    entry.allowing("a", "b", "omega");
    return new Correlation(
        values.operator(entry.require("a"), dims),
        values.operator(entry.require("b"), dims),
        entry.get("omega").map(omega -> frequencies(omega, values)).orElse(List.of()));
  }

  /** Of either sign, since the spectrum of a quantum correlation is two-sided. */
  private static List<Double> frequencies(Entry entry, Values values) {
    if (!entry.isMapping()) {
      return Arrays.stream(values.reals(entry, "a list, or {min, max, points}")).boxed().toList();
    }
    entry.allowing("min", "max", "points");
    var range = new Range(entry, values, values::real, 2, OmegaKey.MOST_POINTS);
    return Arrays.stream(range.decimals()).boxed().toList();
  }
}
