package org.stopband.plotting.internal.bloch;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The solid pieces of one trajectory. Where it retraces itself, depth cannot order the passes, so
 * only the latest is kept.
 */
final class TrajectoryPieces {
  /** In radii: a tenth of a line's width. */
  private static final double COINCIDENT = 2e-3;

  /** A curve of more pieces fills the sphere, and comparing them would be slow. */
  private static final int MOST_COMPARED = 20_000;

  /**
   * A gap that this many steps along a piece miss is closed by the round ends of its neighbours.
   */
  private static final int STEPS = 8;

  record Piece(BlochVector from, BlochVector to, int colour) {

    boolean passes(BlochVector point) {
      BlochVector along = new BlochVector(to.x() - from.x(), to.y() - from.y(), to.z() - from.z());
      double share = (point.dot(along) - from.dot(along)) / along.dot(along);
      return point.distance(from.towards(to, Math.max(0, Math.min(1, share)))) <= COINCIDENT;
    }
  }

  private record Cell(long x, long y, long z) {
    static Cell of(BlochVector point) {
      double side = TrajectoryCurve.PIECE;
      return new Cell(
          Math.round(point.x() / side), Math.round(point.y() / side), Math.round(point.z() / side));
    }
  }

  /** Each piece is listed in the cell of its middle, and in the 26 around that. */
  private final Map<Cell, List<Piece>> later = new HashMap<>();

  private TrajectoryPieces() {}

  /** Those of the pieces, which come in order of time, that no later ones cover. */
  static List<Piece> uncovered(List<Piece> pieces) {
    if (pieces.size() > MOST_COMPARED) {
      return pieces;
    }
    var cover = new TrajectoryPieces();
    List<Piece> kept = new ArrayList<>();
    for (int k = pieces.size() - 1; k >= 0; k--) {
      Piece piece = pieces.get(k);
      if (!IntStream.rangeClosed(0, STEPS)
          .mapToObj(step -> piece.from.towards(piece.to, (double) step / STEPS))
          .allMatch(cover::covers)) {
        cover.add(piece);
        kept.add(piece);
      }
    }
    Collections.reverse(kept);
    return kept;
  }

  private boolean covers(BlochVector point) {
    return later.getOrDefault(Cell.of(point), List.of()).stream()
        .anyMatch(piece -> piece.passes(point));
  }

  private void add(Piece piece) {
    Cell centre = Cell.of(piece.from.towards(piece.to, 0.5));
    for (int k = 0; k < 27; k++) {
      var cell = new Cell(centre.x + k % 3 - 1, centre.y + k / 3 % 3 - 1, centre.z + k / 9 - 1);
      later.computeIfAbsent(cell, unused -> new ArrayList<>()).add(piece);
    }
  }
}
