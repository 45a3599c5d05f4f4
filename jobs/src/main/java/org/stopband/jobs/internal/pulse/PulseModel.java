package org.stopband.jobs.internal.pulse;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.stopband.jobs.internal.DenseLevels;
import org.stopband.jobs.internal.document.JobDocument;
import org.stopband.jobs.internal.document.Values;
import org.stopband.jobs.internal.noise.NoiseKeys;
import org.stopband.jobs.internal.noise.OmegaKey;
import org.stopband.jobs.internal.noise.SpectrumReader;
import org.stopband.jobs.internal.yaml.Entry;
import org.stopband.kernels.Heap;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.operators.OperatorMatrix;
import org.stopband.quantum.internal.operators.OperatorSum;

/** The system, the pulses and the noise of a job, as the pulse commands share them. */
public final class PulseModel {
  static final List<String> KEYS =
      List.of(
          "dims",
          "subspace",
          "dt",
          "import",
          "drift",
          "control",
          "noise",
          "pulses",
          "sequence",
          "cross_spectra",
          "omega",
          "generator",
          "hardware",
          "collapse",
          "compare",
          "terms",
          "loss",
          "dressed",
          "infidelity");

  public final JobDocument job;

  /** The document with its import spelt out. */
  public final Entry root;

  /** With the names of operators in scope, and any dressed levels. */
  public final Values values;

  public final SeriesReader series;
  public final Hamiltonian hamiltonian;
  public final Pulses pulses;
  public final NoiseKeys noise;
  private final MemoryEstimate size;
  private final MemoryBudget budget;

  private PulseModel(JobDocument job) {
    this.job = job;
    root = Import.expanded(job.root(), job.values());
    int[] dims = dims(root.require("dims"), job.values());
    var bare = new Values(job.values().scope().withDims(dims), job.values().files());
    series = new SeriesReader(bare);
    size = measure(Dims.product(dims), bare);
    budget =
        new MemoryBudget(
            root.require("dims"),
            size,
            root.named("collapse").size()
                + root.named("loss").size()
                + root.orEmpty("simulate").named("observe").size());
    values = DressedKey.read(root, bare, dims);
    hamiltonian = new Hamiltonian(root, dims, values, series);
    pulses = new Pulses(root, values, hamiltonian, size, budget);
    noise = new NoiseKeys(root, values, new SpectrumReader(values, job.timeUnit()), pulses.whole());
    HertzWarnings.give(job, root);
  }

  public static PulseModel of(JobDocument job) {
    return job.part(PulseModel.class, PulseModel::new);
  }

  private static int[] dims(Entry entry, Values values) {
    int[] dims =
        entry.items("a list with the levels of each subsystem, such as [2] or [2, 2]").stream()
            .mapToInt(levels -> (int) values.whole(levels, 1, Limits.LEVELS))
            .toArray();
    double levels = OperatorSum.levels(dims);
    if (dims.length == 0 || levels > Limits.LEVELS) {
      throw entry.error(
          dims.length == 0
              ? "must list at least one subsystem"
              : "the subsystems may have at most %s levels together, but have %s"
                  .formatted(Limits.LEVELS, levels));
    }
    return dims;
  }

  private MemoryEstimate measure(int levels, Values bare) {
    Optional<String> denseNeed = DenseNeeds.first(root, levels);
    denseNeed.ifPresent(
        user ->
            root.require("dims")
                .attempt(
                    () -> {
                      DenseLevels.require(user, levels);
                      return user;
                    }));
    List<Entry> timings = Pulses.timings(root);
    long segments = 0;
    for (Entry dt : timings) {
      segments += series.count(dt);
      if (segments > Limits.SEGMENTS) {
        throw dt.error(
            "with the pulses before it, this lists more than "
                + Limits.SEGMENTS
                + " segments; use repeat");
      }
    }
    return new MemoryEstimate(
        levels,
        denseNeed.isEmpty() && OperatorMatrix.suitsSparse(levels, 0),
        (double) segments,
        timings.size(),
        root.named("control").size() + root.named("terms").size(),
        root.named("noise").size(),
        OmegaKey.count(root, bare));
  }

  /** The key that gives the segments. */
  public Entry timing() {
    return root.get("dt").orElseGet(() -> root.require("sequence"));
  }

  /** Refuses filter functions that would not fit, for a command that computes them. */
  public void checkRoomForFilterFunctions() {
    budget.requireRoomToAnalyze();
    if (size.onKets() && size.levels() <= DenseLevels.MOST && !root.named("loss").isEmpty()) {
      checkRoom("a propagator under loss", size.bytesOfLossyPropagator());
    }
  }

  /** About the bytes of one of the job's operators. */
  public double operatorBytes() {
    return size.operator();
  }

  /** Refuses a further quantity that would not fit. */
  public void checkRoom(String what, double bytes) {
    double all = size.bytesToSimulate(0) + bytes;
    if (!Heap.holds(all)) {
      throw job.error(Heap.shortfall("a job with " + what, all, "make it smaller"));
    }
  }

  /** Refuses work on the flattened sequence that would not fit. */
  public void checkRoomWhenFlat(ToDoubleFunction<MemoryEstimate> bytes) {
    MemoryEstimate flat = size.flattenedTo((double) pulses.whole().segmentCount());
    flat.require(timing(), bytes.applyAsDouble(flat), true);
  }

  /** The names of the pulses that an entry runs, at any depth. */
  public Set<String> pulsesIn(Entry entry) {
    Map<String, Entry> pulses = root.named("pulses");
    Set<String> names = new LinkedHashSet<>();
    Deque<Entry> open = new ArrayDeque<>(List.of(entry));
    while (!open.isEmpty()) {
      Entry next = open.pop();
      if (next.isList()) {
        open.addAll(next.children());
      } else if (next.isMapping()) {
        Stream.of("sequence", "parallel", "slice")
            .flatMap(key -> next.get(key).stream())
            .forEach(open::add);
        open.addAll(
            next.named("gate_set").keySet().stream()
                .filter(pulses::containsKey)
                .filter(names::add)
                .map(pulses::get)
                .toList());
      } else if (pulses.containsKey(next.text("a name")) && names.add(next.text("a name"))) {
        open.add(Objects.requireNonNull(pulses.get(next.text("a name"))));
      }
    }
    return names;
  }
}
