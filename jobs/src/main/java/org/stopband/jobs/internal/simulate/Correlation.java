package org.stopband.jobs.internal.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.stopband.jobs.internal.document.Values;
import org.stopband.jobs.internal.pulse.Limits;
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
    double min = values.real(entry.allowing("min", "max", "points").require("min"));
    double span = values.real(entry.require("max")) - min;
    int count = (int) values.whole(entry.require("points"), 2, Limits.FREQUENCIES);
    return IntStream.range(0, count).mapToObj(k -> min + span * k / (count - 1)).toList();
  }
}
