package org.stopband.jobs.internal.pulse;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.stopband.jobs.internal.document.Values;
import org.stopband.jobs.internal.yaml.Entry;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.sequences.Composite;
import org.stopband.pulse.sequences.Decoupling;
import org.stopband.pulse.sequences.Drive;
import org.stopband.pulse.sequences.Shape;

/** Reads the pulses that a {@code drive} makes: {@code rotation} and {@code decoupling}. */
record DrivenPulses(Values values, Hamiltonian hamiltonian, MemoryBudget budget) {
  private static final int SHAPED_SEGMENTS = 32;
  private static final int MOST_LISTED = 1_000_000;
  private static final int MOST_LEVELS = 40;

  /** A composite has at most this many different rotations, and a cycle this many phases. */
  private static final int ROTATIONS = 6;

  private static final int PHASES = 5;

  /** A wait of its own takes about the memory of this many listed segments. */
  private static final int WAIT = 4;

  PulseSequence rotation(Entry entry) {
    double angle = values.real(entry.require("rotation"));
    double phase = entry.get("phase").map(values::real).orElse(0.0);
    Drive drive = drive(entry, 1);
    return entry.attempt(() -> drive.rotation(angle, phase));
  }

  PulseSequence decoupling(Entry entry) {
    String name =
        entry
            .require("decoupling")
            .choice(
                "ramsey", "echo", "cp", "cpmg", "pdd", "udd", "cdd", "qdd", "walsh", "xy4", "xy8",
                "xy16", "kdd");
    long[] counts = counts(entry, name);
    Entry duration = entry.require("duration");
    double time = values.notNegative(duration);
    Drive drive = drive(entry, name.matches("xy.*|kdd|qdd") ? PHASES : 1);
    return duration.attempt(
        () ->
            switch (name) {
              case "ramsey" -> Decoupling.ramsey(drive, time);
              case "echo" -> Decoupling.echo(drive, time);
              case "cp" -> Decoupling.cp(drive, counts[0], time);
              case "cpmg" -> Decoupling.cpmg(drive, counts[0], time);
              case "pdd" -> Decoupling.pdd(drive, counts[0], time);
              case "udd" -> Decoupling.udd(drive, (int) counts[0], time);
              case "cdd" -> Decoupling.cdd(drive, (int) counts[0], time);
              case "qdd" -> Decoupling.qdd(drive, (int) counts[0], (int) counts[1], time);
              case "walsh" -> Decoupling.walsh(drive, counts[0], time);
              case "xy4" -> Decoupling.xy4(drive, counts[0], time);
              case "xy8" -> Decoupling.xy8(drive, counts[0], time);
              case "xy16" -> Decoupling.xy16(drive, counts[0], time);
              default -> Decoupling.kdd(drive, counts[0], time);
            });
  }

  /** The numbers that size a sequence, once its waits are known to fit the limits. */
  private long[] counts(Entry entry, String name) {
    long[] counts =
        switch (name) {
          case "ramsey", "echo" -> read(entry, 0);
          case "cp", "cpmg", "pdd" -> read(entry, Limits.REPEATS, "pulses");
          case "udd" -> read(entry, MOST_LISTED, "pulses");
          case "qdd" -> read(entry, MOST_LISTED, "inner", "outer");
          case "cdd" -> read(entry, MOST_LEVELS, "order");
          case "walsh" -> read(entry, (1L << MOST_LEVELS) - 1, "index");
          default -> read(entry, Limits.REPEATS, "cycles");
        };
    switch (name) {
      case "udd" -> budget.add(entry, WAIT * (counts[0] + 1.0), 0);
      case "qdd" -> {
        long pulses = (counts[1] + 1) * (counts[0] + counts[0] % 2) + counts[1];
        if (pulses > MOST_LISTED) {
          throw entry.error("may have at most " + MOST_LISTED + " pulses, but has " + pulses);
        }
        budget.add(entry, WAIT * (counts[0] + 1.0) * (counts[1] + 1.0), 0);
      }
      case "cdd" -> budget.add(entry, 4, 2.0 * counts[0]);
      case "walsh" ->
          budget.add(entry, 4, 2.0 * (Long.SIZE - Long.numberOfLeadingZeros(counts[0])));
      default -> budget.add(entry, 2, 2);
    }
    return counts;
  }

  private long[] read(Entry entry, long most, String... keys) {
    entry.allowing(List.of(keys), "decoupling", "duration", "drive", "sensitivity");
    return Arrays.stream(keys)
        .mapToLong(key -> values.whole(entry.require(key), 0, most))
        .toArray();
  }

  /** The drive of a pulse that has rotations of this many phases. */
  private Drive drive(Entry pulse, int phases) {
    Entry given =
        pulse
            .orEmpty("drive")
            .allowing(
                "controls",
                "pi_duration",
                "shape",
                "width",
                "rise",
                "drag",
                "segments",
                "composite");
    PulseSequence system = hamiltonian.atRest(pulse);
    if (!pulse.has("drive") && system.controls().isEmpty() && system.dimension() == 2) {
      // Ideal pulses on a bare qubit need no controls but the usual axes.
      budget.add(pulse, phases, phases);
      return Drive.of(system.then(Drive.qubit().idle(0)), "x", "y");
    }
    List<String> axes = axes(pulse, hamiltonian.controls());
    Drive ideal =
        given
            .get("controls")
            .orElse(pulse)
            .attempt(() -> Drive.of(system, axes.get(0), axes.get(1)));
    if (given.has("pi_duration")) {
      return finite(ideal, given, phases);
    }
    for (String key : given.without("controls").named().keySet()) {
      given.refuse(key, "needs a pi_duration; without one, rotations are ideal gates");
    }
    budget.add(pulse, phases, phases);
    return ideal;
  }

  private Drive finite(Drive ideal, Entry entry, int phases) {
    Shape plain = Shapes.read(entry, values);
    Shape shape =
        entry
            .get("drag")
            .map(beta -> beta.attempt(() -> plain.withDrag(values.real(beta))))
            .orElse(plain);
    int usual = Shapes.name(entry).equals("square") ? 1 : SHAPED_SEGMENTS;
    int segments = values.count(entry, "segments", 1, Limits.SEGMENTS, usual);
    Optional<Composite> composite =
        entry.get("composite").map(scheme -> scheme.choice(Composite.class));
    budget.add(entry, (double) segments * phases * (composite.isPresent() ? ROTATIONS : 1), phases);
    Entry length = entry.require("pi_duration");
    Drive finite = length.attempt(() -> ideal.withPulses(shape, values.real(length), segments));
    return composite.map(finite::withComposite).orElse(finite);
  }

  /** The two controls of a pulse's drive: those it names, else x and y, else the only two. */
  static List<String> axes(Entry pulse, List<String> controls) {
    Entry given = pulse.named("drive").get("controls");
    if (given == null) {
      List<String> usual = controls.containsAll(List.of("x", "y")) ? List.of("x", "y") : controls;
      if (usual.size() != 2) {
        throw pulse.error(
            controls.size() < 2
                ? "rotations need two controls, such as x: {operator: X/2} and y: {operator: Y/2}, but the job has "
                    + controls.size()
                : "name the two controls that turn about x and y, as in drive: {controls: [a, b]}");
      }
      return usual;
    }
    List<String> names =
        given.items("a list of two controls").stream()
            .map(item -> item.known("control", controls))
            .toList();
    if (names.size() != 2) {
      throw given.error("must name two controls, for x and for y, but names " + names.size());
    }
    return names;
  }
}
