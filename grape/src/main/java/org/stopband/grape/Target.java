package org.stopband.grape;

import org.stopband.dynamics.internal.AmplitudeGradient;
import org.stopband.kernels.ComplexMatrix;

/**
 * Orthonormal states and where U should take them, up to one common phase. A state transfer has one
 * column, and a gate has one for each computational level.
 */
record Target(ComplexMatrix from, ComplexMatrix to) {
  /**
   * 1 − |o|², for the mean overlap o = tr(to† U from)/k. It equals ‖U from − o · to‖²/k, a form
   * that is never negative and keeps its digits far below 1e-16.
   */
  double error(ComplexMatrix propagator) {
    ComplexMatrix images = propagator.times(from);
    images.add(-1.0 / from.columns, to.scaled(to.realInner(images), to.imaginaryInner(images)));
    return images.realInner(images) / from.columns;
  }

  /** With δU = −i U M, the error changes by tr(M T), T the Hermitian part of 2i ō from to† U/k. */
  void addGradient(ComplexMatrix propagator, double weight, AmplitudeGradient gradient) {
    ComplexMatrix product = from.times(to.adjointTimes(propagator));
    double factor = 2 * weight / from.columns / from.columns;
    gradient.addFinal(
        product
            .scaled(factor * product.imaginaryTrace(), factor * product.realTrace())
            .hermitianPart());
  }
}
