package org.stopband.jobs.internal.sweep;

import java.io.IOException;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.stopband.jobs.internal.document.JobDocument;
import org.stopband.jobs.internal.yaml.YamlWriter;

/** A sweep with all that its points read, so that they can run anywhere. Immutable. */
public final class Bundle implements Serializable {
  private static final long serialVersionUID = 1;

  final SweepPlan plan;
  final String path;
  final String text;
  final LinkedHashMap<String, String> overrides;

  /** The content of each data file, by its path as the job resolves it. */
  final LinkedHashMap<String, byte[]> files = new LinkedHashMap<>();

  Bundle(JobDocument job, SweepPlan plan) throws IOException {
    this.plan = plan;
    path = job.file().toString();
    text = job.text();
    overrides = new LinkedHashMap<>(job.overrides());
    for (Path file : job.values().files().paths()) {
      files.put(file.toString(), Files.readAllBytes(file));
    }
  }

  /**
   * A digest of each thing that decides the results, by what to call it. Comments and places do
   * not.
   */
  Map<String, Object> digests(JobDocument job) {
    Map<String, Object> digests = new LinkedHashMap<>();
    digests.put("job", digest(Stream.of(YamlWriter.write(job.root().node()))));
    digests.put("parameters", digest(job.parameters().values().stream().map(Double::toHexString)));
    digests.put(
        "command",
        digest(Stream.concat(Stream.of(plan.command()), plan.extras().stream().sorted())));
    List<String> grid = new ArrayList<>();
    for (String name : plan.grid().parameters()) {
      grid.add(name);
      Arrays.stream(plan.grid().values(name)).mapToObj(Double::toHexString).forEach(grid::add);
    }
    digests.put("grid", digest(grid.stream()));
    Stream<byte[]> contents = files.values().stream().map(content -> sha().digest(content));
    digests.put("data files", digest(contents.map(HexFormat.of()::formatHex)));
    return digests;
  }

  private static String digest(Stream<String> lines) {
    MessageDigest sha = sha();
    lines.forEach(line -> sha.update((line + "\n").getBytes(StandardCharsets.UTF_8)));
    return HexFormat.of().formatHex(sha.digest(), 0, 16);
  }

  private static MessageDigest sha() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException impossible) {
      throw new IllegalStateException("every JDK has SHA-256", impossible);
    }
  }
}
