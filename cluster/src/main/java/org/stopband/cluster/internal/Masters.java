package org.stopband.cluster.internal;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.stopband.jobs.JobException;

/**
 * Checks a master's URL before Spark does, which takes a minute to give up and then says little.
 */
final class Masters {
  /**
   * The system property for how many seconds to wait for a worker. A master gets a quarter of it.
   */
  static final String PATIENCE = "stopband.cluster.patience";

  private static final String STANDALONE = "spark://";
  private static final int CONNECT_MILLIS = 5000;

  private Masters() {}

  static Duration patience() {
    String seconds = System.getProperty(PATIENCE, "60");
    if (!seconds.matches("[1-9][0-9]{0,8}")) {
      throw new JobException(
          PATIENCE + " must be a whole number of seconds above 0, but is '" + seconds + "'");
    }
    return Duration.ofSeconds(Long.parseLong(seconds));
  }

  static boolean isStandalone(String master) {
    return master.startsWith(STANDALONE);
  }

  /** Whether nothing on another machine needs to reach the driver. */
  static boolean isOnThisMachine(String master) {
    return master.startsWith("local")
        || (isStandalone(master)
            && addresses(master).stream()
                .map(InetSocketAddress::getAddress)
                .allMatch(host -> host != null && host.isLoopbackAddress()));
  }

  /** Of several masters that stand in for each other, one is enough. */
  static void requireAnswer(String master) {
    if (!master.matches(
        "local(\\[(\\*|[1-9][0-9]{0,3})(,\\s*[1-9][0-9]{0,3})?])?|yarn|(spark|k8s)://.+")) {
      throw refusal(
          master, "is not valid; expected spark://HOST:PORT, local[N], yarn or k8s://URL");
    }
    if (!isStandalone(master)) {
      return;
    }
    String reason = "";
    for (InetSocketAddress address : addresses(master)) {
      try (var socket = new Socket()) {
        socket.connect(address, CONNECT_MILLIS);
        return;
      } catch (IOException silent) {
        reason = silent instanceof UnknownHostException ? "the host is unknown" : firstLine(silent);
      }
    }
    throw refusal(
        master, "does not answer (" + reason + "); check that it runs, on that host and port");
  }

  private static List<InetSocketAddress> addresses(String master) {
    List<InetSocketAddress> addresses = new ArrayList<>();
    for (String hostAndPort : master.substring(STANDALONE.length()).split(",", -1)) {
      try {
        URI uri = URI.create(STANDALONE + hostAndPort);
        addresses.add(new InetSocketAddress(uri.getHost(), uri.getPort()));
      } catch (IllegalArgumentException malformed) {
        throw refusal(master, "needs a host and a port, as in spark://HOST:7077");
      }
    }
    return addresses;
  }

  static JobException refusal(String master, String problem) {
    return new JobException("the master '" + master + "' " + problem);
  }

  /** Spark's messages go on with whole stack traces. */
  static String firstLine(Throwable failure) {
    return Objects.requireNonNullElseGet(failure.getMessage(), failure::toString)
        .lines()
        .findFirst()
        .orElse("");
  }
}
