package org.stopband.dynamics.internal.linear;

/**
 * What decides between ways that give the same answer.
 *
 * @param denseBias multiplies the cost of a dense product when it is compared with a sparse one
 * @param bandedBias the same for a product by diagonals or by operators, against both of those
 * @param squaringBias multiplies the cost of squarings when it is compared with that of substeps
 * @param economyBias multiplies the cost of finding a shorter polynomial than Taylor's
 * @param keptEntries how many entries of states within one segment the backward sweep may keep
 */
record RoutePreferences(
    double denseBias, double bandedBias, double squaringBias, double economyBias, int keptEntries) {
  static final RoutePreferences STANDARD = new RoutePreferences(1, 1, 1, 1, 1 << 20);

  /** With Taylor steps only, whose powers give the state at every time. */
  RoutePreferences traced() {
    return new RoutePreferences(
        denseBias, bandedBias, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, keptEntries);
  }
}
