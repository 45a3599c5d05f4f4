package org.stopband.jobs.internal.simulate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.stopband.dynamics.Detection;
import org.stopband.jobs.internal.document.Values;
import org.stopband.jobs.internal.yaml.Entry;

/** The keys of {@code simulate} that describe a continuous measurement. */
public final class Detectors {
  static final List<String> METHODS = List.of("homodyne", "heterodyne", "photocurrent");
  static final List<String> KEYS = List.of("step", "scheme", "detect");

  private final Detection detection;
  private final List<String> watched;
  private final Map<String, Object> settings = new LinkedHashMap<>();

  /** Without {@code detect}, every collapse operator is watched in full. */
  Detectors(Entry simulate, String method, Values values, Set<String> collapse) {
    if (collapse.isEmpty()) {
      throw simulate.error("the method " + method + " needs a collapse operator to watch");
    }
    Entry step = simulate.require("step");
    String scheme =
        simulate
            .get("scheme")
            .map(entry -> entry.choice("milstein", "euler-maruyama"))
            .orElse("milstein");
    double length = values.real(step);
    Detection built =
        step.attempt(
            () ->
                scheme.equals("milstein")
                    ? Detection.milstein(length)
                    : Detection.eulerMaruyama(length));
    Map<String, Entry> listed = simulate.named("detect");
    watched = List.copyOf(simulate.get("detect").isPresent() ? listed.keySet() : collapse);
    for (String name : watched) {
      Optional<Entry> detector =
          Optional.ofNullable(listed.get(name))
              .map(
                  entry ->
                      method.equals("homodyne")
                          ? entry.allowing("efficiency", "phase")
                          : entry.allowing("efficiency"));
      if (!collapse.contains(name)) {
        throw detector.orElse(simulate).error(Entry.unknown("collapse operator", name, collapse));
      }
      double efficiency =
          detector.flatMap(entry -> entry.get("efficiency")).map(values::real).orElse(1.0);
      double phase = detector.flatMap(entry -> entry.get("phase")).map(values::real).orElse(0.0);
      Detection before = built;
      built =
          detector
              .orElse(simulate)
              .attempt(
                  () ->
                      switch (method) {
                        case "homodyne" -> before.withHomodyne(name, efficiency, phase);
                        case "heterodyne" -> before.withHeterodyne(name, efficiency);
                        default -> before.withPhotocurrent(name, efficiency);
                      });
    }
    detection = built;
    settings.put("step", length);
    settings.put("scheme", scheme);
  }

  public Detection detection() {
    return detection;
  }

  /** The collapse operators that have a record. */
  public List<String> watched() {
    return watched;
  }

  Map<String, Object> settings() {
    return settings;
  }
}
