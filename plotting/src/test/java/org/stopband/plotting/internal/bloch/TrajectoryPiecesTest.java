package org.stopband.plotting.internal.bloch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TrajectoryPiecesTest {
  @Test
  void ofAPathThatRetracesItselfOnlyTheLatestPassIsDrawn() {
    List<TrajectoryPieces.Piece> pieces = new ArrayList<>();
    for (int k = 0; k < 150; k++) {
      double from = 0.055 * k;
      double to = from + 0.055;
      pieces.add(
          new TrajectoryPieces.Piece(
              new BlochVector(Math.cos(from), 0, Math.sin(from)),
              new BlochVector(Math.cos(to), 0, Math.sin(to)),
              k));
    }
    // The last 2π/0.055 = 114.2 pieces close the circle.
    assertThat(TrajectoryPieces.uncovered(pieces)).isEqualTo(pieces.subList(150 - 115, 150));
  }
}
