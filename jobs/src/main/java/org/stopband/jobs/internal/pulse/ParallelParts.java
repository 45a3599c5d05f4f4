package org.stopband.jobs.internal.pulse;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.stopband.jobs.internal.yaml.Entry;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.IdealGates;
import org.stopband.pulse.internal.register.CommonSteps;
import org.stopband.quantum.internal.Matrices;

/** The items of a {@code parallel}, merged into one list of segments. */
final class ParallelParts {
  private final List<Entry> items;
  private final List<PulseSequence> parts;
  final CommonSteps steps;

  ParallelParts(List<Entry> items, List<PulseSequence> parts) {
    this.items = items;
    this.parts = parts.stream().map(PulseSequence::flattened).toList();
    steps = new CommonSteps(this.parts);
  }

  /** Each control's amplitudes, from the one part in which they are not all zero. */
  Map<String, double[]> amplitudes() {
    Map<String, double[]> merged = new HashMap<>();
    for (String control : parts.get(0).controls()) {
      int owner = -1;
      for (int k = 0; k < parts.size(); k++) {
        double[] own = parts.get(k).amplitudes(control);
        if (Arrays.stream(own).allMatch(amplitude -> amplitude == 0)) {
          continue;
        }
        if (owner >= 0) {
          throw overlap(owner, k, "both drive control '" + control + "'");
        }
        int part = k;
        owner = part;
        merged.put(
            control,
            IntStream.range(0, steps.durations.length)
                .map(common -> steps.segmentOf(part, common))
                .mapToDouble(segment -> segment < 0 ? 0 : own[segment])
                .toArray());
      }
    }
    return merged;
  }

  /** The ideal gates, by segment. Those that coincide must commute, since they have no order. */
  Map<Integer, ComplexMatrix> gates() {
    var own = parts.stream().map(IdealGates::of).toList();
    Map<Integer, ComplexMatrix> merged = new HashMap<>();
    for (int common = 0; common < steps.durations.length; common++) {
      for (int k = 0; k < parts.size(); k++) {
        ComplexMatrix gate = own.get(k).get(steps.segmentOf(k, common));
        if (gate == null) {
          continue;
        }
        for (int earlier = 0; earlier < k; earlier++) {
          ComplexMatrix other = own.get(earlier).get(steps.segmentOf(earlier, common));
          if (other != null && !commute(gate, other)) {
            throw overlap(earlier, k, "they have ideal gates at one time that do not commute");
          }
        }
        merged.merge(common, gate, ComplexMatrix::times);
      }
    }
    return merged;
  }

  private static boolean commute(ComplexMatrix left, ComplexMatrix right) {
    return left.times(right).plus(-1, right.times(left)).norm() <= Matrices.TOLERANCE * left.norm();
  }

  private RuntimeException overlap(int earlier, int later, String reason) {
    return items.get(later).error(label(earlier) + " and " + label(later) + " overlap: " + reason);
  }

  private String label(int part) {
    Entry item = items.get(part);
    return item.isMapping() ? "item " + part : "'" + item.text("a pulse's name") + "'";
  }
}
