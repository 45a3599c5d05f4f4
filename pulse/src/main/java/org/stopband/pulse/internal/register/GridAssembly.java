package org.stopband.pulse.internal.register;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.Register;

/** Reads the grid of {@link Register#assemble}. Equal steps become one shared part. */
public final class GridAssembly {
  private final RegisterLayout register;
  private final @Nullable PulseSequence[][] grid;

  /** The pulse that tells how each subsystem idles, as of the current column. */
  private final @Nullable PulseSequence[] systems;

  private final Map<List<@Nullable PulseSequence>, PulseSequence> steps = new HashMap<>();

  public GridAssembly(RegisterLayout register, @Nullable PulseSequence[][] grid) {
    int subsystems = register.dims().length;
    this.register = register;
    this.grid = grid;
    if (grid.length != subsystems) {
      throw new IllegalArgumentException(
          "the grid must have a row for each of the %s subsystems, but has %s"
              .formatted(subsystems, grid.length));
    }
    systems = new PulseSequence[subsystems];
    for (int row = 0; row < subsystems; row++) {
      if (grid[row].length != grid[0].length) {
        throw new IllegalArgumentException(
            "each row of the grid must have %s cells, but row %s has %s"
                .formatted(grid[0].length, row, grid[row].length));
      }
      for (int column = grid[row].length - 1; column >= 0; column--) {
        noteSystem(row, column);
      }
    }
  }

  private void noteSystem(int row, int column) {
    PulseSequence cell = grid[row][column];
    if (cell != null && cell.dims().length == 1 && cell.duration() > 0) {
      systems[row] = cell;
    }
  }

  public PulseSequence sequence() {
    List<PulseSequence> parts = new ArrayList<>();
    for (int column = 0; column < grid[0].length; column++) {
      List<@Nullable PulseSequence> key = new ArrayList<>();
      for (int row = 0; row < grid.length; row++) {
        noteSystem(row, column);
        key.add(grid[row][column]);
      }
      key.addAll(Arrays.asList(systems));
      int current = column;
      parts.add(steps.computeIfAbsent(key, unused -> step(current)));
    }
    return PulseSequence.concatenate(parts);
  }

  private PulseSequence step(int column) {
    double duration = -1;
    for (@Nullable PulseSequence[] row : grid) {
      PulseSequence cell = row[column];
      duration = Math.max(duration, cell == null ? -1 : cell.duration());
    }
    if (duration < 0) {
      throw new IllegalArgumentException(
          "column %s of the grid is empty, so it has no duration; put an idle pulse in it"
              .formatted(column));
    }
    List<Placement> placements = new ArrayList<>();
    boolean[] taken = new boolean[grid.length];
    for (int row = 0; row < grid.length; row++) {
      PulseSequence cell = grid[row][column];
      PulseSequence system = systems[row];
      if (cell == null && system != null) {
        placements.add(
            register.placement("the idle in row " + row, system.idle(duration), new int[] {row}));
      } else if (cell != null && !taken[row]) {
        placements.add(placed(cell, row, column, duration, taken));
      }
    }
    return register.together(placements);
  }

  private Placement placed(
      PulseSequence cell, int first, int column, double duration, boolean[] taken) {
    String what = "the pulse in row " + first + " of column " + column;
    int width = cell.dims().length;
    int[] rows =
        IntStream.range(first, grid.length)
            .filter(row -> cell.equals(grid[row][column]))
            .limit(width)
            .toArray();
    if (rows.length < width) {
      throw new IllegalArgumentException(
          "%s acts on %s subsystems, so it must stand in %s rows, but stands in %s; another pulse may overlap it"
              .formatted(what, width, width, rows.length));
    }
    Arrays.stream(rows).forEach(row -> taken[row] = true);
    Placement placement = register.placement(what, cell, rows);
    PulseSequence resting = restingSystem(cell, rows);
    return resting == null
        ? placement
        : register.placement(what, RegisterLayout.padded(cell, resting, duration), rows);
  }

  /** The systems of these rows side by side, if any has one. */
  private @Nullable PulseSequence restingSystem(PulseSequence cell, int[] rows) {
    var own = new RegisterLayout(cell.dims(), null);
    List<Placement> placements = new ArrayList<>();
    for (int k = 0; k < rows.length; k++) {
      PulseSequence system = systems[rows[k]];
      if (system != null) {
        placements.add(own.placement("the idle in row " + rows[k], system.idle(1), new int[] {k}));
      }
    }
    return placements.isEmpty() ? null : own.together(placements);
  }
}
