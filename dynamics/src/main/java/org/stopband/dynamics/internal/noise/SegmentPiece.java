package org.stopband.dynamics.internal.noise;

/**
 * A part of one segment, in equal steps.
 *
 * @param offset its start, since that of the segment
 * @param steps zero if it has no length
 * @param commutes whether its noise operators commute with the Hamiltonian and with each other, so
 *     that a step of any length is exact
 * @param output the index of the time at its end, or −1 if no result is wanted there
 */
record SegmentPiece(
    int segment, double offset, double length, int steps, boolean commutes, int output) {
  double step() {
    return length / steps;
  }

  /** With steps of half the length, unless they are exact. */
  SegmentPiece halved() {
    return commutes ? this : new SegmentPiece(segment, offset, length, 2 * steps, false, output);
  }
}
