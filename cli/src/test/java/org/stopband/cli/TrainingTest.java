package org.stopband.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stopband.jobs.internal.Commands;

class TrainingTest {
  /** The launcher ignores a failure, which would only show as a slower start. */
  @Test
  void everyCommandSucceeds(@TempDir Path folder) throws IOException {
    var log = new ByteArrayOutputStream();
    List<Integer> statuses = Training.run(Commands.ALL, folder, new PrintStream(log));
    assertThat(statuses).as(log.toString()).containsOnly(0);
  }
}
