package org.stopband.dynamics.internal.unitary;

import java.util.Arrays;
import org.stopband.kernels.simd.Simd;

/**
 * How the segments of a pulse fill the lanes of {@link MatrixLanes}.
 *
 * <p>Each lane of the front batches runs through consecutive segments of the first half, so a
 * product over time proceeds in all lanes at once. The back batches hold the second half as its
 * mirror image: where a front batch has segment g, its mirror has G − 1 − g. Lanes left over lie in
 * the middle.
 */
public final class Batches {
  /** Above this, a matrix fills vectors by itself, and eight of them overflow the cache. */
  private static final int MOST_LEVELS = 24;

  public final int lanes;

  /**
   * The batches below this index are those of the front. Batch b has the mirror front + b, if any.
   */
  public final int front;

  public final int count;
  private final int segments;

  public Batches(int segments, int dimension) {
    this(segments, dimension <= MOST_LEVELS && segments >= Simd.LANES / 2);
  }

  Batches(int segments, boolean inLanes) {
    this.segments = segments;
    lanes = inLanes ? Simd.LANES : 1;
    front = ((segments + 1) / 2 + lanes - 1) / lanes;
    count = front + Math.min(front, segments / 2);
  }

  /** The segment in a lane, or −1. */
  public int segment(int batch, int lane) {
    if (batch < front) {
      int place = lane * front + batch;
      return place < (segments + 1) / 2 ? place : -1;
    }
    int place = lane * front + batch - front;
    return place < segments / 2 ? segments - 1 - place : -1;
  }

  public int batch(int segment) {
    return segment < (segments + 1) / 2
        ? segment % front
        : front + (segments - 1 - segment) % front;
  }

  public int lane(int segment) {
    return Math.min(segment, segments - 1 - segment) / front;
  }

  /** The batches of the front, or of the back, in the order of time. */
  int[] inTime(boolean back) {
    int[] batches = new int[back ? count - front : front];
    Arrays.setAll(batches, k -> back ? count - 1 - k : k);
    return batches;
  }

  /** The lane that comes at this place in time, on the front or the back. */
  int laneInTime(boolean back, int place) {
    return back ? lanes - 1 - place : place;
  }

  /** Copies a value for each segment into lanes, from {@code offset} on. An empty lane gets 0. */
  public void gather(int batch, double[] bySegment, double[] byLane, int offset) {
    for (int lane = 0; lane < lanes; lane++) {
      int segment = segment(batch, lane);
      byLane[offset + lane] = segment < 0 ? 0 : bySegment[segment];
    }
  }
}
