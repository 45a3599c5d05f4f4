package org.stopband.jobs.internal.sweep;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stopband.files.internal.AtomicFiles;
import org.stopband.jobs.JobException;
import org.stopband.jobs.internal.output.Json;

/**
 * The finished points, as lines of JSON in the order that they came, below a line that identifies
 * the sweep. Each is written at once, so a killed process loses none. Only their places stay in
 * memory.
 */
final class Journal implements AutoCloseable {
  private static final String KIND = "stopband-sweep";
  private static final int FORMAT = 1;

  /** How much work a power failure may cost. */
  private static final long NANOS_BETWEEN_SYNCS = TimeUnit.SECONDS.toNanos(10);

  private final Path file;
  private final FileChannel channel;
  private final long[] starts;

  /** Zero for a point that has no line. */
  private final int[] lengths;

  private final List<String> warnings = new ArrayList<>();

  /** While the file still holds an earlier sweep. */
  private byte @Nullable [] waitingHeader;

  private @Nullable Path earlier;
  private boolean earlierWasFinished;
  private long end;
  private long synced = System.nanoTime();
  private int finished;
  private int failed;

  /** Locks the file against other sweeps until it is closed. */
  Journal(Path file, int points) throws IOException {
    this.file = file;
    starts = new long[points];
    lengths = new int[points];
    channel =
        FileChannel.open(
            file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
  }

  /**
   * Goes on with the file, or starts it. An earlier sweep's lines stay until this one has a point.
   */
  void begin(Map<String, Object> digests, boolean resume) throws IOException {
    Lines lines = lines();
    byte[] first = lines.next();
    if (resume && first != null) {
      requireSame(first, digests);
      end = first.length + 1L;
      for (byte[] line = lines.next(); line != null; line = lines.next()) {
        restore(line);
      }
      // What follows the last line end is a line that was cut short.
      channel.truncate(end);
      return;
    }
    if (resume) {
      warnings.add("There was nothing to resume in " + file + ", so the sweep started afresh.");
    }
    Map<String, Object> header = new LinkedHashMap<>();
    header.put("kind", KIND);
    header.put("format", FORMAT);
    header.put("points", starts.length);
    header.put("digests", digests);
    if (first != null && lines.next() != null) {
      waitingHeader = Json.line(header);
    } else {
      startWith(Json.line(header));
    }
  }

  /** Closing the stream would close the channel. */
  private InputStream fromStart() throws IOException {
    return Channels.newInputStream(channel.position(0));
  }

  private Lines lines() throws IOException {
    return new Lines(fromStart());
  }

  private void startWith(byte[] header) throws IOException {
    waitingHeader = null;
    channel.truncate(0);
    write(header);
  }

  private void setAsideEarlierSweep() throws IOException {
    Lines lines = lines();
    earlierWasFinished = !isUnfinished(Objects.requireNonNull(lines.next()), lines);
    Path spare = AtomicFiles.spareName(file);
    AtomicFiles.write(spare, out -> fromStart().transferTo(out));
    earlier = spare;
  }

  /**
   * Ends a run. A finished sweep gives way to another finished one, and any other is kept.
   *
   * @return what to warn of
   */
  List<String> conclude() throws IOException {
    channel.force(false);
    if (earlier != null && earlierWasFinished && finished == starts.length) {
      Files.deleteIfExists(earlier);
    } else if (earlier != null) {
      warnings.add(
          "The points of an earlier sweep were moved to "
              + earlier
              + "; to go on from them, move it back and use --resume.");
    }
    return warnings;
  }

  private static boolean isUnfinished(byte[] header, Lines rest) throws IOException {
    int count = 0;
    while (rest.next() != null) {
      count++;
    }
    return !(JsonLines.read(header, "").get("points") instanceof Double points && count >= points);
  }

  private void requireSame(byte[] first, Map<String, Object> digests) {
    Map<String, Object> header = JsonLines.read(first, "");
    if (!KIND.equals(header.get("kind")) || !(header.get("format") instanceof Double format)) {
      throw new JobException(file + ":1: this is not the journal of a sweep; run without --resume");
    }
    if (format > FORMAT) {
      throw new JobException(
          "%s:1: format %s needs a newer Stopband; this one reads format %s"
              .formatted(file, format.intValue(), FORMAT));
    }
    List<String> different =
        digests.keySet().stream()
            .filter(
                key ->
                    !(header.get("digests") instanceof Map<?, ?> stored
                        && Objects.equals(stored.get(key), digests.get(key))))
            .toList();
    if (!different.isEmpty()) {
      throw new JobException(
          "%s: these are the points of another sweep, which differs in its %s; undo the change, or choose another folder with --out"
              .formatted(file, String.join(" and ", different)));
    }
  }

  /** A damaged line counts for nothing, so its point runs again. */
  private void restore(byte[] line) {
    Map<String, Object> point = JsonLines.read(line, "result");
    if (point.get("index") instanceof Double index
        && index >= 0
        && index < starts.length
        && lengths[index.intValue()] == 0
        && JsonLines.isWhole(line)
        && (point.get("columns") instanceof Map || point.get("error") instanceof String)) {
      note(index.intValue(), line.length, point.containsKey("error"));
    }
    end += line.length + 1L;
  }

  private void note(int index, int length, boolean hasFailed) {
    starts[index] = end;
    lengths[index] = length;
    finished++;
    failed += hasFailed ? 1 : 0;
  }

  /** For one thread at a time. */
  void append(PointLine line) throws IOException {
    byte[] header = waitingHeader;
    if (header != null) {
      setAsideEarlierSweep();
      startWith(header);
    }
    if (lengths[line.index] == 0) {
      note(line.index, line.json.length, line.failed);
      write(line.json);
    }
    if (System.nanoTime() - synced > NANOS_BETWEEN_SYNCS) {
      channel.force(false);
      synced = System.nanoTime();
    }
  }

  private void write(byte[] json) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(json.length + 1).put(json).put((byte) '\n').flip();
    while (bytes.hasRemaining()) {
      try {
        end += channel.write(bytes, end);
      } catch (IOException unwritable) {
        throw AtomicFiles.failure(file, unwritable);
      }
    }
  }

  int finished() {
    return finished;
  }

  int failed() {
    return failed;
  }

  int[] missing() {
    return IntStream.range(0, lengths.length).filter(index -> lengths[index] == 0).toArray();
  }

  /** The line of a point, if it has one. */
  Optional<byte[]> line(int index) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(lengths[index]);
    while (bytes.hasRemaining()) {
      if (channel.read(bytes, starts[index] + bytes.position()) < 0) {
        throw new IOException(file + " was cut short while the sweep ran");
      }
    }
    return lengths[index] == 0 ? Optional.empty() : Optional.of(bytes.array());
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }

  /** The complete lines of a stream, as bytes. */
  private static final class Lines {
    private final InputStream in;
    private final byte[] block = new byte[1 << 16];
    private int at;
    private int filled;

    Lines(InputStream in) {
      this.in = in;
    }

    byte @Nullable [] next() throws IOException {
      var line = new ByteArrayOutputStream();
      while (filled >= 0) {
        int from = at;
        while (at < filled && block[at] != '\n') {
          at++;
        }
        line.write(block, from, at - from);
        if (at < filled) {
          at++;
          return line.toByteArray();
        }
        filled = in.read(block);
        at = 0;
      }
      return null;
    }
  }
}
