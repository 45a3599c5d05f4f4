package org.stopband.dynamics.internal.equations;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.pulse.Coefficient;
import org.stopband.pulse.internal.CoefficientSeries;
import org.stopband.pulse.internal.Segments;
import org.stopband.quantum.internal.operators.OperatorMatrix;

/**
 * L = √rate × operator. Its term −½ L†L damps the state.
 *
 * @param rate null for a rate of 1
 * @param refills whether L ρ L† returns what decays, as for a collapse operator and unlike a loss
 */
public record Decay(
    String name, OperatorMatrix matrix, @Nullable Coefficient rate, boolean refills) {
  /** Every entry of the operator. */
  public ComplexMatrix operator() {
    return matrix.dense();
  }

  public static String kind(boolean refills) {
    return refills ? "collapse operator" : "loss operator";
  }

  /** Such as "collapse operator 'decay'". */
  public String label() {
    return kind(refills) + " '" + name + "'";
  }

  /** The same at a rate. One that is constant goes into the operator. */
  public Decay at(Coefficient law) {
    if (law.dependsOnTime() || !law.controls().isEmpty()) {
      return new Decay(name, matrix, law, refills);
    }
    double value = CoefficientSeries.ofRate(label(), law, new double[1]).value(0, 0, new double[0]);
    return new Decay(name, matrix.scaled(Math.sqrt(value), 0), null, refills);
  }

  /** The rate along these segments, unless it is 1. */
  public Optional<CoefficientSeries> series(Segments segments) {
    return Optional.ofNullable(rate)
        .map(law -> CoefficientSeries.ofRate(label(), law, segments.durations));
  }
}
