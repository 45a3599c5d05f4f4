package org.stopband.files.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DurabilityTest {
  @TempDir Path folder;

  /** A sync that is recorded under the name of a draft came before the rename. */
  @Test
  void everyDraftIsSyncedBeforeItsRenameEvenOnAnInterruptedThread() throws IOException {
    Path results = Files.createDirectory(folder.resolve("results"));
    try (var recording = new Recording();
        var batch = new AtomicFiles.Batch()) {
      recording.enable("jdk.FileForce").withoutThreshold();
      recording.start();
      batch.write(results.resolve("result.json"), AtomicFiles.text("{}"));
      batch.write(results.resolve("checkpoint.bin"), AtomicFiles.text("state"));
      Thread.currentThread().interrupt();
      batch.commit();
      assertThat(Thread.interrupted()).isTrue();
      recording.dump(folder.resolve("events"));
    }
    assertThat(
            RecordingFile.readAllEvents(folder.resolve("events")).stream()
                .map(
                    event ->
                        Path.of(event.getString("path"))
                            .getFileName()
                            .toString()
                            .replaceFirst("^\\.[-0-9a-f]+", "draft")))
        .containsSubsequence("draft.json", "draft.bin");
    assertThat(results.resolve("checkpoint.bin")).hasContent("state");
  }

  @Test
  void aFullDiskNamesTheFileAndNotItsDrafts() throws IOException {
    Path file = folder.resolve("pulse.png");
    try (var batch = new AtomicFiles.Batch()) {
      assertThatThrownBy(
              () ->
                  batch.save(
                      file,
                      draft ->
                          AtomicFiles.write(
                              draft,
                              out -> {
                                throw new IOException(
                                    "I/O error writing PNG file!",
                                    new IOException("No space left on device"));
                              })))
          .hasMessage("cannot write " + file + ": No space left on device");
    }
    assertThat(folder).isEmptyDirectory();
  }
}
