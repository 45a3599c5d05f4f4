package org.stopband.jobs.internal;

/** The limit on whatever needs every entry of a matrix. Work on kets has none but the heap. */
public final class DenseLevels {
  public static final int MOST = 4096;

  private DenseLevels() {}

  /**
   * Refuses more levels than that.
   *
   * @param user what needs the matrix, in the singular
   */
  public static void require(String user, double levels) {
    if (levels > MOST) {
      throw new IllegalArgumentException(
          "%s needs dense matrices, which may have at most %s levels, but here have %s"
              .formatted(user, MOST, (long) levels));
    }
  }
}
