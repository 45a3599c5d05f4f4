package org.stopband.dynamics.internal.equations;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.stopband.kernels.sparse.MatrixAction;
import org.stopband.pulse.internal.Segments;
import org.stopband.quantum.internal.operators.OperatorMatrix;

/** Collapse and loss operators with their rate on each segment. Safe to share between threads. */
public final class Dissipation {
  /** The collapse operators, and then the loss operators. */
  public final List<Decay> decays;

  /** Their operators, without the rates. */
  public final List<MatrixAction> operators;

  /** By decay and segment. The row of a decay without a rate is empty. */
  private final double[][] rates;

  /** That of the decays without a rate. */
  private final Liouvillian steady;

  /** −½ L†L at a rate of 1, by the index of each decay that has a rate. */
  private final Map<Integer, MatrixAction> dampings = new LinkedHashMap<>();

  /** {@code rates} goes by decay and segment, with an empty row for a decay that has no rate. */
  public Dissipation(int levels, List<Decay> decays, double[][] rates) {
    this.decays = decays;
    this.rates = rates;
    operators = decays.stream().map(decay -> decay.matrix().action()).toList();
    List<OperatorMatrix> constant = new ArrayList<>();
    List<MatrixAction> refilling = new ArrayList<>();
    for (int k = 0; k < decays.size(); k++) {
      Decay decay = decays.get(k);
      if (decay.rate() != null) {
        dampings.put(k, Liouvillian.damping(levels, List.of(decay.matrix())));
      } else {
        constant.add(decay.matrix());
        if (decay.refills()) {
          refilling.add(operators.get(k));
        }
      }
    }
    steady = new Liouvillian(Liouvillian.damping(levels, constant), List.copyOf(refilling));
  }

  /** With each rate taken at the midpoints. */
  public static Dissipation of(List<Decay> decays, Segments segments) {
    List<String> controls = segments.terms().controlNames;
    double[][] rates =
        decays.stream()
            .map(
                decay ->
                    decay
                        .series(segments)
                        .map(
                            series ->
                                series.values(controls, segments.durations, segments.amplitudes))
                        .orElse(new double[0]))
            .toArray(double[][]::new);
    return new Dissipation(segments.terms().dimension, decays, rates);
  }

  public double rate(int decay, int segment) {
    return rates[decay].length == 0 ? 1 : rates[decay][segment];
  }

  /** The rates that may differ between segments. */
  public DoubleStream varyingRates(int segment) {
    return dampings.keySet().stream().mapToDouble(decay -> rates[decay][segment]);
  }

  /** At least Σₖ ‖Lₖ‖² on a segment, over all decays. */
  public double decayRate(int segment) {
    return IntStream.range(0, decays.size()).mapToDouble(k -> strength(k) * rate(k, segment)).sum();
  }

  /** At least ‖L‖² at a rate of 1. */
  double strength(int decay) {
    return Math.pow(operators.get(decay).normBound, 2);
  }

  MatrixAction damping(int decay) {
    return Objects.requireNonNull(dampings.get(decay));
  }

  /** The generator without H on a segment, and without the rates that are left out. */
  Liouvillian on(int segment, IntPredicate leftOut) {
    if (dampings.isEmpty()) {
      return steady;
    }
    OperatorMatrix damping = OperatorMatrix.of(steady.effective());
    List<MatrixAction> collapse = new ArrayList<>(steady.collapse());
    for (int k : dampings.keySet()) {
      double rate = rates[k][segment];
      if (rate > 0 && !leftOut.test(k)) {
        damping = damping.plus(rate, OperatorMatrix.of(damping(k)));
        if (decays.get(k).refills()) {
          collapse.add(decays.get(k).matrix().scaled(Math.sqrt(rate), 0).action());
        }
      }
    }
    return new Liouvillian(damping.action(), List.copyOf(collapse));
  }
}
