package org.stopband.jobs.internal.sweep;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stopband.jobs.internal.analyze.AnalysisKeys;
import org.stopband.jobs.internal.document.Values;
import org.stopband.jobs.internal.yaml.Entry;

/**
 * What a job's {@code sweep} asks for.
 *
 * @param extras the further quantities of {@code analyze}
 * @param show the column to draw, or empty for the usual one
 * @param against the parameters to draw it against, or none for the usual ones
 * @param labels what the figure calls some parameters, and under {@code show} its column
 */
public record SweepPlan(
    String command,
    List<String> extras,
    Grid grid,
    String show,
    List<String> against,
    Map<String, String> labels)
    implements Serializable {
  public static final List<String> COMMANDS = List.of("analyze", "optimize", "simulate");

  /** Rounds away the last digits, so that a step of 0.1 or a decade is what one would type. */
  private static final MathContext TYPED = new MathContext(15);

  /** For a job without the key. The command is empty unless the job is only for analysis. */
  public static SweepPlan none(Entry job) {
    boolean plain =
        Stream.of("target", "optimize", "simulate").allMatch(key -> job.get(key).isEmpty());
    return new SweepPlan(plain ? "analyze" : "", List.of(), Grid.EMPTY, "", List.of(), Map.of());
  }

  public static SweepPlan read(
      Entry entry, Values values, Set<String> parameters, Predicate<String> isSeed) {
    entry.allowing("command", "over", "with", "show", "against", "labels");
    String command = entry.require("command").choice(COMMANDS.toArray(String[]::new));
    Grid grid = Grid.EMPTY;
    for (Map.Entry<String, Entry> axis : entry.require("over").named().entrySet()) {
      Grid earlier = grid;
      Entry given = axis.getValue();
      if (!parameters.contains(axis.getKey())) {
        throw given.error(Entry.unknown("parameter", axis.getKey(), parameters));
      }
      grid =
          given.attempt(
              () -> earlier.with(axis.getKey(), axis(given, values, isSeed.test(axis.getKey()))));
    }
    if (grid.parameters().isEmpty()) {
      throw entry.require("over").error("must name at least one parameter");
    }
    List<String> extras = names(entry.get("with"), "quantity", AnalysisKeys.EXTRAS);
    if (!extras.isEmpty() && !command.equals("analyze")) {
      throw entry.require("with").error("this belongs to analyze, but the command is " + command);
    }
    List<String> against = names(entry.get("against"), "swept parameter", grid.parameters());
    if (against.size() > 2) {
      throw entry
          .require("against")
          .error("a figure has room for two parameters, but this lists " + against.size());
    }
    String show = entry.get("show").map(column -> column.text("a column of sweep.csv")).orElse("");
    List<String> labelled = Stream.concat(grid.parameters().stream(), Stream.of("show")).toList();
    Map<String, String> labels = new HashMap<>();
    entry
        .get("labels")
        .ifPresent(
            given ->
                given
                    .allowing(labelled.toArray(String[]::new))
                    .named()
                    .forEach((name, label) -> labels.put(name, label.text("a label"))));
    return new SweepPlan(command, extras, grid, show, against, Map.copyOf(labels));
  }

  /** One name, or a list of them. */
  private static List<String> names(Optional<Entry> entry, String kind, List<String> known) {
    return entry.stream()
        .flatMap(given -> given.isList() ? given.items("a list").stream() : Stream.of(given))
        .map(name -> name.known(kind, known))
        .distinct()
        .toList();
  }

  private static double[] axis(Entry entry, Values values, boolean isSeed) {
    if (!entry.isMapping()) {
      return values.reals(entry, "a list of values, or {min, max, points, spacing}");
    }
    entry.allowing("min", "max", "points", "spacing");
    double min = values.real(entry.require("min"));
    double max = values.real(entry.require("max"));
    int steps = (int) values.whole(entry.require("points"), 1, Grid.MOST_POINTS) - 1;
    if (steps == 0 ? min != max : min >= max) {
      throw entry.error(
          (steps == 0 ? "for one point, min must equal max" : "min must be below max")
              + ", but they are "
              + min
              + " and "
              + max);
    }
    boolean linear =
        entry
            .get("spacing")
            .map(spacing -> spacing.choice("log", "linear").equals("linear"))
            .orElse(min <= 0 || isSeed);
    if (!linear && min <= 0) {
      throw entry.require("min").error("must be above 0 for spacing: log, but is " + min);
    }
    return IntStream.rangeClosed(0, steps)
        .mapToDouble(
            k ->
                k == 0
                    ? min
                    : k == steps
                        ? max
                        : linear ? between(min, max, k, steps) : logBetween(min, max, k, steps))
        .toArray();
  }

  /** In decimal, where −0.1 + 0.1 is 0. */
  private static double between(double min, double max, int step, int steps) {
    return BigDecimal.valueOf(min)
        .multiply(BigDecimal.valueOf(steps - step))
        .add(BigDecimal.valueOf(max).multiply(BigDecimal.valueOf(step)))
        .divide(BigDecimal.valueOf(steps), MathContext.DECIMAL128)
        .doubleValue();
  }

  /** StrictMath gives the same bits on every machine, so a sweep can be resumed on another. */
  private static double logBetween(double min, double max, int step, int steps) {
    double value =
        StrictMath.pow(10, between(StrictMath.log10(min), StrictMath.log10(max), step, steps));
    double rounded = new BigDecimal(value).round(TYPED).doubleValue();
    return Math.abs(rounded - value) <= 16 * Math.ulp(value) ? rounded : value;
  }

  public SweepPlan withCommand(String other) {
    if (!COMMANDS.contains(other)) {
      throw new IllegalArgumentException(Entry.unknown("command", other, COMMANDS));
    }
    return other.equals(command)
        ? this
        : new SweepPlan(other, List.of(), grid, "", against, labels);
  }

  public SweepPlan withGrid(Grid other) {
    return new SweepPlan(command, extras, other, show, against, labels);
  }
}
