package org.stopband.cli;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(name = "classpath", description = "Print the jars, for java, jshell, notebooks and JPype.")
@SuppressWarnings("NullAway.Init") // picocli fills the annotated field.
final class ClasspathCommand implements Runnable {
  @ParentCommand Main main;

  /** The launcher acts on it, by starting this JVM with those jars. */
  @Option(names = "--cluster", description = "Include Spark, for sweeps with a master.")
  boolean cluster;

  @Override
  public void run() {
    main.out.println(
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(entry -> Path.of(entry).toAbsolutePath().toString())
            .collect(Collectors.joining(File.pathSeparator)));
  }
}
