package org.stopband.benchmarks;

import org.openjdk.jmh.annotations.Fork;

/** Gives the forks of a benchmark the launcher's JVM flags. */
@Fork(
    value = 1,
    jvmArgsPrepend = {
      "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
      "-XX:+UseParallelGC",
      "-Xmn64m",
      "-XX:MaxRAMPercentage=70",
      "-XX:-UsePerfData",
      "-Xlog:disable",
      "-Djava.awt.headless=true",
      "-Dsun.misc.unsafe.memory.access=allow"
    })
abstract class LauncherFlags {}
