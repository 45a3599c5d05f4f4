package org.stopband.pulse.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.Sensitivity;
import org.stopband.pulse.internal.register.Overlay;
import org.stopband.pulse.internal.sensitivity.FixedSensitivity;
import org.stopband.pulse.internal.sensitivity.KnownSensitivity;
import org.stopband.quantum.internal.operators.OperatorMatrix;

/** Lists every segment of a sequence, for the tasks that cannot use its structure. */
public final class Flattening {
  /** The most segments that are ever listed. */
  public static final int MOST_SEGMENTS = 10_000_000;

  private Flattening() {}

  public static Segments of(PulseSequence pulse) {
    Structure structure = PulseAccess.structure(pulse);
    if (structure instanceof Segments segments) {
      return segments;
    }
    if (structure instanceof Structure.SideBySide beside) {
      requireListable(PulseAccess.segmentBound(pulse));
      return Overlay.of(beside);
    }
    IdentityHashMap<PulseSequence, Segments> listed = new IdentityHashMap<>();
    return joined(
        structure.terms(),
        leaves(pulse).stream().map(leaf -> listed.computeIfAbsent(leaf, Flattening::of)).toList());
  }

  /** Pieces in a row, whose terms are among these. */
  static Segments joined(Terms terms, List<Segments> pieces) {
    int[] starts = new int[pieces.size()];
    double[] durations = new double[pieces.stream().mapToInt(Segments::count).sum()];
    Map<Integer, ComplexMatrix> gates = new HashMap<>();
    double[][] amplitudes = new double[terms.controls.size()][durations.length];
    List<OperatorMatrix> drifts = new ArrayList<>(durations.length);
    for (int k = 0; k < starts.length; k++) {
      Segments piece = pieces.get(k);
      int start = drifts.size();
      starts[k] = start;
      piece.gates.forEach((segment, gate) -> gates.put(start + segment, gate));
      drifts.addAll(piece.drifts);
      System.arraycopy(piece.durations, 0, durations, starts[k], piece.count());
      for (int control = 0; control < piece.amplitudes.length; control++) {
        double[] whole = amplitudes[terms.control(piece.terms().controlNames.get(control))];
        System.arraycopy(piece.amplitudes[control], 0, whole, starts[k], piece.count());
      }
    }
    List<Sensitivity> laws =
        terms.sourceNames.stream()
            .map(name -> PiecewiseSensitivity.of(name, pieces, starts))
            .toList();
    List<CoefficientSeries> modulations =
        terms.modulatedNames.stream()
            .map(name -> CoefficientSeries.joined(name, pieces, durations.length))
            .toList();
    return new Segments(terms, durations, drifts, gates, amplitudes, modulations, laws);
  }

  static void requireListable(long segments) {
    if (segments > MOST_SEGMENTS) {
      throw new IllegalArgumentException(
          "this needs every segment listed, which works up to %s segments, but the sequence has %s"
              .formatted(MOST_SEGMENTS, segments));
    }
  }

  /** Each occurrence of a pulse that has no parts one after the other, earliest first. */
  public static List<PulseSequence> leaves(PulseSequence pulse) {
    requireListable(PulseAccess.segmentBound(pulse));
    List<PulseSequence> leaves = new ArrayList<>();
    Deque<Iterator<PulseSequence>> path = new ArrayDeque<>();
    path.push(List.of(pulse).iterator());
    while (!path.isEmpty()) {
      if (!path.element().hasNext()) {
        path.pop();
        continue;
      }
      PulseSequence next = path.element().next();
      Structure structure = PulseAccess.structure(next);
      if (structure instanceof Segments || structure instanceof Structure.SideBySide) {
        leaves.add(next);
      } else {
        path.push(Occurrences.inTurn(next));
      }
    }
    return leaves;
  }

  /** One source's law on each piece in turn, and zero on a piece that lacks the source. */
  @SuppressWarnings("ArrayRecordComponent")
  private record PiecewiseSensitivity(int[] starts, List<Sensitivity> laws, List<String> controls)
      implements KnownSensitivity {
    static Sensitivity of(String source, List<Segments> pieces, int[] starts) {
      List<Sensitivity> laws = new ArrayList<>();
      for (Segments piece : pieces) {
        int index = piece.terms().sourceNames.indexOf(source);
        laws.add(index < 0 ? FixedSensitivity.ZERO : piece.laws.get(index));
      }
      return new PiecewiseSensitivity(
          starts, laws, laws.stream().flatMap(law -> law.controls().stream()).distinct().toList());
    }

    @Override
    public double value(int segment, double[] amplitudes) {
      int piece = pieceOf(segment);
      Sensitivity law = laws.get(piece);
      return law.value(
          segment - starts[piece], KnownSensitivity.arguments(law, controls, amplitudes));
    }

    @Override
    public double derivative(int segment, double[] amplitudes, int control) {
      int piece = pieceOf(segment);
      Sensitivity law = laws.get(piece);
      return KnownSensitivity.derivative(
          law, segment - starts[piece], controls, amplitudes, control);
    }

    @Override
    public boolean isLinearOn(int segment) {
      int piece = pieceOf(segment);
      return KnownSensitivity.isLinear(laws.get(piece), segment - starts[piece]);
    }

    private int pieceOf(int segment) {
      int found = Arrays.binarySearch(starts, segment);
      return found >= 0 ? found : -found - 2;
    }
  }
}
